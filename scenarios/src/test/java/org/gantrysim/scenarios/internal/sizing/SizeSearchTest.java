package org.gantrysim.scenarios.internal.sizing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.gantrysim.scenarios.internal.sizing.SizeSearch.Adequacy;
import org.gantrysim.scenarios.internal.sizing.SizeSearch.Probe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The search on made-up verdicts, monotone and not. */
class SizeSearchTest {
  private static final int GRID = 64;

  private final List<Integer> tried = new ArrayList<>();

  private SizeSearch search(int least, int sweep, int guess, IntFunction<Adequacy> verdict) {
    return judged(least, sweep, guess, size -> new Probe(verdict.apply(size), 0));
  }

  private SizeSearch judged(int least, int sweep, int guess, IntFunction<Probe> judge) {
    SizeSearch search =
        new SizeSearch(
            least,
            1 << 30,
            new SizeSearch.Effort(sweep, GRID),
            sizes -> Arrays.stream(sizes).peek(tried::add).mapToObj(judge).toList());
    search.run(guess);
    return search;
  }

  private static IntFunction<Adequacy> metIf(IntPredicate met) {
    return size -> met.test(size) ? Adequacy.MET : Adequacy.TOO_SMALL;
  }

  @ParameterizedTest
  @CsvSource({"0,0,0", "0,0,1", "1,900,1", "64,10,64", "64,10,65", "5,7,123456", "1,999999,300"})
  void findsAThresholdInFewTries(int least, int guess, int threshold) {
    SizeSearch search = search(least, 0, guess, metIf(size -> size >= threshold));
    assertThat(search.fewest()).hasValue(threshold);
    assertThat(search.safe()).hasValue(threshold);
    assertThat(tried)
        .doesNotHaveDuplicates()
        .hasSizeLessThan(60 + GRID)
        .allMatch(size -> size >= least)
        .contains(threshold + 1, (int) Math.ceil(1.5 * threshold));
  }

  @Test
  void followsNeighboursDownPastSizesThatMiss() {
    SizeSearch search =
        search(1, 0, 1024, metIf(size -> size >= 1000 || size == 993 || size == 986));
    assertThat(search.fewest()).hasValue(986);
    assertThat(search.safe()).hasValue(1000);
  }

  @Test
  void triesEverySmallerSizeWhereFewAreLeft() {
    SizeSearch search = search(10, 128, 120, metIf(size -> size >= 100 || size == 17));
    assertThat(search.fewest()).hasValue(17);
    assertThat(search.safe()).hasValue(100);
  }

  @ParameterizedTest
  @CsvSource({"61,62", "77,78", "90,91", "91,60"})
  void amongSmallSizesNoMissWithinHalfAsMuchAgainEscapes(int miss, int safe) {
    assertThat(search(1, 0, 60, metIf(size -> size >= 60 && size != miss)).safe()).hasValue(safe);
  }

  @Test
  void eachMissMovesTheWindowUpToTheNext() {
    IntPredicate missed =
        size -> size < 5000 || (size >= 7100 && size <= 7190) || (size >= 10_300 && size <= 10_433);
    SizeSearch search = search(1, 0, 5000, metIf(missed.negate()));
    assertThat(search.fewest()).hasValue(5000);
    assertThat(search.safe()).hasValue(10_434);
  }

  @Test
  void findsOneMissOffTheGridWhereItsNeighboursComeClose() {
    SizeSearch search =
        judged(
            1,
            0,
            5000,
            size ->
                new Probe(
                    size < 5000 || size == 6037 ? Adequacy.TOO_SMALL : Adequacy.MET,
                    Math.max(0.5, 1 - Math.abs(size - 6037) / 500.0)));
    assertThat(search.safe()).hasValue(6038);
  }

  @Test
  void closeCallsEverywhereDoNotExhaustTheWindow() {
    judged(1, 0, 1, size -> new Probe(size < 50_000 ? Adequacy.TOO_SMALL : Adequacy.MET, 0.99));
    assertThat(tried).filteredOn(size -> size >= 50_000 && size <= 75_000).hasSize(2 * GRID);
  }

  @Test
  void sizesThatAreTooLargeAreFoundExactlyAndSpoilNoSafeSize() {
    SizeSearch search =
        search(
            1,
            0,
            1,
            size ->
                size < 700 ? Adequacy.TOO_SMALL : size > 850 ? Adequacy.TOO_LARGE : Adequacy.MET);
    assertThat(search.safe()).hasValue(700);
    assertThat(tried).contains(850, 851);
  }

  @Test
  void noSizeIsSafeIfThoseAboveTheLastMissAreTooLarge() {
    SizeSearch search =
        search(
            1,
            0,
            70,
            size ->
                size == 70 ? Adequacy.MET : size < 75 ? Adequacy.TOO_SMALL : Adequacy.TOO_LARGE);
    assertThat(search.fewest()).hasValue(70);
    assertThat(search.safe()).isEmpty();
  }

  @Test
  void aSmallerSizeThatIsTooLargeHidesNoSafeOne() {
    // Jobs of width 2 use less of 3 processors than of 4.
    assertThat(search(3, 0, 3, size -> size == 4 ? Adequacy.MET : Adequacy.TOO_LARGE).safe())
        .hasValue(4);
  }

  @Test
  void givesUpOnTargetsThatExcludeEachOther() {
    SizeSearch search =
        search(1, 0, 1, size -> size < 700 ? Adequacy.TOO_SMALL : Adequacy.TOO_LARGE);
    assertThat(search.fewest()).isEmpty();
    assertThat(search.safe()).isEmpty();
  }

  @Test
  void stopsGrowingWhenThatIsHopelessOrImpossible() {
    assertThat(search(1, 0, 1, size -> size < 64 ? Adequacy.TOO_SMALL : Adequacy.HOPELESS).fewest())
        .isEmpty();
    assertThat(tried).containsExactly(1, 2, 4, 8, 16, 32, 64);
    assertThat(search(1, 0, 3, size -> Adequacy.TOO_SMALL).fewest()).isEmpty();
    assertThat(tried).endsWith(1 << 30);
  }
}
