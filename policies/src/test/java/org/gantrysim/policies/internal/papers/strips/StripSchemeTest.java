package org.gantrysim.policies.internal.papers.strips;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.gantrysim.policies.internal.papers.strips.BalancedConfigurations.Piece;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.FractionalPacking;
import org.gantrysim.policies.internal.toolkit.packing.Grouping;
import org.gantrysim.policies.internal.toolkit.packing.KenyonRemila;
import org.gantrysim.policies.internal.toolkit.packing.KenyonRemila.Relaxation;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Packings;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StripSchemeTest {
  private static final int WIDTH = 100;

  /** At eps = 1, delta is 1/5 and Algorithm 9 needs more than 1000 strips. */
  private static final int MANY = 1001;

  private static final double DELTA = 0.2;

  @ParameterizedTest
  @CsvSource({
    "0.1, GEOMETRIC, 1, 475",
    "0.1, GEOMETRIC, 4, 120",
    "0.1, LINEAR, 1, 883",
    "0.5, GEOMETRIC, 1, 69",
    "0.5, LINEAR, 1, 51",
    "1, GEOMETRIC, 1000, 2",
    "1, GEOMETRIC, 1001, 6",
    "1, LINEAR, 1001, 2",
    "0.1, GEOMETRIC, 117671, 6"
  })
  void statesItsAdditiveTerm(double eps, Grouping grouping, int strips, long additive) {
    assertThat(new StripScheme(eps, grouping, strips).additive()).isEqualTo(additive);
  }

  /** Theorem 5.1. */
  @ParameterizedTest
  @ValueSource(ints = {2, 5, 64})
  void cuttingCostsOneItemOverAnEqualShare(int count) {
    Strips strips = new Strips(Packings.mixed(new Random(count), 5000, WIDTH, 1000), count, WIDTH);
    StripScheme scheme = new StripScheme(0.5, Grouping.GEOMETRIC, count);
    Relaxation relaxation = scheme.oneStrip().relax(strips.items(), WIDTH, Budget.unlimited());
    long single = KenyonRemila.complete(strips.items(), WIDTH, relaxation).height();
    Packing packing = scheme.pack(strips, relaxation);

    assertThat(relaxation.fractional()).isNotNull();
    Packings.assertValid(packing, count, WIDTH);
    assertThat(packing.height()).isLessThanOrEqualTo(single / count + strips.items().maxHeight());
  }

  /** Lemmas 5.2 and 5.3. */
  @Test
  void manyStripsGetAtMostTwoConfigurationsEach() {
    Strips strips = new Strips(Packings.uniform(new Random(1), 30_000, 11, 70, 1000), MANY, WIDTH);
    StripScheme scheme = new StripScheme(1, Grouping.GEOMETRIC, MANY);
    Relaxation relaxation = scheme.oneStrip().relax(strips.items(), WIDTH, Budget.unlimited());
    FractionalPacking fractional = relaxation.fractional();
    List<Piece> pieces = BalancedConfigurations.balance(fractional, MANY, DELTA);
    Map<Integer, List<Piece>> byStrip =
        pieces.stream().collect(Collectors.groupingBy(Piece::strip));
    double allowed = (1 + DELTA) * fractional.height() / MANY + 3;

    assertThat(relaxation.narrow()).isEmpty();
    assertThat(fractional.configurations()).hasSizeBetween(2, 2 * fractional.groups().count());
    assertThat(height(pieces)).isEqualTo(fractional.height());
    assertThat(byStrip.keySet()).allMatch(strip -> strip >= 0 && strip < MANY);
    assertThat(byStrip.values())
        .allMatch(own -> own.size() <= 2 && height(own) <= allowed)
        .anyMatch(own -> own.size() == 2);
    Packing packing = scheme.pack(strips, relaxation);
    Packings.assertValid(packing, MANY, WIDTH);
    assertThat((double) packing.height())
        .isLessThanOrEqualTo(allowed + 2 * strips.items().maxHeight());
  }

  /** Lemma 5.4 and Theorem 5.5, with more narrow items than fit beside the wide ones. */
  @Test
  void narrowItemsOnManyStripsLeaveLittleRoom() {
    Random random = new Random(2);
    int[] widths =
        random
            .ints(120_000, 0, 20)
            .map(i -> i == 0 ? random.nextInt(11, 71) : random.nextInt(6, 11))
            .toArray();
    Rectangles items = Rectangles.of(widths, random.longs(widths.length, 500, 1001).toArray());
    StripScheme scheme = new StripScheme(1, Grouping.GEOMETRIC, MANY);
    Relaxation relaxation = scheme.oneStrip().relax(items, WIDTH, Budget.unlimited());
    Packing packing = scheme.pack(new Strips(items, MANY, WIDTH), relaxation);

    Packings.assertValid(packing, MANY, WIDTH);
    double rounded =
        (1 + DELTA) * Packings.size(items.select(relaxation.wide()), MANY * WIDTH)
            + Packings.size(items.select(relaxation.narrow()), MANY * WIDTH);
    assertThat((double) packing.height())
        .isGreaterThan(
            (1 + DELTA) * relaxation.fractional().height() / MANY + 2 * items.maxHeight())
        .isLessThanOrEqualTo(rounded / (1 - DELTA / 2) + scheme.additive() * items.maxHeight());
  }

  @Test
  void manyStripsWithFewWideItemsAreCut() {
    Rectangles items = Packings.mixed(new Random(3), 50, WIDTH, 1000);
    StripScheme scheme = new StripScheme(1, Grouping.GEOMETRIC, MANY);
    Relaxation relaxation = scheme.oneStrip().relax(items, WIDTH, Budget.unlimited());
    Packing packing = scheme.pack(new Strips(items, MANY, WIDTH), relaxation);
    assertThat(relaxation.fractional()).isNull();
    Packings.assertValid(packing, MANY, WIDTH);
    assertThat(packing.height()).isLessThanOrEqualTo(2 * items.maxHeight());
  }

  private static long height(List<Piece> pieces) {
    return pieces.stream().mapToLong(piece -> piece.configuration().height()).sum();
  }
}
