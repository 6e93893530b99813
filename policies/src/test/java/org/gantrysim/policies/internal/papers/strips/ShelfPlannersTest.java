package org.gantrysim.policies.internal.papers.strips;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Packings;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.packing.Shelves;
import org.junit.jupiter.api.Test;

class ShelfPlannersTest {
  private static final Rectangles FOUR =
      Rectangles.of(new int[] {6, 7, 4, 3}, new long[] {9, 8, 5, 2});

  @Test
  void nextFitNeverGoesBackToAShelf() {
    assertThat(corners(Nfdh.pack(new Strips(FOUR, 1, 10))))
        .containsExactly("0:0,0", "0:0,9", "0:0,17", "0:4,17");
  }

  @Test
  void firstFitTakesTheLowestShelfWithRoom() {
    assertThat(corners(Ffdh.pack(new Strips(FOUR, 1, 10))))
        .containsExactly("0:0,0", "0:0,9", "0:6,0", "0:7,9");
  }

  @Test
  void anItemThatALineCutsGoesToTheNextStrip() {
    // Above the first shelf, which ends at 9, the line lies at 13: between the second shelf's tops.
    assertThat(corners(Ffdh.pack(new Strips(FOUR, 2, 10))))
        .containsExactly("0:0,0", "1:0,0", "0:6,0", "0:7,9");
  }

  @Test
  void aBalancedShelfTakesTheLowestStrip() {
    assertThat(corners(BalancedShelves.pack(new Strips(FOUR, 2, 10))))
        .containsExactly("0:0,0", "1:0,0", "1:0,8", "1:4,8");
  }

  /** Theorem 2.1 and Corollary 2.3. */
  @Test
  void cuttingSharesAllButTheFirstShelfEvenly() {
    for (Strips strips : randomStrips().toList()) {
      long tallest = strips.items().maxHeight();
      long single = Shelves.nextFit(strips.items(), strips.width()).stacked().height();
      Packing packing = Nfdh.pack(strips);
      Packings.assertValid(packing, strips.count(), strips.width());
      assertThat((double) single)
          .isLessThanOrEqualTo(2 * Packings.size(strips.items(), strips.width()) + tallest);
      assertThat(packing.height())
          .isLessThanOrEqualTo((single - tallest) / strips.count() + tallest + 1);
      assertThat(spread(packing, strips)).isLessThanOrEqualTo(2 * tallest);
    }
  }

  /** Lemma 2.4 and Theorem 2.5. */
  @Test
  void balancedStripsEndCloseTogetherAndWasteLessThanTheWidestItem() {
    for (Strips strips : randomStrips().toList()) {
      Rectangles items = strips.items();
      Packing packing = BalancedShelves.pack(strips);
      double ratio = Math.min(2, 1 / (1 - items.maxWidth() / (double) strips.width()));
      Packings.assertValid(packing, strips.count(), strips.width());
      assertThat(spread(packing, strips)).isLessThanOrEqualTo(items.maxHeight());
      assertThat((double) packing.height())
          .isLessThanOrEqualTo(
              ratio * Packings.size(items, strips.count() * 100L) + items.maxHeight());
    }
  }

  private static Stream<Strips> randomStrips() {
    Random random = new Random(1);
    return Stream.generate(
            () ->
                new Strips(
                    Packings.uniform(
                        random, 1 + random.nextInt(300), 1, 1 + random.nextInt(100), 50),
                    1 + random.nextInt(12),
                    100))
        .limit(200);
  }

  private static long spread(Packing packing, Strips strips) {
    LongSummaryStatistics heights =
        LongStream.of(Packings.heights(packing, strips.count())).summaryStatistics();
    return heights.getMax() - heights.getMin();
  }

  private static Stream<String> corners(Packing packing) {
    return IntStream.range(0, packing.rectangles().count())
        .mapToObj(item -> packing.strip(item) + ":" + packing.x(item) + "," + packing.y(item));
  }
}
