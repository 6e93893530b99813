package org.gantrysim.scenarios.internal.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.scenarios.internal.sizing.SizeSearch.Adequacy.MET;
import static org.gantrysim.scenarios.internal.sizing.SizeSearch.Adequacy.TOO_LARGE;
import static org.gantrysim.scenarios.internal.sizing.SizeSearch.Adequacy.TOO_SMALL;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search against trying every mix, on made-up waits that do not always fall with size. */
class MixSearchTest {
  private static final int MOST = 9;

  private static MixSearch search(
      int[] prices, int most, int sweep, Function<List<Integer>, SizeSearch.Adequacy> judge) {
    Set<List<Integer>> seen = new HashSet<>();
    return new MixSearch(
        Arrays.stream(prices).mapToObj(BigDecimal::valueOf).toList(),
        Arrays.stream(prices).map(price -> most).toArray(),
        sweep,
        mixes -> {
          mixes.forEach(mix -> assertThat(seen.add(mix)).as("%s is fresh", mix).isTrue());
          return mixes.stream().map(judge).toList();
        });
  }

  private static List<List<Integer>> grid(int platforms, int most) {
    if (platforms == 0) {
      return List.of(List.of());
    }
    return grid(platforms - 1, most).stream()
        .flatMap(
            mix ->
                IntStream.rangeClosed(0, most)
                    .mapToObj(steps -> Stream.concat(mix.stream(), Stream.of(steps)).toList()))
        .toList();
  }

  private static Map<List<Integer>, Double> noisyWaits(int platforms, Random random) {
    Map<List<Integer>, Double> waits = new LinkedHashMap<>();
    for (List<Integer> mix : grid(platforms, MOST)) {
      double smooth = mix.stream().mapToDouble(steps -> 1.0 / (1 + steps)).average().orElseThrow();
      waits.put(mix, smooth * (0.7 + 0.6 * random.nextDouble()));
    }
    return waits;
  }

  @Test
  void findsTheCheapestAndTheCheapestSafeMixOfASmallGrid() {
    int differing = 0;
    for (int seed = 0; seed < 30; seed++) {
      Random random = new Random(seed);
      int platforms = 2 + seed % 2;
      Map<List<Integer>, Double> waits = noisyWaits(platforms, random);
      Predicate<List<Integer>> meets = mix -> waits.getOrDefault(mix, 0.0) <= 0.3;
      Predicate<List<Integer>> safe =
          mix ->
              meets.test(mix.stream().map(steps -> steps + 1).toList())
                  && IntStream.range(0, platforms)
                      .allMatch(
                          more ->
                              meets.test(
                                  IntStream.range(0, platforms)
                                      .mapToObj(at -> mix.get(at) + (at == more ? 1 : 0))
                                      .toList()));
      MixSearch search =
          search(
              random.ints(platforms, 1, 20).toArray(),
              MOST,
              1000,
              mix -> meets.test(mix) ? MET : TOO_SMALL);
      search.findCheapest();
      assertThat(search.cheapest().map(search::cost))
          .isEqualTo(
              waits.keySet().stream()
                  .filter(meets)
                  .map(search::cost)
                  .min(Comparator.naturalOrder()));
      assertThat(search.safe().map(search::cost))
          .isEqualTo(
              waits.keySet().stream()
                  .filter(meets.and(safe))
                  .map(search::cost)
                  .min(Comparator.naturalOrder()));
      assertThat(search.triedAllBelow(search.safe().orElseThrow())).isTrue();
      differing += search.safe().equals(search.cheapest()) ? 0 : 1;
    }
    assertThat(differing).isPositive();
  }

  @Test
  void findsTheBestMixWithinABudgetOnASmallGrid() {
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Map<List<Integer>, Double> waits = noisyWaits(2 + seed % 2, random);
      MixSearch search = search(random.ints(2 + seed % 2, 1, 20).toArray(), MOST, 1000, mix -> MET);
      BigDecimal budget = BigDecimal.valueOf(random.nextInt(120));
      Comparator<List<Integer>> order = Comparator.comparing(waits::get);
      search.findBest(budget, order);
      assertThat(
              waits.keySet().stream()
                  .filter(mix -> search.cost(mix).compareTo(budget) <= 0)
                  .min(order))
          .contains(search.best(budget, order));
      assertThat(search.triedAllWithin(budget)).isTrue();
    }
  }

  /** A platform's waits fall with its own size, and the second one's are longer. */
  private static double smooth(List<Integer> mix) {
    return 100.0 / (5 + mix.get(0)) + 300.0 / (5 + mix.get(1));
  }

  @ParameterizedTest
  @CsvSource({"1,1", "9,60", "60,9", "7,11"})
  void comesWithinTwoPercentOnALargeGridAndSaysThatItLeftGaps(int first, int second) {
    int[] prices = {first, second};
    List<List<Integer>> all = grid(2, 250);
    MixSearch search = search(prices, 250, 32, mix -> smooth(mix) <= 7 ? MET : TOO_SMALL);
    search.findCheapest();
    BigDecimal least =
        all.stream()
            .filter(mix -> smooth(mix) <= 7)
            .map(search::cost)
            .min(Comparator.naturalOrder())
            .orElseThrow();
    assertThat(search.cost(search.safe().orElseThrow()).doubleValue())
        .isLessThan(1.02 * least.doubleValue());
    assertThat(search.tried()).hasSizeLessThan(200);
    assertThat(search.triedAllBelow(search.safe().orElseThrow())).isFalse();

    MixSearch spending = search(prices, 250, 32, mix -> MET);
    Comparator<List<Integer>> order = Comparator.comparing(MixSearchTest::smooth);
    spending.findBest(least, order);
    assertThat(spending.cost(spending.best(least, order))).isLessThanOrEqualTo(least);
    assertThat(smooth(spending.best(least, order))).isLessThan(1.02 * 7);
    assertThat(spending.triedAllWithin(least)).isFalse();
  }

  @Test
  void findsANarrowBandUnderACeiling() {
    MixSearch search =
        search(
            new int[] {1, 10},
            100,
            500,
            mix -> mix.get(0) + 6 * mix.get(1) < 20 ? TOO_SMALL : mix.get(0) > 2 ? TOO_LARGE : MET);
    search.findCheapest();
    assertThat(search.safe()).contains(List.of(2, 3));
  }
}
