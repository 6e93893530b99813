package org.gantrysim.policies.internal.toolkit.solver;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.policies.internal.planning.Budget;

/**
 * A linear program that is minimized by the simplex method, so solutions are basic and have duals.
 * Rows and columns are numbered as they are added, and it can grow between solves. Read the
 * solution before changing the program.
 */
public final class LinearProgram implements AutoCloseable {
  public static final double INFINITY = Double.POSITIVE_INFINITY;

  private final MPSolver solver;
  private final MPObjective objective;
  private final List<MPConstraint> rows = new ArrayList<>();
  private final List<MPVariable> columns = new ArrayList<>();

  private LinearProgram() {
    solver = MPSolver.createSolver("GLOP");
    objective = solver.objective();
    objective.setMinimization();
  }

  public static LinearProgram create() {
    NativeSolver.require();
    return new LinearProgram();
  }

  public int addRow(double low, double high) {
    rows.add(solver.makeConstraint(low, high));
    return rows.size() - 1;
  }

  public int addColumn(double cost, double low, double high, int[] inRows, double[] coefficients) {
    int column = columns.size();
    columns.add(solver.makeNumVar(low, high, ""));
    objective.setCoefficient(columns.get(column), cost);
    for (int i = 0; i < inRows.length; i++) {
      setCoefficient(inRows[i], column, coefficients[i]);
    }
    return column;
  }

  public void setCoefficient(int row, int column, double coefficient) {
    rows.get(row).setCoefficient(columns.get(column), coefficient);
  }

  public Status solve(Budget budget) {
    if (budget.isSpent()) {
      return Status.UNKNOWN;
    }
    solver.setTimeLimit(budget.microsLeft() / 1000 + 1);
    MPSolverParameters parameters = new MPSolverParameters();
    // Without presolve, the simplex goes on from the last basis when columns have been added.
    parameters.setIntegerParam(
        MPSolverParameters.IntegerParam.PRESOLVE,
        MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
    Status status =
        switch (solver.solve(parameters)) {
          case OPTIMAL -> Status.OPTIMAL;
          case FEASIBLE -> Status.FEASIBLE;
          case INFEASIBLE -> Status.INFEASIBLE;
          default -> Status.UNKNOWN;
        };
    parameters.delete();
    if (status == Status.FEASIBLE || status == Status.UNKNOWN) {
      budget.noteInconclusiveEnd();
    }
    return status;
  }

  public double value(int column) {
    return columns.get(column).solutionValue();
  }

  /** How much the optimum rises with the row's active bound. */
  public double dual(int row) {
    return rows.get(row).dualValue();
  }

  public double objective() {
    return objective.value();
  }

  @Override
  public void close() {
    solver.delete();
  }
}
