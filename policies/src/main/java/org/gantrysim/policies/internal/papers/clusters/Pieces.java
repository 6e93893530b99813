package org.gantrysim.policies.internal.papers.clusters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.Multiples;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;

/**
 * What the paper guesses positions for, and a solver places here: the large jobs, then columns of
 * vertical jobs, then boxes that keep room for the horizontal jobs. Every height is a whole number
 * of layers, and the number of pieces does not grow with the number of jobs.
 */
final class Pieces {
  private final Rectangles rounded;
  private final List<int[]> members = new ArrayList<>();
  private final IntStream.Builder widths = IntStream.builder();
  private final LongStream.Builder heights = LongStream.builder();
  private final Rectangles rectangles;
  private final int largeCount;

  Pieces(Rectangles rounded, Gap gap) {
    this.rounded = rounded;
    for (int job : gap.jobsOf(Gap.Kind.LARGE)) {
      addSideBySide(new int[] {job});
    }
    this.largeCount = members.size();
    addColumns(gap.jobsOf(Gap.Kind.VERTICAL), gap.columnWidth());
    addBoxes(gap.jobsOf(Gap.Kind.HORIZONTAL), gap.layer(), gap.round(gap.largeHeight() + 1));
    this.rectangles = Rectangles.of(widths.build().toArray(), heights.build().toArray());
  }

  Rectangles all() {
    return rectangles;
  }

  /** The large jobs alone. If they find no place, then no schedule of the jobs exists. */
  Rectangles large() {
    return rectangles.select(Orders.identity(largeCount));
  }

  /** The number of pieces, from 0 on, that are not boxes. */
  int solidCount() {
    return members.size();
  }

  /** The jobs of a piece that is not a box, from left to right. */
  int[] jobsOf(int piece) {
    return members.get(piece);
  }

  /** Puts jobs of equal rounded height side by side, for as long as they fit a column. */
  private void addColumns(int[] vertical, long columnWidth) {
    int[] order = Orders.descending(vertical, rounded::height);
    for (int from = 0, to = 0; from < order.length; from = to) {
      long width = 0;
      do {
        width += rounded.width(order[to++]);
      } while (to < order.length
          && rounded.height(order[to]) == rounded.height(order[from])
          && width + rounded.width(order[to]) <= columnWidth);
      addSideBySide(Arrays.copyOfRange(order, from, to));
    }
  }

  /** Stacks the jobs widest first and cuts the stack into boxes, each as wide as its lowest job. */
  private void addBoxes(int[] horizontal, long layer, long boxHeight) {
    long total = rounded.select(horizontal).totalHeight();
    long stacked = 0;
    long boxed = 0;
    for (int job : Orders.descending(horizontal, rounded::width)) {
      stacked += rounded.height(job);
      if (stacked > boxed) {
        long height = Math.min(boxHeight, Multiples.roundUp(total - boxed, layer));
        widths.add(rounded.width(job));
        heights.add(height);
        boxed += height;
      }
    }
  }

  private void addSideBySide(int[] jobs) {
    members.add(jobs);
    widths.add(IntStream.of(jobs).map(rounded::width).sum());
    heights.add(rounded.height(jobs[0]));
  }
}
