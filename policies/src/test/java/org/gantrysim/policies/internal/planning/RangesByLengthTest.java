package org.gantrysim.policies.internal.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RangesByLengthTest {
  @Test
  void takesTheShortestGapThatFitsAndJoinsReleasedNeighbours() {
    RangesByLength gaps = new RangesByLength(10);
    assertThat(IntStream.of(3, 1, 2, 4).map(gaps::takeTightest).toArray())
        .containsExactly(0, 3, 4, 6);
    assertThat(gaps.widest()).isZero();

    gaps.release(0, 3);
    gaps.release(4, 2);
    assertThat(gaps.widest()).isEqualTo(3);
    assertThat(gaps.takeTightest(1)).isEqualTo(4);

    gaps.release(4, 1);
    gaps.release(3, 1);
    assertThat(gaps.widest()).isEqualTo(6);
  }
}
