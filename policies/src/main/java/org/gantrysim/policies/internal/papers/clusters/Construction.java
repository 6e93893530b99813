package org.gantrysim.policies.internal.papers.clusters;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.packing.Shelves;

/** The jobs as one gap simplifies them, and the way back from a layout of its pieces. */
final class Construction {
  /**
   * The steps of eps T that the small jobs can add: for grouping the widths of jobs and of rooms,
   * for the LP's tolerance, for what NFDH wastes, and for the jobs cut by a configuration's top.
   */
  static final int SMALL_JOB_STEPS = 5;

  private final Rectangles jobs;
  private final ClusterPair target;
  private final Gap gap;
  private final Rectangles rounded;
  private final Pieces pieces;
  private final int[] medium;
  private final Packing mediumShelves;
  private final int[] tallMedium;
  private final boolean hasSmallJobs;

  Construction(Rectangles jobs, ClusterPair target, Gap gap) {
    this.jobs = jobs;
    this.target = target;
    this.gap = gap;
    this.rounded =
        Rectangles.of(
            IntStream.range(0, jobs.count()).map(jobs::width).toArray(),
            IntStream.range(0, jobs.count()).mapToLong(j -> gap.round(jobs.height(j))).toArray());
    this.pieces = new Pieces(rounded, gap);
    this.medium = gap.jobsOf(Gap.Kind.MEDIUM);
    this.mediumShelves = Shelves.nextFit(jobs.select(medium), target.width()).stacked();
    this.tallMedium = gap.jobsOf(Gap.Kind.TALL_MEDIUM);
    this.hasSmallJobs =
        gap.jobsOf(Gap.Kind.HORIZONTAL).length + gap.jobsOf(Gap.Kind.SMALL).length > 0;
  }

  Pieces pieces() {
    return pieces;
  }

  /** The steps that have any jobs to place, given what made the layout. */
  String describe(String maker) {
    List<String> steps = new ArrayList<>();
    if (pieces.all().count() > 0) {
      steps.add("a layout by " + maker);
    }
    if (medium.length > 0) {
      steps.add("NFDH for medium jobs");
    }
    if (hasSmallJobs) {
      steps.add(
          gap.jobsOf(Gap.Kind.HORIZONTAL).length > 0
              ? "the LP for small jobs"
              : "NFDH for small jobs");
    }
    return steps.isEmpty() ? "all jobs side by side" : String.join(", ", steps);
  }

  /** The processors of the second cluster that the tall medium jobs leave to the pieces. */
  int spareWidth() {
    return target.secondWidth() - IntStream.of(tallMedium).map(jobs::width).sum();
  }

  /** The time to keep free above a layout, for the jobs that may have to go on top. */
  long reserve() {
    return mediumShelves.height() + (hasSmallJobs ? SMALL_JOB_STEPS * gap.step() : 0);
  }

  /**
   * Schedules all jobs around a layout of the pieces. Pieces that end after the horizon go to the
   * second cluster, as far as it has room.
   */
  SplitSchedule complete(Packing layout, long horizon, Budget budget) {
    int[] solid = Orders.identity(pieces.solidCount());
    int[] late = IntStream.of(solid).filter(piece -> layout.top(piece) > horizon).toArray();
    boolean[] leaves = new boolean[solid.length];
    IntStream.Builder second = IntStream.builder();
    for (int piece : lastToEnd(layout, late, spareWidth())) {
      leaves[piece] = true;
      IntStream.of(pieces.jobsOf(piece)).forEach(second);
    }
    IntStream.of(tallMedium).forEach(second);

    int[] staying = IntStream.of(solid).filter(piece -> !leaves[piece]).toArray();
    Packing packing = new Packing(rounded);
    for (int piece : staying) {
      int x = layout.x(piece);
      for (int job : pieces.jobsOf(piece)) {
        packing.place(job, 0, x, layout.y(piece));
        x += jobs.width(job);
      }
    }
    long top = packing.height();
    if (hasSmallJobs) {
      top =
          new SmallJobs(packing, gap, target.width(), top)
              .fill(Room.around(layout, staying, target), budget);
    }
    packing.placeAll(medium, mediumShelves, 0, 0, top);
    return new SplitSchedule(unrounded(packing), second.build().toArray());
  }

  /** Those of the given pieces that end last, for as long as they fit side by side. */
  private static int[] lastToEnd(Packing layout, int[] late, int width) {
    IntStream.Builder taken = IntStream.builder();
    int free = width;
    for (int piece : Orders.descending(late, layout::top)) {
      free -= layout.rectangles().width(piece);
      if (free < 0) {
        break;
      }
      taken.add(piece);
    }
    return taken.build().toArray();
  }

  private Packing unrounded(Packing packing) {
    Packing real = new Packing(jobs);
    for (int job : jobs.where(packing::isPlaced)) {
      real.place(job, 0, packing.x(job), packing.y(job));
    }
    return real;
  }
}
