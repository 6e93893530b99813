package org.gantrysim.policies.internal.papers.clusters;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.policies.internal.planning.Multiples;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;

/**
 * A pair of thresholds, delta and mu = eps^3 delta, and the classes into which it sorts the jobs
 * (Sections 3.1 and 5.1). Heights are measured against T = max(pmax, work / m), and widths against
 * m. Here eps is the inner accuracy.
 */
final class Gap {
  /** The classes under the names of Section 5, and what they are in Section 3. */
  enum Kind {
    /** Large and wide: placed one by one. */
    LARGE,
    /** Large and narrow: placed in columns of equal rounded height. */
    VERTICAL,
    /** Small and wide: placed by the configuration LP. */
    HORIZONTAL,
    /** Small and narrow: placed by NFDH in the room that is left. */
    SMALL,
    /** In the gap: placed by NFDH on top. */
    MEDIUM,
    /** In the gap by its width, and taller than eps T: goes to the second cluster. Strips only. */
    TALL_MEDIUM
  }

  private final Rectangles jobs;
  private final ClusterPair target;
  private final long steps;
  private final long scale;
  private final long largeHeight;
  private final long smallHeight;
  private final long largeWidth;
  private final long smallWidth;
  private final long verticalWidth;

  private Gap(Rectangles jobs, ClusterPair target, long steps, long scale, int exponent) {
    this.jobs = jobs;
    this.target = target;
    this.steps = steps;
    this.scale = scale;
    this.largeHeight = shrink(scale, exponent);
    this.smallHeight = shrink(scale, exponent + 3);
    this.largeWidth = shrink(target.width(), exponent);
    this.smallWidth = shrink(target.width(), exponent + 3);
    // Section 3.2: two narrow jobs for each start and each rounded time fit the second cluster.
    this.verticalWidth =
        target.contiguous() ? smallWidth : shrink(target.secondWidth() / 8, exponent + 1);
  }

  /**
   * Walks down delta = eps, eps^4, eps^7, ... and lists the pairs whose medium jobs have little
   * work. The first is the paper's. Under the last, every job is large.
   *
   * @param steps 1 / eps, at least 2
   */
  static List<Gap> walk(Rectangles jobs, ClusterPair target, long steps) {
    long scale = SplitSchedule.workBound(jobs, target.width());
    List<Gap> gaps = new ArrayList<>();
    for (int exponent = 1; ; exponent += 3) {
      Gap gap = new Gap(jobs, target, steps, scale, exponent);
      if (gap.hasLittleMediumWork()) {
        gaps.add(gap);
      }
      if (gap.jobsOf(Kind.LARGE).length == jobs.count()) {
        return gaps;
      }
    }
  }

  int[] jobsOf(Kind kind) {
    return jobs.where(job -> kindOf(jobs.width(job), jobs.height(job)) == kind);
  }

  /** 1 / eps. */
  long steps() {
    return steps;
  }

  /** The time eps T, in which the loss of each step is counted. */
  long step() {
    return scale / steps;
  }

  /**
   * The time at whose multiples large and vertical jobs start and end: eps delta T, or eps T / n if
   * that is more, since so much can be added to every job at the cost of one step.
   */
  long layer() {
    return Math.max(1, Math.max(largeHeight / steps, step() / jobs.count()));
  }

  /** The time delta T, above which a job is large or vertical. */
  long largeHeight() {
    return largeHeight;
  }

  /** The widest that a column of vertical jobs may be. */
  long columnWidth() {
    return target.contiguous() ? largeWidth : 2 * verticalWidth;
  }

  /**
   * Lemma 2: rounds a time in (eps^l T, eps^(l-1) T] up to a multiple of eps^(l+1) T. The units
   * derive from the layer, so that whole numbers keep the larger ones multiples of it.
   */
  long round(long time) {
    long unit = layer();
    while (time <= largeHeight && unit > 1 && unit > time / steps) {
      unit = Math.max(1, unit / steps);
    }
    while (unit <= time / steps / steps) {
      unit *= steps;
    }
    return Multiples.roundUp(time, unit);
  }

  private Kind kindOf(int width, long height) {
    boolean tall = height > largeHeight;
    boolean flat = height <= smallHeight;
    if (tall && width <= verticalWidth) {
      return Kind.VERTICAL;
    }
    if (!target.contiguous()) {
      if (flat) {
        return width > (target.width() - 1) / steps ? Kind.HORIZONTAL : Kind.SMALL;
      }
      return tall ? Kind.LARGE : Kind.MEDIUM;
    }
    if (width > largeWidth && (tall || flat)) {
      return tall ? Kind.LARGE : Kind.HORIZONTAL;
    }
    if (flat && width <= smallWidth) {
      return Kind.SMALL;
    }
    return height > step() ? Kind.TALL_MEDIUM : Kind.MEDIUM;
  }

  /** At most eps mT; for strips so little that the tall ones take half the second cluster. */
  private boolean hasLittleMediumWork() {
    BigInteger work = jobs.area(jobsOf(Kind.MEDIUM)).add(jobs.area(jobsOf(Kind.TALL_MEDIUM)));
    long width = target.contiguous() ? target.secondWidth() / 2 : target.width();
    BigInteger room = BigInteger.valueOf(scale).multiply(BigInteger.valueOf(width));
    return work.multiply(BigInteger.valueOf(steps)).compareTo(room) <= 0;
  }

  private long shrink(long value, int times) {
    return times == 0 ? value : shrink(value / steps, times - 1);
  }
}
