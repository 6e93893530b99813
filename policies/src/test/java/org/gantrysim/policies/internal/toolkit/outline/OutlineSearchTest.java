package org.gantrysim.policies.internal.toolkit.outline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutlineSearchTest {
  private static final int SIDE = 60;
  private static final long UNIT = 7 * Time.SECOND;

  /** A square cut into pieces, so that the optimum is its side. */
  private static Instance cutSquare(long seed, int pieces) {
    Random random = new Random(seed);
    List<int[]> parts = new ArrayList<>(List.of(new int[] {SIDE, SIDE}));
    while (parts.size() < pieces) {
      parts.sort(Comparator.comparingInt(part -> -part[0] * part[1]));
      int[] part = parts.get(random.nextInt(Math.min(parts.size(), 3)));
      int side = part[0] > part[1] ? 0 : 1;
      int[] other = part.clone();
      other[side] = 1 + random.nextInt(part[side] - 1);
      part[side] -= other[side];
      parts.add(other);
    }
    Workload.Builder jobs = Workload.builder();
    parts.forEach(part -> jobs.add(0, part[1] * UNIT, part[0]));
    return Instance.of(jobs.build(), List.of(new Platform("p", SIDE)));
  }

  @ParameterizedTest
  @CsvSource({"2, 60", "14, 60", "70, 62"})
  void aSquareThatWasCutIsPutTogetherAgain(int pieces, int mostHeight) {
    for (int seed = 0; seed < 4; seed++) {
      Instance instance = cutSquare(seed, pieces);

      Plan plan =
          new OutlineSearch(instance)
              .below(2 * SIDE * UNIT, SIDE * UNIT, 0.05, Budget.unlimited())
              .orElseThrow();

      assertThat(plan.makespan()).isBetween(SIDE * UNIT, mostHeight * UNIT);
      BitSet cells = new BitSet();
      for (int job = 0; job < pieces; job++) {
        assertThat(plan.firstProcessor(job)).isBetween(0, SIDE - plan.width(job));
        for (long row = plan.start(job) / UNIT; row < plan.finish(job) / UNIT; row++) {
          cells.set(
              (int) row * SIDE + plan.firstProcessor(job),
              (int) row * SIDE + plan.firstProcessor(job) + plan.width(job));
        }
      }
      assertThat(cells.cardinality()).isEqualTo(SIDE * SIDE);
    }
  }

  @Test
  void nothingIsFoundBelowTheOptimumOrWithoutTime() {
    Instance instance = cutSquare(1, 70);

    assertThat(new OutlineSearch(instance).below(SIDE * UNIT, 0, 0.01, Budget.unlimited()))
        .isEmpty();
    assertThat(
            new OutlineSearch(instance).below((SIDE + 1) * UNIT, SIDE * UNIT, 1000, Budget.of(0)))
        .isEmpty();
  }
}
