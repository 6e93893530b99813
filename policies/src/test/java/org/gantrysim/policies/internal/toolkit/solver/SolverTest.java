package org.gantrysim.policies.internal.toolkit.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.gantrysim.policies.internal.planning.Budget;
import org.junit.jupiter.api.Test;

class SolverTest {
  @Test
  void linearProgramGivesDualsAndGrowsBetweenSolves() {
    try (LinearProgram program = LinearProgram.create()) {
      int row = program.addRow(6, LinearProgram.INFINITY);
      program.addColumn(1, 0, LinearProgram.INFINITY, new int[] {row}, new double[] {2});
      assertThat(program.solve(Budget.unlimited())).isEqualTo(Status.OPTIMAL);
      assertThat(program.dual(row)).isCloseTo(0.5, within(1e-9));

      int better =
          program.addColumn(1, 0, LinearProgram.INFINITY, new int[] {row}, new double[] {4});
      assertThat(program.solve(Budget.unlimited())).isEqualTo(Status.OPTIMAL);
      assertThat(program.value(better)).isCloseTo(1.5, within(1e-9));
    }
  }

  @Test
  void spentBudgetGivesNoAnswerAndIsRemembered() {
    Budget budget = Budget.of(0);
    ConstraintModel model = ConstraintModel.create();
    model.minimize(model.variable(3, 9));
    assertThat(model.solve(budget.portion(0.5))).isEqualTo(Status.UNKNOWN);
    assertThat(budget.wasReached()).isTrue();

    Budget ample = Budget.unlimited();
    assertThat(model.solve(ample)).isEqualTo(Status.OPTIMAL);
    assertThat(model.bound()).isEqualTo(3);
    assertThat(ample.wasReached()).isFalse();
  }
}
