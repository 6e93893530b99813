package org.gantrysim.scenarios.internal.sizing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.scenarios.internal.sizing.SizeSearch.Adequacy.MET;
import static org.gantrysim.scenarios.internal.sizing.SizeSearch.Adequacy.TOO_LARGE;
import static org.gantrysim.scenarios.internal.sizing.SizeSearch.Adequacy.TOO_SMALL;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoadSearchTest {
  private static LoadSearch search(IntFunction<SizeSearch.Adequacy> judge) {
    LoadSearch search = new LoadSearch(64, loads -> Arrays.stream(loads).mapToObj(judge).toList());
    search.run();
    return search;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 37, 99, 100, 101, 163, 200, 2345, LoadSearch.MOST})
  void findsTheLimitToAHundredth(int limit) {
    LoadSearch search = search(load -> load <= limit ? MET : TOO_SMALL);
    assertThat(search.largest()).hasValue(limit);
    assertThat(search.safe()).hasValue(limit);
  }

  @Test
  void theSafeLoadLiesBelowEveryMissAndTheLargestMayLieAbove() {
    LoadSearch search =
        search(load -> (load <= 140 && load != 113) || load == 146 ? MET : TOO_SMALL);
    assertThat(search.largest()).hasValue(146);
    assertThat(search.safe()).hasValue(112);
  }

  @Test
  void aLuckyHeavierLoadIsNoHeadroomWhereTodaysFails() {
    assertThat(search(load -> load <= 97 || load == 102 ? MET : TOO_SMALL).largest()).hasValue(97);
  }

  @Test
  void aLoadThatIsTooLightForATargetDoesNotCountAgainstTheSafeOne() {
    assertThat(search(load -> load < 130 ? TOO_LARGE : load <= 150 ? MET : TOO_SMALL).safe())
        .hasValue(150);
  }

  @Test
  void findsNothingWhereEveryLoadIsTooMuch() {
    assertThat(search(load -> TOO_SMALL).largest()).isEmpty();
  }
}
