package org.gantrysim.policies.internal.toolkit.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SteinbergTest {
  @Test
  void placesTwoBigItemsSideBySideWhenNoSplitApplies() {
    Rectangles items = Rectangles.of(new int[] {6, 8, 9, 7, 6, 5}, new long[] {5, 6, 6, 6, 6, 4});
    Packing packing = Steinberg.intoStrip(items, 20);
    assertThat(IntStream.range(0, 6).mapToObj(i -> packing.x(i) + "," + packing.y(i)))
        .containsExactly("6,12", "0,0", "8,0", "0,6", "0,12", "12,6");
    assertThat(packing.height()).isEqualTo(18);
  }

  @Test
  void staysWithinTwiceTheTallestItemOrTheArea() {
    Random random = new Random(1);
    for (int round = 0; round < 3000; round++) {
      int width = 2 + random.nextInt(60);
      int widest = 1 + random.nextInt(width);
      int count = 1 + random.nextInt(round % 10 == 0 ? 100 : 12);
      Rectangles items =
          Packings.uniform(
              random, count, 1 + random.nextInt(widest), widest, 1 + random.nextInt(30));
      Packing packing = Steinberg.intoStrip(items, width);
      Packings.assertValid(packing, 1, width);
      assertThat((double) packing.height())
          .isLessThanOrEqualTo(2 * Math.max(items.maxHeight(), Packings.size(items, width)));
    }
  }

  @Test
  void raisesTheBoxForAWideItemAndATallOneThoughTheyFillLittle() {
    Rectangles items = Rectangles.of(new int[] {10, 1}, new long[] {1, 10});
    Packing packing = Steinberg.intoStrip(items, 10);
    Packings.assertValid(packing, 1, 10);
    assertThat(packing.height()).isBetween(11L, 12L);
  }

  @Test
  void packsAreasThatOverflowALong() {
    Rectangles items = Packings.mixed(new Random(3), 500, 2_000_000_000, 1L << 52);
    Packing packing = Steinberg.intoStrip(items, 2_000_000_000);
    Packings.assertValid(packing, 1, 2_000_000_000);
    assertThat((double) packing.height())
        .isLessThanOrEqualTo(2.000001 * Packings.size(items, 2_000_000_000));
  }
}
