package org.gantrysim.policies.internal.toolkit.packing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.solver.LinearProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigurationLpTest {
  @ParameterizedTest
  @ValueSource(ints = {60, 2_000_000_000})
  void reachesTheOptimumOfTheLpWithAllItsColumns(int width) {
    Random random = new Random(width);
    for (int round = 0; round < 25; round++) {
      Rectangles items =
          Packings.uniform(random, 1 + random.nextInt(8), width / 7, width / 3 * 2, 1_000_000_000);
      WidthGroups groups = WidthGroups.exact(items);
      FractionalPacking packing = ConfigurationLp.solve(groups, width, 0, Budget.unlimited());
      double optimum = optimumByListing(groups, width);
      assertThat(packing.lowerBound()).isBetween(optimum * (1 - 1e-6), optimum);
      assertThat(packing.lowerBoundFor(items)).isBetween(optimum * (1 - 1e-6), optimum);
      assertThat((double) packing.height())
          .isBetween(optimum * (1 - 1e-12), optimum * (1 + 1e-6) + 16);
      assertThat(packing.isWithin(1e-6)).isTrue();
    }
  }

  @Test
  void coversEachGroupExactlyEvenWhenTheirHeightsDifferVastly() {
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      int count = 1 + random.nextInt(25);
      Rectangles items =
          Rectangles.of(
              random.ints(count, 1, 101).toArray(),
              random
                  .ints(count, 0, round % 2 == 0 ? 55 : 20)
                  .mapToLong(bits -> 1 + random.nextLong(1L << bits))
                  .toArray());
      WidthGroups groups = WidthGroups.exact(items);
      Budget budget = round % 4 == 0 ? Budget.of(0) : Budget.unlimited();
      List<Configuration> configurations =
          ConfigurationLp.solve(groups, 100, 0.001, budget).configurations();

      assertThat(configurations).hasSizeLessThanOrEqualTo(2 * groups.count());
      long[] covered = new long[groups.count()];
      long[] slots = new long[groups.count()];
      for (Configuration configuration : configurations) {
        int used = 0;
        for (int group = 0; group < covered.length; group++) {
          covered[group] += configuration.height() * configuration.counts()[group];
          slots[group] += configuration.counts()[group];
          used += configuration.counts()[group] * groups.width(group);
        }
        assertThat(used).isBetween(1, 100);
      }
      for (int group = 0; group < covered.length; group++) {
        assertThat(covered[group] - groups.height(group))
            .isBetween(0L, 2 * slots[group] + items.totalHeight() / 100_000_000);
      }
    }
  }

  @Test
  void fillingRaisesAConfigurationByLessThanTheTallestItem() {
    Rectangles items = Packings.uniform(new Random(2), 3000, 5, 70, 100);
    WidthGroups groups = WidthGroups.linear(items, 12);
    List<Configuration> configurations =
        ConfigurationLp.solve(groups, 100, 0, Budget.unlimited()).configurations();
    Layers layers = ConfigurationFilling.fill(items, groups.widths(), configurations);

    Packings.assertValid(layers.stacked(), 1, 100);
    assertThat(layers.count()).isEqualTo(configurations.size());
    assertThat(IntStream.range(0, layers.count()))
        .allMatch(
            layer -> layers.height(layer) < configurations.get(layer).height() + items.maxHeight());
  }

  @Test
  void fillingRefusesSlotsThatAreTooNarrow() {
    Rectangles items = Rectangles.of(new int[] {5, 5}, new long[] {10, 10});
    List<Configuration> one = List.of(new Configuration(new int[] {1, 1}, 10));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ConfigurationFilling.fill(items, new int[] {5, 4}, one));
  }

  private static double optimumByListing(WidthGroups groups, int width) {
    try (LinearProgram program = LinearProgram.create()) {
      int[] rows =
          IntStream.range(0, groups.count())
              .map(group -> program.addRow(groups.height(group) / 1e9, LinearProgram.INFINITY))
              .toArray();
      for (double[] counts : configurations(groups, 0, width)) {
        program.addColumn(1, 0, LinearProgram.INFINITY, rows, counts);
      }
      program.solve(Budget.unlimited());
      return program.objective() * 1e9;
    }
  }

  private static List<double[]> configurations(WidthGroups groups, int group, int room) {
    if (group == groups.count()) {
      return List.<double[]>of(new double[group]);
    }
    List<double[]> all = new ArrayList<>();
    for (int count = 0; count <= room / groups.width(group); count++) {
      for (double[] counts :
          configurations(groups, group + 1, room - count * groups.width(group))) {
        counts[group] = count;
        all.add(counts);
      }
    }
    return all;
  }
}
