package org.gantrysim.policies.internal.papers.strips;

import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;

/** A multiple strip packing problem: items, and {@code count} strips of one width. */
record Strips(Rectangles items, int count, int width) {
  /** Identical platforms as strips. Heights are durations, so their speed needs no more thought. */
  static Strips of(Instance batch) {
    return new Strips(
        Rectangles.of(batch.widths(), batch.durations(0)),
        batch.platformCount(),
        batch.processors(0));
  }

  /** The same strips for some of the items, which are numbered anew. */
  Strips select(int[] some) {
    return new Strips(items.select(some), count, width);
  }
}
