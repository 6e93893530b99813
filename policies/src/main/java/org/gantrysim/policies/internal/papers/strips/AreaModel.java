package org.gantrysim.policies.internal.papers.strips;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.solver.ConstraintModel;
import org.jspecify.annotations.Nullable;

/**
 * The least guess at which the bins of a {@link HeightGuess} can take enough of the area, as a
 * constraint model. At the height of the best strip packing they take all of it, so a bound on the
 * guess is a bound on that height. It stands in for the scheme of Bansal et al. that the paper
 * calls.
 */
final class AreaModel {
  private static final int MOST_ITEMS = 2000;
  private static final int MOST_BITS = 60;
  private static final double EFFORT = 10;

  /**
   * A packing of all items that is at most twice as high as the guess that was found.
   *
   * @param stripBound no packing on consecutive processors is lower
   */
  record Solution(Packing packing, long stripBound) {}

  private final ConstraintModel model = ConstraintModel.create();
  private final HeightGuess highest;
  private final Rectangles items;
  private final long grain;
  private final int guess;
  private final int[] packed;
  private final int[] xs;
  private final int[] ys;

  private AreaModel(HeightGuess highest, long least, long grain) {
    this.highest = highest;
    this.items = highest.strips().items();
    this.grain = grain;
    this.guess = model.variable(least / grain, highest.height() / grain);
    this.packed = new int[items.count()];
    this.xs = new int[items.count()];
    this.ys = new int[items.count()];
  }

  /**
   * Searches from {@code least}, a lower bound that is at least hmax, to the height of a known
   * packing. Both, and all heights, are multiples of the grain. Returns null if the model is too
   * large or the solver finds nothing in time.
   */
  static @Nullable Solution solve(Strips strips, long least, long most, long grain, Budget budget) {
    BigInteger room =
        BigInteger.valueOf(most / grain)
            .multiply(BigInteger.valueOf((long) strips.count() * strips.width()));
    if (strips.items().count() > MOST_ITEMS || room.bitLength() > MOST_BITS) {
      return null;
    }
    AreaModel area = new AreaModel(new HeightGuess(strips, most), least, grain);
    area.packIntoBins();
    area.limitTheRest();
    area.model.minimize(area.guess);
    area.model.limitEffort(EFFORT);
    return area.model.solve(budget).hasSolution() ? area.read() : null;
  }

  /** The bins stand side by side. */
  private void packIntoBins() {
    int bins = highest.bins().count();
    long width = highest.strips().width();
    int[] across = new int[items.count()];
    int[] along = new int[items.count()];
    for (int item = 0; item < items.count(); item++) {
      long height = items.height(item) / grain;
      packed[item] = model.flag();
      xs[item] = model.variable(0, bins * width - items.width(item));
      ys[item] = model.variable(0, highest.binHeight() * (highest.height() / grain) - height);
      int bin = model.variable(0, Math.min(item, bins - 1));
      model.linear(new int[] {xs[item], bin}, new long[] {1, -width}, 0, width - items.width(item));
      model.linear(
          new int[] {guess, ys[item]},
          new long[] {highest.binHeight(), -1},
          height,
          Long.MAX_VALUE);
      across[item] = model.interval(xs[item], items.width(item), packed[item]);
      along[item] = model.interval(ys[item], height, packed[item]);
    }
    model.noOverlap(across, along);
  }

  /** Twice the area left out is at most the area of Steinberg's box. */
  private void limitTheRest() {
    int[] terms = IntStream.concat(IntStream.of(packed), IntStream.of(guess)).toArray();
    long[] coefficients = new long[terms.length];
    long total = 0;
    for (int item = 0; item < items.count(); item++) {
      coefficients[item] = 2L * items.width(item) * (items.height(item) / grain);
      total += coefficients[item];
    }
    coefficients[items.count()] = (long) highest.boxHeight() * highest.strips().width();
    model.linear(terms, coefficients, total, Long.MAX_VALUE);
  }

  private Solution read() {
    int width = highest.strips().width();
    Packing inBins = new Packing(items);
    for (int item : items.where(item -> model.value(packed[item]) == 1)) {
      long x = model.value(xs[item]);
      inBins.place(item, (int) (x / width), (int) (x % width), model.value(ys[item]) * grain);
    }
    Packing packing =
        new HeightGuess(highest.strips(), model.value(guess) * grain).complete(inBins);
    if (packing == null) {
      throw new IllegalStateException("the solver left out too much area");
    }
    return new Solution(packing, model.bound() * grain);
  }
}
