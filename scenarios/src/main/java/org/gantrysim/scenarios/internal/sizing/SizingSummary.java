package org.gantrysim.scenarios.internal.sizing;

import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.scenarios.internal.experiments.Basis;
import org.gantrysim.scenarios.internal.experiments.ScopedFigure;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.jspecify.annotations.Nullable;

/**
 * The search for a size that meets every target.
 *
 * @param growth what is sized
 * @param least the smallest size on which every job can run
 * @param tried by size
 * @param fewest the smallest point that meets every target, or null if none does
 * @param safe the smallest point from which larger ones meet them too, or null
 * @param today null if neither the user nor the trace says what the machine is
 * @param recorded the real waits beside a replay on the trace's own machine, if it records any
 * @param warnings reasons to doubt the answer that the search itself has found
 * @param trust that of the answer; null unless the site is calibrated
 * @param notes sentences that qualify the result
 * @param floor null unless no size meets a limit on waiting
 */
public record SizingSummary(
    Basis basis,
    String policy,
    Growth growth,
    List<Target> targets,
    int least,
    List<Point> tried,
    @Nullable Answer fewest,
    @Nullable Answer safe,
    @Nullable Today today,
    @Nullable Recorded recorded,
    List<String> warnings,
    List<String> notes,
    @Nullable Trust trust,
    @Nullable WaitFloor floor) {

  /**
   * One size.
   *
   * @param processors those that are added
   */
  public record Point(int processors, Trial trial) {
    /** The figures of the whole run; the trial has those of platforms and groups too. */
    public Estimates metrics() {
      return trial.metrics().total();
    }

    /** The same on the trace as it is. */
    public Estimates original() {
      return trial.original().total();
    }

    public boolean met() {
      return trial.met();
    }
  }

  /**
   * A size that meets every target.
   *
   * @param reach half as much again: the larger sizes that count for its safety end here
   * @param check how an answer from one history fares on others
   */
  public record Answer(Point point, int reach, @Nullable Check check) {
    public int processors() {
      return point.processors();
    }
  }

  /** An answer on resampled histories: how many were run, and how many met every target. */
  public record Check(String method, int replications, int met, Readings metrics) {}

  /**
   * The machine as it stands: the platforms that were given, or else that of the trace's header.
   *
   * @param tooWide the jobs that it cannot run
   * @param point its figures, or null if it cannot run every job
   */
  public record Today(List<Platform> platforms, long tooWide, @Nullable Point point) {
    public long processors() {
      return platforms.stream().mapToLong(Platform::processors).sum();
    }

    public boolean met() {
      return point != null && point.met();
    }
  }

  /** The answer to lead with: the safe size, or else the fewest. */
  public @Nullable Answer answer() {
    return safe != null ? safe : fewest;
  }

  /** Whether every size from {@code least} up to the fewest was tried. */
  boolean exhaustive() {
    return fewest != null
        && between(least, fewest.processors()).size()
            > (fewest.processors() - least) / growth.stride();
  }

  /** The points tried from one size to another, with both ends. */
  List<Point> between(int low, int high) {
    return tried.stream()
        .filter(point -> point.processors() >= low && point.processors() <= high)
        .toList();
  }

  /** The figures that the targets limit. */
  List<ScopedFigure> limited() {
    return targets.stream().map(Target::limited).distinct().toList();
  }

  /** The targets' figures, then the mean wait and the utilization. */
  public List<Figure> figures() {
    return Readings.shownFor(targets).stream().map(ScopedFigure::figure).distinct().toList();
  }

  /** The platforms before anything is added. */
  List<Platform> existing() {
    return growth.existing().platforms();
  }

  /** How many sizes there are from an answer to its reach. */
  int sizesAbove(Answer answer) {
    return (answer.reach() - answer.processors()) / growth.stride() + 1;
  }
}
