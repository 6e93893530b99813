package org.gantrysim.workloads.internal.cleaning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.engine.internal.Reason;
import org.gantrysim.workloads.internal.random.RandomStreams;

/**
 * So many times the jobs of a group. Fewer are a random choice of them. More are copies, which a
 * user's shift of whole weeks moves around the time in which the group was active, so that bursts
 * and the weekly rhythm stay. Each of a user's days then moves by some minutes.
 */
public record Scaling(JobNames group, double factor) {
  /** What stands between a job's id and the number of its copy. */
  public static final String COPY_MARK = "+";

  private static final long WEEK = 7 * Time.DAY;
  private static final long MOST_JITTER = 30 * Time.MINUTE;
  private static final int MOST_NUDGES = 1000;
  private static final int MOST_JOBS = 100_000_000;

  /** Reads {@code account=physics:2}, or several of them between commas. */
  public static List<Scaling> parse(String text) {
    List<Scaling> all = new ArrayList<>();
    for (String item : text.split("(?<=:[^,:=]{1,40}),", -1)) {
      int colon = item.lastIndexOf(':');
      List<JobNames> groups = JobNames.parse(colon < 0 ? item : item.substring(0, colon));
      if (colon < 0 || groups.size() > 1) {
        throw new InputException("is not FIELD=NAME:FACTOR, such as account=physics:2");
      }
      String factor = item.substring(colon + 1).strip();
      try {
        all.add(
            new Scaling(
                groups.get(0),
                factor.matches("0+(\\.0*)?") ? 0 : Quantities.positive(factor).doubleValue()));
      } catch (InputException e) {
        throw new InputException("needs a factor after its colon: " + e.getMessage(), e);
      }
    }
    return all;
  }

  /**
   * The draw depends on the seed and the group alone, and a larger factor keeps a smaller one's
   * jobs.
   */
  CleanTrace apply(CleanTrace trace, long seed) {
    Workload jobs = trace.workload();
    UniformRandomProvider random =
        new RandomStreams(seed, 0)
            .of("scale " + group.field() + " " + String.join(",", group.names()));
    int[] members = IntStream.range(0, jobs.size()).filter(job -> group.has(jobs, job)).toArray();
    int[] drawn = Orders.ascending(members, job -> random.nextLong());
    double wanted = Math.rint(factor * members.length);
    if (wanted + jobs.size() > MOST_JOBS) {
      throw new InputException("--scale would make more than 100 million jobs");
    }
    if (wanted <= members.length) {
      BitSet dropped = new BitSet();
      Arrays.stream(drawn).skip((long) wanted).forEach(dropped::set);
      return trace.select(job -> dropped.get(job) ? Reason.SCALED_DOWN : null);
    }
    int[] sources =
        IntStream.range(0, (int) wanted - members.length + jobs.size())
            .map(at -> at < jobs.size() ? at : ~drawn[(at - jobs.size()) % drawn.length])
            .toArray();
    long[] releases = releases(jobs, members, sources, random);
    int[] order = Orders.ascending(releases);
    Workload.Builder all = Workload.builder(order.length);
    for (int at : order) {
      int job = Math.max(sources[at], ~sources[at]);
      all.add(releases[at], jobs.runtime(job), jobs.estimate(job), jobs.width(job)).like(jobs, job);
      if (sources[at] < 0) {
        all.id(jobs.id(job) + COPY_MARK + ((at - jobs.size()) / drawn.length + 1)).recordedWait(-1);
      } else {
        all.id(jobs.id(job));
      }
    }
    return trace.withCopies(all.build(), Orders.select(sources, order));
  }

  private static long[] releases(
      Workload jobs, int[] members, int[] sources, UniformRandomProvider random) {
    long first = jobs.release(0);
    long last = jobs.release(jobs.size() - 1);
    long begin = jobs.release(members[0]);
    long end = jobs.release(members[members.length - 1]);
    long jitter = Math.max(Math.min(MOST_JITTER, (last - first) / 20) / Time.SECOND, 1);
    long[] releases = new long[sources.length];
    Arrays.setAll(releases, at -> at < jobs.size() ? jobs.release(at) : 0);
    Map<List<?>, Long> draws = new HashMap<>();
    for (int at = jobs.size(); at < sources.length; at++) {
      long release = jobs.release(~sources[at]);
      List<?> copy = Arrays.asList(jobs.user(~sources[at]), (at - jobs.size()) / members.length);
      long phase = (release - begin) % WEEK;
      long weeks = (end - begin - phase) / WEEK + 1;
      long shift =
          1
              + draws.computeIfAbsent(
                  copy, key -> random.nextLong(Math.max((end - begin) / WEEK - 1, 1)));
      long moved = begin + phase + ((release - begin) / WEEK + shift) % weeks * WEEK;
      long step =
          Time.SECOND
              * draws.computeIfAbsent(
                  List.of(copy, release / Time.DAY),
                  key -> (1 + random.nextLong(jitter)) * (random.nextBoolean() ? 1 : -1));
      step = moved + step < first || moved + step > last ? -step : step;
      releases[at] =
          freeInstant(releases, jobs.size(), Math.min(Math.max(moved + step, first), last), last);
    }
    return releases;
  }

  /** The nearest second, towards the middle of the trace, at which no original is released. */
  private static long freeInstant(long[] releases, int originals, long time, long last) {
    long step = time - releases[0] < last - time ? Time.SECOND : -Time.SECOND;
    for (int nudge = 0; nudge < MOST_NUDGES; nudge++) {
      long other = time + nudge * step;
      if (other >= releases[0]
          && other <= last
          && Arrays.binarySearch(releases, 0, originals, other) < 0) {
        return other;
      }
    }
    return last > releases[0] ? time + Long.signum(step) : time;
  }
}
