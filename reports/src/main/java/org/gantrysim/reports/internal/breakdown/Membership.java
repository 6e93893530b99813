package org.gantrysim.reports.internal.breakdown;

import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.LongFunction;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.internal.GroupKey;
import org.jspecify.annotations.Nullable;

/**
 * The group of each job. Ranges have fixed ends, so that a name means the same in every run.
 *
 * @param groupOf a number for each job; where the groups are ranges, it rises with them
 * @param name of a group, by its number
 */
public record Membership(GroupKey key, long[] groupOf, LongFunction<String> name) {
  private static final long MONTH = 30 * Time.DAY;
  private static final int MONTHS = 12;
  private static final List<String> RUNTIMES = List.of("1m", "10m", "1h", "4h", "12h", "1d", "3d");

  public static Membership of(
      GroupKey key, Schedule schedule, Workload recorded, @Nullable ZonedDateTime timeZero) {
    Workload jobs = schedule.workload();
    return switch (key) {
      case USER -> labelled(key, jobs, jobs::user);
      case ACCOUNT -> labelled(key, jobs, jobs::account);
      case PARTITION -> labelled(key, jobs, job -> partition(schedule, job));
      case QOS -> labelled(key, jobs, jobs::qos);
      case WIDTH ->
          numbered(
              key,
              jobs,
              job -> Integer.SIZE - Integer.numberOfLeadingZeros(jobs.width(job) - 1),
              Membership::widths);
      case RUNTIME -> runtimes(jobs);
      case MONTH ->
          timeZero == null
              ? numbered(
                  key,
                  jobs,
                  job -> (recorded.release(job) - recorded.release(0)) / MONTH,
                  month -> "days " + (30 * month + 1) + "-" + (30 * month + 30))
              : months(recorded, timeZero);
    };
  }

  private static Membership numbered(
      GroupKey key, Workload jobs, IntToLongFunction group, LongFunction<String> name) {
    long[] groupOf = new long[jobs.size()];
    Arrays.setAll(groupOf, group);
    return new Membership(key, groupOf, name);
  }

  private static Membership labelled(
      GroupKey key, Workload jobs, IntFunction<@Nullable String> label) {
    List<String> names = new ArrayList<>();
    Map<String, Integer> numbers = new HashMap<>();
    Function<String, Integer> next =
        name -> {
          names.add(name);
          return names.size() - 1;
        };
    return numbered(
        key,
        jobs,
        job ->
            numbers.computeIfAbsent(
                Objects.requireNonNullElse(label.apply(job), GroupKey.UNNAMED), next),
        group -> names.get((int) group));
  }

  /** As in jobs.csv: where the site has partitions, the one that the job ran in. */
  private static @Nullable String partition(Schedule schedule, int job) {
    Partition partition = schedule.allocation(job).partition();
    return partition == null ? schedule.workload().partition(job) : partition.name();
  }

  private static String widths(long power) {
    return power < 2 ? Long.toString(power + 1) : (1L << (power - 1)) + 1 + " to " + (1L << power);
  }

  private static Membership runtimes(Workload jobs) {
    long[] ends = RUNTIMES.stream().mapToLong(Time::parse).toArray();
    return numbered(
        GroupKey.RUNTIME,
        jobs,
        job -> {
          int found = Arrays.binarySearch(ends, jobs.runtime(job));
          return found < 0 ? -found - 1 : found;
        },
        range ->
            range == ends.length
                ? "over " + RUNTIMES.get(ends.length - 1)
                : (range == 0 ? "up" : RUNTIMES.get((int) range - 1))
                    + " to "
                    + RUNTIMES.get((int) range));
  }

  private static Membership months(Workload jobs, ZonedDateTime timeZero) {
    return numbered(
        GroupKey.MONTH,
        jobs,
        job -> date(timeZero, jobs.release(job)).getLong(ChronoField.PROLEPTIC_MONTH),
        month -> YearMonth.of((int) (month / MONTHS), (int) (month % MONTHS) + 1).toString());
  }

  static ZonedDateTime date(ZonedDateTime timeZero, long time) {
    return timeZero.plusSeconds(time / Time.SECOND).plusNanos(time % Time.SECOND * 1000);
  }
}
