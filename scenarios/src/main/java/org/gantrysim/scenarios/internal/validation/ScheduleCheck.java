package org.gantrysim.scenarios.internal.validation;

import static org.gantrysim.engine.Time.seconds;
import static org.gantrysim.workloads.internal.Placement.ABSENT;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.Placement;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a schedule runs each job of a workload once: not before its release, for its run time
 * at its platform's speed, on as many processors as it needs, and on none that is in use. A job
 * that the schedule marks as rejected is accounted for, and does not run.
 */
final class ScheduleCheck {
  /** A curve is evaluated in floating point. */
  private static final double CURVE_ERROR = 1e-12;

  private final Workload jobs;

  /** The trace's records that are no runnable job, which a scheduler may reject. */
  private final long setAside;

  private final Site site;
  private final Berths berths;
  private final List<Platform> platforms;
  private final long[] firstProcessors;
  private final String file;
  private final long tolerance;
  private final boolean contiguous;
  private final Faults faults = new Faults();
  private final List<Run> runs = new ArrayList<>();

  /**
   * A check whose messages name {@code file}.
   *
   * @param tolerance the microseconds by which a time may be off, for tools that round otherwise
   */
  ScheduleCheck(Trace trace, Site site, String file, long tolerance, boolean contiguous) {
    this.jobs = trace.workload();
    this.setAside = trace.records() - jobs.size();
    this.site = site;
    this.berths = new Berths(site, jobs);
    this.platforms = site.platforms();
    this.file = file;
    this.tolerance = tolerance;
    this.contiguous = contiguous;
    firstProcessors = new long[platforms.size() + 1];
    for (int platform = 0; platform < platforms.size(); platform++) {
      firstProcessors[platform + 1] =
          firstProcessors[platform] + platforms.get(platform).processors();
    }
  }

  /** Also checks the figures of a summary, which mean little unless the rows are right. */
  Faults check(List<Placement> rows, @Nullable Summary summary) {
    int[] matches = Matching.of(jobs, rows, this::distance);
    boolean[] scheduled = new boolean[jobs.size()];
    long unclaimed = setAside;
    for (int i = 0; i < matches.length; i++) {
      Placement row = rows.get(i);
      if (row.rejected() && row.start() >= 0) {
        fault(row, "is rejected, but starts at " + seconds(row.start()));
      }
      if (matches[i] >= 0) {
        scheduled[matches[i]] = true;
        if (!row.rejected()) {
          check(row, matches[i]);
        }
      } else if (row.rejected() && matches[i] == Matching.UNKNOWN && unclaimed > 0) {
        unclaimed--;
      } else {
        fault(
            row,
            matches[i] == Matching.REPEATED
                ? "runs more often than the trace has it"
                : "is not among the trace's runnable jobs");
      }
    }
    for (int job = 0; job < jobs.size(); job++) {
      if (!scheduled[job]) {
        faults.add(file + ": job " + SafeText.quote(jobs.id(job)) + " of the trace is missing");
      }
    }
    int warmup = summary == null ? 0 : summary.warmupJobs(jobs.size());
    long origin =
        runs.stream().filter(run -> run.job() >= warmup).mapToLong(Run::release).min().orElse(0);
    SiteSweep rules = new SiteSweep(site, jobs, berths, origin, this::fault);
    sweep(rules);
    if (summary != null && faults.count() == 0) {
      long end = runs.stream().mapToLong(Run::finish).max().orElse(origin);
      Predictions predictions =
          summary.hasPredictions() ? new Predictions(Path.of(file), jobs) : null;
      new SummaryCheck(summary, site, runs, predictions, warmup, origin, faults)
          .check(platform -> rules.downTime(platform, end));
    }
    return faults;
  }

  /** Goes through time, finishes before starts. */
  private void sweep(SiteSweep rules) {
    Overlaps overlaps = new Overlaps(platforms, this::fault);
    Deque<Run> starts =
        new ArrayDeque<>(runs.stream().sorted(Comparator.comparingLong(Run::start)).toList());
    for (Run ending : runs.stream().sorted(Comparator.comparingLong(Run::finish)).toList()) {
      while (!starts.isEmpty() && starts.getFirst().start() < ending.finish()) {
        Run starting = starts.removeFirst();
        overlaps.start(starting);
        rules.start(starting);
      }
      overlaps.finish(ending);
      rules.finish(ending);
    }
  }

  /** The last finish less the first release, in microseconds. */
  long makespan() {
    return SummaryCheck.makespan(runs);
  }

  /** How badly a row suits a job of the same id: 0 if it could be that job. */
  private int distance(Placement row, int job) {
    int width = widthOf(row, job);
    Berth berth = berthOf(row, job, width, problem -> {});
    int platform = berth == null ? 0 : berth.pace();
    long finish = finishOf(row, job, platform, width);
    boolean release =
        row.release() == ABSENT
            ? row.start() >= jobs.release(job)
            : near(row.release(), jobs.release(job));
    return (release ? 0 : 2)
        + (width == jobs.width(job) ? 0 : 1)
        + (runsItsTime(job, platform, width, finish - row.start()) ? 0 : 1);
  }

  private void check(Placement row, int job) {
    int width = widthOf(row, job);
    if (row.start() < 0 || width <= 0) {
      fault(row, row.start() < 0 ? "has no start" : "has no processors");
      return;
    }
    Berth berth = berthOf(row, job, width, problem -> fault(row, problem));
    if (berth == null) {
      return;
    }
    boolean rigid = jobs.speedUp(job) == null;
    long estimate =
        platforms.get(berth.pace()).estimate(jobs, job, rigid ? jobs.width(job) : width);
    Run run =
        new Run(
            row,
            job,
            berth,
            jobs.release(job),
            finishOf(row, job, berth.pace(), width),
            row.start() + estimate,
            width);
    checkTimes(run, job);
    if (width != jobs.width(job) && rigid) {
      fault(row, "has width " + width + ", but the trace says " + jobs.width(job));
    }
    berths.check(run, problem -> fault(row, problem));
    new OpeningTimes(site, jobs).check(run, tolerance, problem -> fault(row, problem));
    if (holdsOwnProcessors(run) && run.finish() > run.start()) {
      runs.add(run);
    }
  }

  private @Nullable Berth berthOf(Placement row, int job, int width, Consumer<String> problems) {
    if (site.hasNodes()) {
      if (row.nodes() == null) {
        throw new InputException(
            file + ": on a site with nodes, a schedule needs an allocated_nodes column");
      }
      if (!row.nodes().isEmpty()) {
        return berths.onNodes(row, job, row.nodes(), problems);
      }
    }
    int platform = platformOf(row);
    if (platform < 0 || platforms.get(platform).node() != null) {
      problems.accept(
          platform >= 0
              ? "names no nodes"
              : "runs on none of the platforms " + SafeText.forTerminal(platforms.toString()));
      return null;
    }
    return berths.inPool(row, job, platform, width);
  }

  private int platformOf(Placement row) {
    int[] ranges = row.ranges();
    if (row.platform() == null && ranges == null && platforms.size() > 1) {
      throw new InputException(
          file
              + ": on several platforms, a schedule needs a platform or an allocated_resources column");
    }
    for (int platform = 0; platform < platforms.size(); platform++) {
      boolean found =
          row.platform() != null
              ? SafeText.forTerminal(platforms.get(platform).name()).equals(row.platform())
              : ranges == null || ranges.length == 0 || ranges[0] < firstProcessors[platform + 1];
      if (found) {
        return platform;
      }
    }
    return -1;
  }

  private int widthOf(Placement row, int job) {
    int[] ranges = row.ranges();
    if (row.width() != ABSENT) {
      return row.width();
    }
    if (ranges == null && row.nodes() != null && !row.nodes().isEmpty()) {
      return (int)
          Math.min(
              row.nodes().stream().mapToLong(Placement.Part::processors).sum(), Integer.MAX_VALUE);
    }
    return ranges == null
        ? jobs.width(job)
        : (int) Math.min(processorsIn(ranges), Integer.MAX_VALUE);
  }

  private long finishOf(Placement row, int job, int platform, int width) {
    if (row.finish() != ABSENT) {
      return row.finish();
    }
    return row.start()
        + (row.execution() != ABSENT ? row.execution() : duration(job, platform, width));
  }

  private void checkTimes(Run run, int job) {
    Placement row = run.row();
    if (row.release() != ABSENT && !near(row.release(), run.release())) {
      fault(
          row,
          "is submitted at "
              + seconds(row.release())
              + ", but the trace says "
              + seconds(run.release()));
    }
    if (run.start() < run.release() - tolerance) {
      fault(
          row,
          "starts at "
              + seconds(run.start())
              + ", before its release at "
              + seconds(run.release()));
    }
    long ran = run.finish() - run.start();
    if (ran <= 0 || !runsItsTime(job, run.berth().pace(), run.width(), ran)) {
      fault(
          row,
          "runs for "
              + seconds(ran)
              + " s, but needs "
              + seconds(duration(job, run.berth().pace(), run.width()))
              + " s there");
    }
    long submitted = row.release() == ABSENT ? run.release() : row.release();
    checkColumn(row, "execution time", row.execution(), ran);
    checkColumn(row, "waiting time", row.waiting(), run.start() - submitted);
    checkColumn(row, "turnaround time", row.turnaround(), run.finish() - submitted);
  }

  private void checkColumn(Placement row, String name, long stated, long actual) {
    if (stated != ABSENT && (stated < 0 ? actual >= 0 : !near(stated, actual))) {
      fault(
          row,
          "states "
              + (stated < 0 ? "no " + name : "the " + name + " " + seconds(stated))
              + ", but its times give "
              + seconds(actual));
    }
  }

  private boolean runsItsTime(int job, int platform, int width, long ran) {
    long needed = duration(job, platform, width);
    boolean molded = width != jobs.width(job) && jobs.speedUp(job) != null;
    // Schedules stored by release 0.1.0 were rounded before the speed applied as well as after.
    double slack =
        molded ? 1 + 1 / platforms.get(platform).speed().doubleValue() + CURVE_ERROR * needed : 0;
    return Math.abs(ran - needed) <= tolerance + (long) Math.ceil(slack);
  }

  private long duration(int job, int platform, int width) {
    BigDecimal time = BigDecimal.valueOf(jobs.runtime(job));
    SpeedUp curve = jobs.speedUp(job);
    if (curve != null && width != jobs.width(job) && width > 0) {
      time = time.multiply(BigDecimal.valueOf(curve.shape(width) / curve.shape(jobs.width(job))));
    }
    return atSpeed(time, platform);
  }

  private long atSpeed(BigDecimal time, int platform) {
    return time.divide(platforms.get(platform).speed(), 0, RoundingMode.CEILING)
        .min(BigDecimal.valueOf(Time.MAX + 1))
        .longValueExact();
  }

  /** Checks the row's ranges, and says whether they are sound enough to look for overlaps. */
  private boolean holdsOwnProcessors(Run run) {
    int[] ranges = run.row().ranges();
    if (ranges == null) {
      if (contiguous) {
        throw new InputException(file + ": --contiguous needs an allocated_resources column");
      }
      return true;
    }
    long lowest = Long.MAX_VALUE;
    long highest = -1;
    for (int i = 0; i < ranges.length; i += 2) {
      if (ranges[i] > ranges[i + 1]) {
        fault(run.row(), "has a range of processors that runs backwards");
        return false;
      }
      lowest = Math.min(lowest, ranges[i]);
      highest = Math.max(highest, ranges[i + 1]);
    }
    if (processorsIn(ranges) != run.width()) {
      fault(
          run.row(),
          "holds " + processorsIn(ranges) + " processors, but its width is " + run.width());
    } else if (contiguous && highest - lowest + 1 != run.width()) {
      fault(run.row(), "is not on consecutive processors");
    }
    if (platforms.get(run.platform()).node() != null) {
      if (!run.berth().shares().stream()
          .allMatch(share -> processorsOn(share, ranges) == share.processors())) {
        fault(run.row(), "holds other processors than allocated_nodes says");
      }
    } else if (lowest < firstProcessors[run.platform()]
        || highest >= firstProcessors[run.platform() + 1]) {
      fault(
          run.row(),
          "holds processors outside platform "
              + SafeText.quote(platforms.get(run.platform()).name()));
    }
    return true;
  }

  private long processorsOn(Berth.Share share, int[] ranges) {
    Platform platform = platforms.get(share.platform());
    long size = platform.processors() / platform.nodes();
    long first =
        firstProcessors[share.platform()]
            + size * (share.node() - site.firstNode(share.platform()));
    long count = 0;
    for (int i = 0; i < ranges.length; i += 2) {
      count += Math.max(0, Math.min(ranges[i + 1] + 1L, first + size) - Math.max(ranges[i], first));
    }
    return count;
  }

  private static long processorsIn(int[] ranges) {
    long count = 0;
    for (int i = 0; i < ranges.length; i += 2) {
      count += (long) ranges[i + 1] - ranges[i] + 1;
    }
    return count;
  }

  private boolean near(long stated, long actual) {
    return stated >= 0 && Math.abs(stated - actual) <= tolerance;
  }

  private void fault(Placement row, String problem) {
    faults.add(file + ":" + row.line() + ": job " + SafeText.quote(row.id()) + " " + problem);
  }
}
