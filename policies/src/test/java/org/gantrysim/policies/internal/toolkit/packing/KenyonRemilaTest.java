package org.gantrysim.policies.internal.toolkit.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import java.util.Random;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.KenyonRemila.Relaxation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KenyonRemilaTest {
  private static final int WIDTH = 150;

  @ParameterizedTest
  @CsvSource({"GEOMETRIC, 1, 21", "GEOMETRIC, 0.5, 34", "GEOMETRIC, 0.1, 237", "LINEAR, 0.1, 441"})
  void statesItsNumberOfWidths(Grouping grouping, double eps, int most) {
    KenyonRemila scheme = new KenyonRemila(eps, grouping);
    assertThat(scheme.mostGroups()).isEqualTo(most);
    assertThat(scheme.additive()).isEqualTo(2L * most + 1);
  }

  /** Lemmas 4.2 and 4.3. */
  @ParameterizedTest
  @CsvSource({
    "GEOMETRIC, 1, 0.5",
    "GEOMETRIC, 0.2, 0.125",
    "LINEAR, 1, 0.33334",
    "LINEAR, 0.5, 0.2"
  })
  void roundingLeavesFewWidthsAndCostsLittle(Grouping grouping, double eps, double loss) {
    KenyonRemila scheme = new KenyonRemila(eps, grouping);
    for (int seed = 0; seed < 3; seed++) {
      Rectangles items = Packings.mixed(new Random(seed), 2000 << seed, WIDTH, 1000);
      Relaxation relaxation = scheme.relax(items, WIDTH, Budget.unlimited());
      Rectangles wide = items.select(relaxation.wide());
      FractionalPacking rounded = Objects.requireNonNull(relaxation.fractional());
      FractionalPacking exact =
          ConfigurationLp.solve(WidthGroups.exact(wide), WIDTH, 1e-4, Budget.unlimited());

      assertThat(rounded.groups().count())
          .isLessThanOrEqualTo(scheme.mostGroups())
          .isLessThan(exact.groups().count());
      assertThat(area(rounded.groups()))
          .isBetween(area(exact.groups()), (1 + loss) * area(exact.groups()));
      double roundedOptimum =
          ConfigurationLp.solve(rounded.groups(), WIDTH, 1e-4, Budget.unlimited()).height();
      assertThat(roundedOptimum).isBetween(exact.lowerBound(), (1 + loss) * exact.lowerBound());
      assertThat(rounded.lowerBoundFor(wide)).isPositive().isLessThanOrEqualTo(exact.height());
    }
  }

  /** Theorem 4.4, with the configurations that this run has in place of the most it could have. */
  @ParameterizedTest
  @CsvSource({"GEOMETRIC, 1, 0.25", "GEOMETRIC, 0.2, 0.0625", "LINEAR, 0.5, 0.2"})
  void narrowItemsEitherFitBesideTheWideOnesOrLeaveLittleRoom(
      Grouping grouping, double eps, double narrowShare) {
    KenyonRemila scheme = new KenyonRemila(eps, grouping);
    int above = 0;
    for (int narrowCount : new int[] {300, 40_000}) {
      Rectangles items = wideAndNarrow(narrowCount, (int) (narrowShare * WIDTH) - 1);
      Relaxation relaxation = scheme.relax(items, WIDTH, Budget.unlimited());
      FractionalPacking fractional = Objects.requireNonNull(relaxation.fractional());
      Packing packing = KenyonRemila.complete(items, WIDTH, relaxation);
      double lowerBound =
          relaxation.fractional() == null
              ? 0
              : relaxation.fractional().lowerBoundFor(items.select(relaxation.wide()));

      Packings.assertValid(packing, 1, WIDTH);
      assertThat(relaxation.proven()).isTrue();
      assertThat(relaxation.narrow()).hasSize(narrowCount);
      int layers = fractional.configurations().size();
      double stacked = fractional.height() + layers * items.maxHeight();
      double size =
          (area(fractional.groups()) + items.area(relaxation.narrow()).doubleValue()) / WIDTH;
      double covered = size / (1 - narrowShare) + (layers + 1) * items.maxHeight();
      assertThat((double) packing.height())
          .isLessThanOrEqualTo(Math.max(stacked, covered))
          .isLessThanOrEqualTo(
              (1 + eps) * Math.max(lowerBound, Packings.size(items, WIDTH))
                  + scheme.additive() * items.maxHeight());
      above += packing.height() > stacked ? 1 : 0;
    }
    assertThat(above).as("runs with narrow items on top").isOne();
  }

  @Test
  void wideItemsTooFewToGroupGoOnShelves() {
    KenyonRemila scheme = new KenyonRemila(0.5, Grouping.GEOMETRIC);
    Rectangles items = Packings.mixed(new Random(1), 100, WIDTH, 1000);
    Relaxation relaxation = scheme.relax(items, WIDTH, Budget.unlimited());
    Packing packing = KenyonRemila.complete(items, WIDTH, relaxation);
    assertThat(relaxation.fractional()).isNull();
    Packings.assertValid(packing, 1, WIDTH);
    assertThat(packing.height()).isLessThan(scheme.additive() * items.maxHeight());
  }

  @Test
  void claimsNothingWhenTheLpHasNoTime() {
    Rectangles items = Packings.uniform(new Random(1), 2000, 76, 90, 1000);
    Relaxation relaxation =
        new KenyonRemila(0.5, Grouping.GEOMETRIC).relax(items, WIDTH, Budget.of(0));
    Packing packing = KenyonRemila.complete(items, WIDTH, relaxation);
    Packings.assertValid(packing, 1, WIDTH);
    assertThat(relaxation.proven()).isFalse();
  }

  @Test
  void roundsMoreCoarselyWhenTheLpWouldBeTooLarge() {
    int width = 1 << 20;
    Rectangles items = Packings.uniform(new Random(1), 3000, width / 2 + 1, width, 1000);
    Relaxation relaxation =
        new KenyonRemila(0.01, Grouping.LINEAR).relax(items, width, Budget.of(0));

    assertThat(Objects.requireNonNull(relaxation.fractional()).groups().count())
        .isBetween(1500, 2000);
    assertThat(relaxation.proven()).isFalse();
    Packings.assertValid(KenyonRemila.complete(items, width, relaxation), 1, width);
  }

  private static Rectangles wideAndNarrow(int narrowCount, int widestNarrow) {
    Random random = new Random(narrowCount);
    int[] widths = new int[2000 + narrowCount];
    for (int item = 0; item < widths.length; item++) {
      widths[item] =
          item < narrowCount ? random.nextInt(1, widestNarrow + 1) : random.nextInt(52, 120);
    }
    return Rectangles.of(widths, random.longs(widths.length, 500, 1001).toArray());
  }

  private static double area(WidthGroups groups) {
    double area = 0;
    for (int group = 0; group < groups.count(); group++) {
      area += (double) groups.width(group) * groups.height(group);
    }
    return area;
  }
}
