package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.ProcessorSet;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.reports.internal.Phrases;

/** The jobs of the Gantt charts: all of them if there is room, and else the largest. */
final class GanttJobs {
  // What a browser paints anew at each step of a zoom without a noticeable delay.
  private static final int MOST_JOBS = 600_000;
  private static final int MOST_RECTANGLES = 2_000_000;

  private static final int MOST_DIGITS = 15;
  private static final int QUOTES_AND_COMMA = 3;

  private final Schedule schedule;
  private final int[] jobs;
  private final Map<String, String> columns = new LinkedHashMap<>();
  private final Map<String, Integer> users = new LinkedHashMap<>();

  /** Empty where all ids are numbers, and are in a column. */
  private final List<String> ids = new ArrayList<>();

  private long rectangles;

  private GanttJobs(Schedule schedule, Clock clock, int[] chosen) {
    this.schedule = schedule;
    this.jobs = Orders.ascending(chosen, schedule::platform);
    packTimes(clock);
    packProcessors();
    packLabels();
    if (!schedule.site().isPools()) {
      packRequests();
    }
  }

  /** As many jobs as fit in about so many bytes, and at least one. */
  static GanttJobs within(long bytes, Schedule schedule, Clock clock) {
    int total = schedule.workload().size();
    int[] all = Orders.identity(total);
    int[] largestFirst = {};
    int count = Math.min(total, MOST_JOBS);
    while (true) {
      int[] chosen = all;
      if (count < total) {
        if (largestFirst.length == 0) {
          largestFirst = Orders.descending(all, job -> Orders.key(visibleArea(schedule, job)));
        }
        chosen = Arrays.copyOf(largestFirst, count);
        Arrays.sort(chosen);
      }
      GanttJobs packed = new GanttJobs(schedule, clock, chosen);
      double room =
          Math.min(bytes / (double) packed.bytes(), MOST_RECTANGLES / (double) packed.rectangles);
      if (room >= 1 || count == 1) {
        return packed;
      }
      // Large jobs take more bytes than small ones, so aim well below the proportion.
      count = Math.max(1, (int) (0.85 * room * room * count));
    }
  }

  /** Relative to its platform, so that a small platform keeps its jobs beside a large one. */
  private static double visibleArea(Schedule schedule, int job) {
    return area(schedule, job) / schedule.platforms().get(schedule.platform(job)).processors();
  }

  private static double area(Schedule schedule, int job) {
    return (double) schedule.width(job) * (schedule.finish(job) - schedule.start(job));
  }

  private void packTimes(Clock clock) {
    Column releases = new Column();
    Column starts = new Column();
    Column lengths = new Column();
    Column backfilled = new Column();
    for (int job : jobs) {
      long start = clock.ticks(schedule.start(job));
      releases.add(clock.ticks(schedule.workload().release(job)));
      starts.add(start);
      lengths.add(clock.ticks(schedule.finish(job)) - start);
      backfilled.add(schedule.backfilled(job) ? 1 : 0);
    }
    columns.put("release", releases.text());
    columns.put("start", starts.text());
    columns.put("length", lengths.text());
    columns.put("backfilled", backfilled.text());
  }

  private void packProcessors() {

    Column counts = new Column();
    Column firsts = new Column();
    Column sizes = new Column();
    for (int job : jobs) {
      ProcessorSet processors = schedule.processors(job);

      counts.add(processors.rangeCount());
      rectangles += processors.rangeCount();
      for (int range = 0; range < processors.rangeCount(); range++) {
        firsts.add(processors.first(range));
        sizes.add(processors.last(range) - processors.first(range) + 1);
      }
    }

    columns.put("ranges", counts.text());
    columns.put("first", firsts.text());
    columns.put("size", sizes.text());
  }

  private void packRequests() {
    Column memory = new Column();
    Column gpus = new Column();
    Column partitions = new Column();
    for (int job : jobs) {
      memory.add(schedule.workload().memory(job));
      gpus.add(schedule.workload().gpus(job));
      Partition partition = schedule.allocation(job).partition();
      partitions.add(partition == null ? -1 : schedule.site().partitions().indexOf(partition));
    }
    columns.put("memory", memory.text());
    columns.put("gpus", gpus.text());
    columns.put("partition", partitions.text());
  }

  private void packLabels() {
    Workload workload = schedule.workload();
    Column owners = new Column();
    Column numbers = new Column();
    boolean numbered = true;
    for (int job : jobs) {
      String user = workload.user(job);
      owners.add(user == null ? -1 : users.computeIfAbsent(user, unused -> users.size()));
      String id = workload.id(job);
      numbered = numbered && isNumber(id);
      if (numbered) {
        numbers.add(Long.parseLong(id));
      }
    }
    columns.put("user", owners.text());
    if (numbered) {
      columns.put("id", numbers.text());
    } else {
      Arrays.stream(jobs).mapToObj(workload::id).forEach(ids::add);
    }
  }

  /** Whether a script that reads the id as a number prints the same id. */
  private static boolean isNumber(String id) {
    boolean digits = !id.isEmpty() && id.length() <= MOST_DIGITS;
    for (int at = 0; digits && at < id.length(); at++) {
      digits = id.charAt(at) >= '0' && id.charAt(at) <= '9';
    }
    return digits && (id.length() == 1 || id.charAt(0) != '0');
  }

  private long bytes() {
    return columns.values().stream().mapToLong(String::length).sum()
        + ids.stream().mapToLong(id -> id.length() + QUOTES_AND_COMMA).sum()
        + users.keySet().stream().mapToLong(user -> user.length() + QUOTES_AND_COMMA).sum();
  }

  /** What is left out, in a sentence; empty if nothing is. */
  private String omission() {
    int total = schedule.workload().size();
    if (jobs.length == total) {
      return "";
    }
    double shown = Arrays.stream(jobs).mapToDouble(job -> area(schedule, job)).sum();
    double all = 0;
    for (int job = 0; job < total; job++) {
      all += area(schedule, job);
    }
    return "The Gantt chart shows the largest "
        + Phrases.count(jobs.length)
        + " of "
        + Phrases.count(total, "job")
        + ", with "
        + Phrases.percent(Math.min(Math.floor(1000 * shown / all), 999) / 1000)
        + " of the processor time used. All other charts and figures count every job.";
  }

  void write(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("jobs");
    json.writeNumberField("count", jobs.length);
    json.writeNumberField("rectangles", rectangles);
    json.writeStringField("omission", omission());
    for (Map.Entry<String, String> column : columns.entrySet()) {
      json.writeStringField(column.getKey(), column.getValue());
    }
    ChartData.texts(json, "ids", ids);
    ChartData.texts(
        json, "partitions", schedule.site().partitions().stream().map(Partition::name).toList());
    ChartData.texts(json, "users", List.copyOf(users.keySet()));
    json.writeEndObject();
  }
}
