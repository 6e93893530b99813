package org.gantrysim.reports.internal;

import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.WaitCauses;
import org.gantrysim.reports.internal.breakdown.CauseSums;
import org.gantrysim.reports.internal.breakdown.Groups;
import org.gantrysim.reports.internal.breakdown.JobStory;
import org.gantrysim.reports.internal.breakdown.Membership;
import org.jspecify.annotations.Nullable;

/**
 * A run taken apart: why its jobs waited, and how each group of them fared. It covers the jobs
 * after the warm-up.
 *
 * @param causes null without {@code --explain}
 * @param groups for each key of {@code --by}, in the order given
 * @param stories those of {@code --explain-job}
 */
public record Breakdown(
    @Nullable Causes causes, Map<GroupKey, List<JobGroup>> groups, List<Story> stories) {
  public static final Breakdown NONE = new Breakdown(null, Map.of(), List.of());
  public static final String GROUPS_FILE = "groups.csv";

  /** What the user asked for. */
  public record Request(boolean explain, List<GroupKey> by, List<String> jobs) {
    public static final Request NOTHING = new Request(false, List.of(), List.of());

    public Request explained() {
      return new Request(true, by, jobs);
    }

    public Request withJob(String id) {
      return new Request(
          explain, by, Stream.concat(jobs.stream(), Stream.of(id)).distinct().toList());
    }

    /**
     * What is asked of resampled histories: the groups, but for months, which only the trace has.
     */
    public Request ofHistories() {
      return new Request(
          false, by.stream().filter(key -> key != GroupKey.MONTH).toList(), List.of());
    }

    /** With more keys, each of which may be a list with commas. */
    public Request by(String... keys) {
      Stream<GroupKey> more =
          Arrays.stream(keys)
              .flatMap(list -> Arrays.stream(list.split(",", -1)))
              .map(GroupKey::named);
      return new Request(explain, Stream.concat(by.stream(), more).distinct().toList(), jobs);
    }
  }

  /**
   * All waiting, by cause.
   *
   * @param platforms in the site's order; a job's wait counts for the platform that holds most of
   *     its processors
   * @param conclusion a sentence or two on what it comes to
   */
  public record Causes(
      WaitCauses total, List<WaitCauses> platforms, Timeline timeline, String conclusion) {}

  /**
   * The waiting in each of at most a few hundred equal spans of time. They add up to the total, and
   * a span's seconds over its length are the mean number of jobs that waited.
   *
   * @param from the first measured release, on the trace's clock, in microseconds
   * @param step the length of a span, a round number of microseconds
   */
  public record Timeline(long from, long step, List<WaitCauses> spans) {}

  /**
   * What became of one job: lines of text that may hold any character, and the fields of its JSON
   * object.
   */
  public record Story(List<String> lines, Json.Fields fields) {}

  /**
   * Works out the causes and the groups.
   *
   * @param recorded the same jobs before their releases were moved, so that each keeps its month
   *     under any load
   * @param timeZero the date of their time 0, or null if the trace has no dates
   */
  public static Breakdown of(
      Schedule schedule,
      int warmupJobs,
      SlowdownThreshold threshold,
      Request request,
      Workload recorded,
      @Nullable ZonedDateTime timeZero) {
    CauseSums sums = request.explain ? new CauseSums(schedule, warmupJobs) : null;
    Map<GroupKey, List<JobGroup>> groups = new LinkedHashMap<>();
    for (GroupKey key : request.by) {
      groups.put(
          key,
          Groups.of(
              schedule,
              warmupJobs,
              threshold,
              Membership.of(key, schedule, recorded, timeZero),
              jobs -> sums == null ? null : sums.of(jobs)));
    }
    return new Breakdown(
        sums == null ? null : sums.all(), Collections.unmodifiableMap(groups), List.of());
  }

  /**
   * The same with the stories of some ids. {@code read} also has the jobs that could not run on the
   * site.
   */
  public Breakdown telling(
      List<String> ids, Schedule schedule, Workload read, @Nullable ZonedDateTime timeZero) {
    return new Breakdown(
        causes,
        groups,
        ids.stream().flatMap(id -> JobStory.of(schedule, read, id, timeZero).stream()).toList());
  }

  /** A row for each group of each key. */
  String groupsCsv() {
    Table table = new Table(BreakdownFormats.csvHeadings());
    groups.forEach(
        (key, own) -> own.forEach(group -> table.add(BreakdownFormats.csvCells(key, group))));
    return table.toCsv();
  }
}
