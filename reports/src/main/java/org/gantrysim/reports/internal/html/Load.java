package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToLongFunction;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.reports.internal.Closure;
import org.gantrysim.reports.internal.Resource;

/** What jobs hold, what is down and how many jobs wait over time, on one platform or on all. */
final class Load {
  /** Up to so many jobs every step is kept. Beyond, the run is cut into about half as many. */
  private static final int DETAIL = 30_000;

  private static final int LEAST_DETAIL = 20;
  private static final int ALL = -1;

  private final Schedule schedule;
  private final Clock clock;
  private final long end;
  private final Map<String, Steps> levels = new LinkedHashMap<>();
  private final Map<String, Long> capacities = new LinkedHashMap<>();

  private Load(
      Schedule schedule, Clock clock, int platform, int[] holders, List<Closure> closures) {
    this.schedule = schedule;
    this.clock = clock;
    this.end = schedule.makespan() / clock.tick();
    Workload workload = schedule.workload();
    long detail = Math.max((long) DETAIL * holders.length / workload.size(), LEAST_DETAIL);
    long resolution = holders.length <= detail ? 0 : 2 * end / detail;
    IntToLongFunction release = job -> clock.ticks(workload.release(job));
    IntToLongFunction start = job -> clock.ticks(schedule.start(job));
    IntToLongFunction finish = job -> clock.ticks(schedule.finish(job));
    List<Platform> own =
        platform == ALL ? schedule.platforms() : List.of(schedule.platforms().get(platform));
    for (Resource resource : Resource.values()) {
      long capacity = own.stream().mapToLong(resource::capacity).sum();
      String name =
          resource == Resource.PROCESSORS ? "busy" : resource.name().toLowerCase(Locale.ROOT);
      IntToLongFunction held =
          job ->
              platform == ALL
                  ? resource.held(schedule, job)
                  : resource.held(schedule, job, platform);
      if (capacity > 0) {
        capacities.put(name, capacity);
        levels.put(name, Steps.of(holders, start, finish, held, end, resolution));
        if (!closures.isEmpty()) {
          levels.put(
              name + "Down",
              down(resource, closures, closures.size() <= detail ? 0 : 2 * end / detail));
        }
      }
    }
    IntToLongFunction waits = job -> platform == ALL || schedule.platform(job) == platform ? 1 : 0;
    levels.put("queue", Steps.of(holders, release, start, waits, end, resolution));
  }

  /** The load of all platforms together and then, if there are several, that of each. */
  static List<Load> of(Schedule schedule, Clock clock) {
    List<List<Closure>> closures =
        Closure.within(schedule.site(), clock.origin(), clock.origin() + schedule.makespan());
    List<Load> loads = new ArrayList<>();
    loads.add(
        new Load(
            schedule,
            clock,
            ALL,
            Orders.identity(schedule.workload().size()),
            closures.stream().flatMap(List::stream).toList()));
    if (closures.size() > 1) {
      int[][] holders = Resource.holders(schedule);
      for (int platform = 0; platform < holders.length; platform++) {
        loads.add(new Load(schedule, clock, platform, holders[platform], closures.get(platform)));
      }
    }
    return loads;
  }

  private Steps down(Resource resource, List<Closure> closures, long resolution) {
    return Steps.of(
        Orders.identity(closures.size()),
        at -> clock.ticks(closures.get(at).from()),
        at -> clock.ticks(closures.get(at).to()),
        at ->
            resource.among(
                schedule.platforms().get(closures.get(at).platform()),
                closures.get(at).processors()),
        end,
        resolution);
  }

  long bytes() {
    return levels.values().stream().mapToLong(Steps::bytes).sum();
  }

  void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    for (Map.Entry<String, Steps> level : levels.entrySet()) {
      level.getValue().write(json, level.getKey());
    }
    json.writeObjectFieldStart("capacity");
    for (Map.Entry<String, Long> capacity : capacities.entrySet()) {
      json.writeNumberField(capacity.getKey(), capacity.getValue());
    }
    json.writeEndObject();
    json.writeEndObject();
  }
}
