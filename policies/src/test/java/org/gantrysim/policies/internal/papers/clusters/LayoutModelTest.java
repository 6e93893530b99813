package org.gantrysim.policies.internal.papers.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Packings;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutModelTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void findsALayoutExactlyFromTheOptimumOn(boolean contiguous) {
    ClusterPair target = new ClusterPair(6, 0, contiguous);
    for (int seed = 0; seed < 12; seed++) {
      Rectangles pieces = Packings.uniform(Schedules.random(seed), 5, 2, 5, 9);
      long optimum = Schedules.optimum(pieces, 6, contiguous);
      LayoutModel model = new LayoutModel(pieces, target, 0, optimum);
      model.hint(WarmStart.byLists(pieces, target));

      assertThat(model.solve(Budget.unlimited()).hasSolution()).isTrue();
      Schedules.assertFeasible(model.layout(), 1, 6, contiguous);
      assertThat(model.layout().height()).isEqualTo(optimum);
      assertThat(new LayoutModel(pieces, target, 0, optimum - 1).solve(Budget.unlimited()))
          .isEqualTo(Status.INFEASIBLE);
    }
  }

  @Test
  void leavesOutOnlyWhatFitsTheSecondCluster() {
    Rectangles pieces = Schedules.jobs(8, 20, 3, 30, 4, 30);
    LayoutModel narrow = new LayoutModel(pieces, new ClusterPair(10, 6, false), 3, 40);
    LayoutModel wide = new LayoutModel(pieces, new ClusterPair(10, 7, false), 3, 40);

    assertThat(narrow.solve(Budget.unlimited())).isEqualTo(Status.INFEASIBLE);
    assertThat(wide.solve(Budget.unlimited()).hasSolution()).isTrue();
    Packing layout = wide.layout();
    assertThat(pieces.where(piece -> layout.top(piece) > 40)).containsExactly(1, 2);
  }
}
