package org.gantrysim.policies.internal.papers.strips;

import java.math.BigInteger;
import java.util.Arrays;
import org.gantrysim.policies.internal.toolkit.packing.Layers;
import org.gantrysim.policies.internal.toolkit.packing.Packing;

/** Spreads a one-strip packing over several strips: Algorithms 1 and 8. */
final class StripCut {
  private StripCut() {}

  /** Algorithm 1. The lines are drawn above the first shelf, which is hmax high. */
  static Packing spreadShelves(Layers shelves, Strips strips) {
    return spread(shelves.stacked(), strips.count(), strips.items().maxHeight());
  }

  /**
   * Draws lines that divide the packing above {@code base} into equal parts, and gives each item to
   * the part in which it ends. With a base of at most hmax, no strip is higher than hmax + (height
   * - base) / strips.
   */
  static Packing spread(Packing single, int strips, long base) {
    int count = single.rectangles().count();
    BigInteger span = BigInteger.valueOf(single.height() - base);
    int[] parts = new int[count];
    long[] floors = new long[strips];
    Arrays.fill(floors, Long.MAX_VALUE);
    for (int item = 0; item < count; item++) {
      long above = single.top(item) - base;
      if (above > 0) {
        BigInteger scaled = BigInteger.valueOf(above).multiply(BigInteger.valueOf(strips));
        parts[item] = scaled.subtract(BigInteger.ONE).divide(span).intValueExact();
      }
      floors[parts[item]] = Math.min(floors[parts[item]], single.y(item));
    }
    Packing spread = new Packing(single.rectangles());
    for (int item = 0; item < count; item++) {
      spread.place(item, parts[item], single.x(item), single.y(item) - floors[parts[item]]);
    }
    return spread;
  }
}
