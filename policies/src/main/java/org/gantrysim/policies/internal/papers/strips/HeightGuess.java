package org.gantrysim.policies.internal.papers.strips;

import java.math.BigInteger;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.packing.Steinberg;
import org.jspecify.annotations.Nullable;

/**
 * Algorithms 3 and 4 for two or more strips and a guess of the optimal height, which is at least
 * hmax. Some packer puts most of the area into {@link #bins}; Steinberg's algorithm then takes the
 * rest, and no strip is higher than twice the guess.
 */
record HeightGuess(Strips strips, long height) {
  /** One bin twice the guess high for two strips, and otherwise a bin of that height a strip. */
  Strips bins() {
    return strips.count() == 2 ? new Strips(strips.items(), 1, strips.width()) : strips;
  }

  /** The height of a bin, in guesses. */
  int binHeight() {
    return strips.count() == 2 ? 2 : 1;
  }

  /**
   * The height of the box for the rest, in guesses. Steinberg's algorithm fills half of it, which
   * is at least a quarter of all strips up to the guess.
   */
  int boxHeight() {
    return Math.max(2, (strips.count() + 1) / 2);
  }

  /** Adds the items that the bins' packing left out, or returns null if they are too many. */
  @Nullable Packing complete(Packing inBins) {
    Rectangles items = strips.items();
    int[] rest = items.where(item -> !inBins.isPlaced(item));
    Rectangles others = items.select(rest);
    BigInteger box = BigInteger.valueOf(height).multiply(BigInteger.valueOf(boxHeight()));
    if (others.area().shiftLeft(1).compareTo(box.multiply(BigInteger.valueOf(strips.width())))
        > 0) {
      return null;
    }
    Packing packing = new Packing(items);
    long[] tops = new long[strips.count()];
    for (int item : items.where(inBins::isPlaced)) {
      packing.place(item, inBins.strip(item), inBins.x(item), inBins.y(item));
      tops[inBins.strip(item)] = Math.max(tops[inBins.strip(item)], inBins.top(item));
    }
    // The box meets Steinberg's condition, so the lowest box that does is no higher.
    Packing single = Steinberg.intoStrip(others, strips.width());
    if (strips.count() == 2) {
      packing.placeAll(rest, single, 1, 0, 0);
    } else {
      stackInBins(rest, single, packing, tops);
    }
    return packing;
  }

  /** Lemma 3.5: the items between two lines fill a bin, and so do the items across a line. */
  private void stackInBins(int[] rest, Packing single, Packing packing, long[] tops) {
    for (int i = 0; i < rest.length; i++) {
      int part = (int) (single.y(i) / height);
      long y = single.y(i) % height;
      boolean across = y + single.rectangles().height(i) > height;
      int strip = 2 * part + (across ? 1 : 0);
      packing.place(rest[i], strip, single.x(i), tops[strip] + (across ? 0 : y));
    }
  }
}
