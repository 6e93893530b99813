package org.gantrysim.policies.internal.papers.clusters;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;

/**
 * Jobs cut from a strip, so that each class has some under the first gap, for an inner accuracy of
 * 1/11. Their widths and times span six orders of magnitude. One job is as long as the strip, so
 * that is the optimum, and it is also T.
 */
final class EveryClass {
  static final int WIDTH = 1_000_000;
  static final long OPTIMUM = 1_000_000_000;
  static final int STEPS = 11;

  private static final long FLAT = OPTIMUM / 15_000;
  private static final int THIN = WIDTH / 15_000;

  private final IntStream.Builder widths = IntStream.builder();
  private final LongStream.Builder heights = LongStream.builder();
  private final Random random;

  private EveryClass(int seed) {
    random = Schedules.random(seed);
  }

  static Rectangles jobs(int seed) {
    EveryClass made = new EveryClass(seed);
    made.cut();
    return Rectangles.of(made.widths.build().toArray(), made.heights.build().toArray());
  }

  private void cut() {
    add(110_000, OPTIMUM);
    // A lane of 20,000 processors: vertical jobs, tall medium ones, and flat medium ones.
    for (int job = 0; job < 100; job++) {
      stack(1 + random.nextInt(THIN));
    }
    stack(1_000 + random.nextInt(4_000));
    for (int job = 0; job < 20; job++) {
      add(1 + random.nextInt(5_000), FLAT + 1 + random.nextLong(OPTIMUM / 25));
    }
    // The other 870,000: large jobs over half the time, and beside and above them flat ones.
    for (int job = 0; job < 3; job++) {
      add(400_000 + random.nextInt(30_000), OPTIMUM / 6 - random.nextLong(OPTIMUM / 100));
    }
    rows(440_000, OPTIMUM / 2);
    rows(870_000, OPTIMUM / 2 - OPTIMUM / 100);
    for (int job = 0; job < 3_000; job++) {
      add(1 + random.nextInt(THIN), 1 + random.nextLong(FLAT));
    }
  }

  /** Two jobs, each above an eleventh of the optimum, that fill a lane. */
  private void stack(int width) {
    long lower = OPTIMUM / 5 + random.nextLong(OPTIMUM / 2);
    add(width, lower);
    add(width, OPTIMUM - lower);
  }

  /** Rows of two horizontal jobs that fill a box. */
  private void rows(int width, long height) {
    for (long left = height; left >= FLAT; ) {
      long row = FLAT - random.nextLong(FLAT / 4);
      int first = 101_000 + random.nextInt(width - 202_000);
      add(first, row);
      add(width - first, row);
      left -= row;
    }
  }

  private void add(int width, long height) {
    widths.add(width);
    heights.add(height);
  }
}
