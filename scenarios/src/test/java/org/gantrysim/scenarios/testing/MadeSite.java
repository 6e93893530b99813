package org.gantrysim.scenarios.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;

/**
 * A pool with known rules, in whole seconds. It shares no code with the engine or the policies, and
 * has rules that no site file can express. Its logs show whether calibration predicts the truth.
 */
public final class MadeSite {
  /** So many processors are down; with 0, all are. */
  public record Stop(long from, long to, boolean planned, int processors) {}

  /** The highest goes first; {@code share} is that of the job's user in the decayed usage. */
  public interface Priority {
    double of(int job, long waited, double share);
  }

  private static final long HALF_LIFE = 5 * 86_400;

  public final Workload jobs;
  public final List<Stop> stops = new ArrayList<>();
  public final long[] holds;

  /** The job that each must wait for, or -1. */
  public final int[] after;

  public int jobsOfAUser = Integer.MAX_VALUE;
  public int processorsOfAUser = Integer.MAX_VALUE;
  public int reservations = 1;
  public long cycle = 1;
  public Priority priority = (job, waited, share) -> waited;
  public IntPredicate onlyAtNight = job -> false;

  public MadeSite(Workload jobs) {
    this.jobs = jobs;
    holds = new long[jobs.size()];
    after = new int[jobs.size()];
    Arrays.fill(after, -1);
  }

  /** From 8 to 18 on the first five days of each week. */
  static boolean isWorkingHour(long time) {
    return time / 86_400 % 7 < 5 && time % 86_400 >= 8 * 3600 && time % 86_400 < 18 * 3600;
  }

  public long release(int job) {
    return jobs.release(job) / Time.SECOND;
  }

  public long estimate(int job) {
    return jobs.estimate(job) / Time.SECOND;
  }

  /** The jobs with the waits that they have on so many processors. */
  public Workload log(int processors, boolean withUsers) {
    long[] starts = new Run(processors).starts();
    Workload.Builder log = Workload.builder();
    for (int job = 0; job < starts.length; job++) {
      log.add(jobs.release(job), jobs.runtime(job), jobs.estimate(job), jobs.width(job))
          .recordedWait((starts[job] - release(job)) * Time.SECOND);
      if (withUsers && jobs.user(job) != null) {
        log.user(jobs.user(job));
      }
      if (jobs.partition(job) != null) {
        log.partition(jobs.partition(job));
      }
    }
    return log.build();
  }

  public double meanWait(int processors) {
    long[] starts = new Run(processors).starts();
    return IntStream.range(0, starts.length)
        .mapToLong(job -> starts[job] - release(job))
        .average()
        .orElseThrow();
  }

  private final class Run {
    private final int processors;
    private final long[] starts = new long[jobs.size()];
    private final List<Integer> queue = new ArrayList<>();
    private final List<Integer> running = new ArrayList<>();
    private final Map<String, Double> usage = new HashMap<>();
    private final TreeSet<Long> events = new TreeSet<>();
    private long now;

    Run(int processors) {
      this.processors = processors;
      Arrays.fill(starts, -1);
      IntStream.range(0, jobs.size()).forEach(job -> wake(release(job) + holds[job]));
      stops.forEach(stop -> LongStream.of(stop.from, stop.to).forEach(this::wake));
    }

    long[] starts() {
      for (int arrived = 0; !events.isEmpty(); ) {
        long next = events.pollFirst();
        double kept = Math.pow(0.5, (next - now) / (double) HALF_LIFE);
        usage.replaceAll((user, used) -> used * kept);
        running.forEach(
            job -> usage.merge(jobs.user(job), jobs.width(job) * (1 - kept), Double::sum));
        now = next;
        running.removeIf(job -> end(job) <= now);
        for (; arrived < jobs.size() && release(arrived) <= now; arrived++) {
          queue.add(arrived);
        }
        if (queue.stream().anyMatch(onlyAtNight::test)) {
          wake((now + 6 * 3600) / 86_400 * 86_400 + 18 * 3600);
          wake((now + 16 * 3600) / 86_400 * 86_400 + 8 * 3600);
        }
        pass();
      }
      return starts;
    }

    private void pass() {
      TreeMap<Long, Integer> changes = new TreeMap<>(Map.of(now, processors));
      running.forEach(job -> take(changes, now, starts[job] + estimate(job), jobs.width(job)));
      for (Stop stop : stops) {
        if (stop.to > now && (stop.planned || stop.from <= now)) {
          take(
              changes,
              Math.max(stop.from, now),
              stop.planned ? stop.to : Long.MAX_VALUE,
              stop.processors == 0 ? processors : stop.processors);
        }
      }
      double all = usage.values().stream().mapToDouble(used -> used).sum() + Double.MIN_NORMAL;
      queue.sort(
          Comparator.<Integer>comparingDouble(
                  job ->
                      -priority.of(
                          job, now - release(job), usage.getOrDefault(jobs.user(job), 0.0) / all))
              .thenComparing(job -> job));
      int reserved = 0;
      for (int job : List.copyOf(queue)) {
        long start =
            (reserved < reservations || jobs.width(job) <= changes.get(now)) && mayStart(job)
                ? earliest(changes, job)
                : Long.MAX_VALUE;
        if (start == now || (start < Long.MAX_VALUE && reserved++ < reservations)) {
          take(changes, start, start + estimate(job), jobs.width(job));
        }
        if (start == now) {
          starts[job] = now;
          queue.remove((Integer) job);
          running.add(job);
          wake(end(job));
        }
      }
    }

    private boolean mayStart(int job) {
      List<Integer> own =
          running.stream()
              .filter(other -> Objects.equals(jobs.user(other), jobs.user(job)))
              .toList();
      return now >= release(job) + holds[job]
          && !(onlyAtNight.test(job) && isWorkingHour(now))
          && (after[job] < 0 || (starts[after[job]] >= 0 && end(after[job]) <= now))
          && own.size() < jobsOfAUser
          && own.stream().mapToLong(jobs::width).sum() + jobs.width(job) <= processorsOfAUser;
    }

    private long earliest(TreeMap<Long, Integer> changes, int job) {
      long start = Long.MAX_VALUE;
      int free = 0;
      for (Map.Entry<Long, Integer> change : changes.entrySet()) {
        if (change.getKey() - estimate(job) >= start) {
          break;
        }
        free += change.getValue();
        start = free < jobs.width(job) ? Long.MAX_VALUE : Math.min(start, change.getKey());
      }
      return start;
    }

    private static void take(TreeMap<Long, Integer> changes, long from, long to, int width) {
      changes.merge(from, -width, Integer::sum);
      changes.merge(to, width, Integer::sum);
    }

    private long end(int job) {
      return starts[job] + jobs.runtime(job) / Time.SECOND;
    }

    private void wake(long time) {
      events.add((time + cycle - 1) / cycle * cycle);
    }
  }
}
