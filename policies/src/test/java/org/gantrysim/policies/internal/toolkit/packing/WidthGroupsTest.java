package org.gantrysim.policies.internal.toolkit.packing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WidthGroupsTest {
  private static final Rectangles ITEMS =
      Rectangles.of(new int[] {7, 16, 9, 12, 8, 5, 7, 4}, new long[] {3, 2, 4, 3, 1, 6, 3, 2});

  @Test
  void exactGroupsPoolEqualWidths() {
    assertThat(shapes(WidthGroups.exact(ITEMS)))
        .containsExactly("16x2", "12x3", "9x4", "8x1", "7x6", "5x6", "4x2");
  }

  @Test
  void linearGroupsAreEquallyHighAndCutItems() {
    assertThat(shapes(WidthGroups.linear(ITEMS, 4))).containsExactly("16x6", "9x6", "7x6", "5x6");
  }

  @Test
  void moreLinesThanHeightRoundNothing() {
    assertThat(shapes(WidthGroups.linear(ITEMS, Integer.MAX_VALUE)))
        .containsExactlyElementsOf(shapes(WidthGroups.exact(ITEMS)).toList());
  }

  @Test
  void geometricGroupsDoubleInHeightAsWidthsHalve() {
    assertThat(shapes(WidthGroups.geometric(ITEMS, 16, 4)))
        .containsExactly("16x4", "12x4", "9x1", "8x8", "5x5", "4x2");
  }

  private static Stream<String> shapes(WidthGroups groups) {
    return IntStream.range(0, groups.count())
        .mapToObj(group -> groups.width(group) + "x" + groups.height(group));
  }
}
