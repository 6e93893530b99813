package org.gantrysim.policies.internal.toolkit.solver;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.Constraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CumulativeConstraint;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import com.google.ortools.sat.NoOverlap2dConstraint;
import com.google.ortools.sat.SatParameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gantrysim.policies.internal.planning.Budget;

/**
 * An integer model with scheduling constraints, solved exactly by CP-SAT. Variables and intervals
 * are numbered, each on their own, as they are added. The search is deterministic.
 */
public final class ConstraintModel {
  /** The condition of something that always applies. */
  public static final int ALWAYS = -1;

  private static final int PORTFOLIO_SIZE = 8;

  private final CpModel model = new CpModel();
  private final CpSolver solver = new CpSolver();
  private final List<IntVar> variables = new ArrayList<>();
  private final List<IntervalVar> intervals = new ArrayList<>();

  private boolean overflowed;

  private ConstraintModel() {
    solver.getParameters().setNumWorkers(1).setRandomSeed(1).setCatchSigintSignal(false);
  }

  public static ConstraintModel create() {
    NativeSolver.require();
    return new ConstraintModel();
  }

  public int variable(long low, long high) {
    return register(model.newIntVar(low, high, ""));
  }

  public int constant(long value) {
    return variable(value, value);
  }

  /** A variable that is 0 or 1, and can serve as a condition. */
  public int flag() {
    return register(model.newBoolVar(""));
  }

  /** Requires {@code low <= sum of coefficient x variable <= high}. */
  public void linear(int[] terms, long[] coefficients, long low, long high) {
    linearIf(ALWAYS, terms, coefficients, low, high);
  }

  /** The same, only where the flag is 1. */
  public void linearIf(int flag, int[] terms, long[] coefficients, long low, long high) {
    Constraint constraint = model.addLinearConstraint(sum(terms, coefficients), low, high);
    if (flag != ALWAYS) {
      constraint.onlyEnforceIf(literal(flag));
    }
  }

  public void exactlyOne(int[] flags) {
    model.addExactlyOne(Arrays.stream(flags).mapToObj(this::literal).toList());
  }

  /** An interval of fixed length from the variable {@code start}, present where the flag is 1. */
  public int interval(int start, long length, int flag) {
    intervals.add(
        model.newOptionalFixedSizeIntervalVar(variables.get(start), length, literal(flag), ""));
    return intervals.size() - 1;
  }

  /** At no time do the demands, which are variables, of present intervals exceed the capacity. */
  public void cumulative(int[] members, int[] demands, long capacity) {
    CumulativeConstraint constraint = model.addCumulative(capacity);
    for (int i = 0; i < members.length; i++) {
      constraint.addDemand(intervals.get(members[i]), variables.get(demands[i]));
    }
  }

  /** The rectangles {@code across[i] x along[i]} do not overlap. */
  public void noOverlap(int[] across, int[] along) {
    NoOverlap2dConstraint constraint = model.addNoOverlap2D();
    for (int i = 0; i < across.length; i++) {
      constraint.addRectangle(intervals.get(across[i]), intervals.get(along[i]));
    }
  }

  public void minimize(int variable) {
    model.minimize(variables.get(variable));
  }

  /** Suggests a value, once for each variable, from which the search starts. */
  public void hint(int variable, long value) {
    model.addHint(variables.get(variable), value);
  }

  /** Stops within this relative distance of the optimum. */
  public void stopAtGap(double relativeGap) {
    solver.getParameters().setRelativeGapLimit(relativeGap);
  }

  /** Bounds the effort in units of roughly a second that are the same on every machine. */
  public void limitEffort(double units) {
    solver.getParameters().setMaxDeterministicTime(units);
  }

  /** Takes turns among several strategies, with neighbourhood search: better on hard models. */
  public void usePortfolio() {
    solver.getParameters().setNumWorkers(PORTFOLIO_SIZE).setInterleaveSearch(true);
  }

  /** Branches on which interval comes first, not on times: for few intervals on a fine scale. */
  public void branchOnOrder() {
    solver
        .getParameters()
        .setUseDynamicPrecedenceInCumulative(true)
        .setBinarySearchNumConflicts(10)
        .setLinearizationLevel(0);
  }

  public Status solve(Budget budget) {
    if (budget.isSpent()) {
      return Status.UNKNOWN;
    }
    SatParameters.Builder parameters = solver.getParameters();
    parameters.setMaxTimeInSeconds(budget.microsLeft() / 1e6);
    Status status =
        switch (solver.solve(model)) {
          case OPTIMAL -> Status.OPTIMAL;
          case FEASIBLE -> Status.FEASIBLE;
          case INFEASIBLE -> Status.INFEASIBLE;
          case MODEL_INVALID -> invalid();
          default -> Status.UNKNOWN;
        };
    boolean concluded = status == Status.OPTIMAL || status == Status.INFEASIBLE;
    if (!concluded
        && !overflowed
        && solver.response().getDeterministicTime() < parameters.getMaxDeterministicTime()) {
      budget.markReached();
    }
    return status;
  }

  /** Whether the solver refused the model, because sums of its numbers could overflow. */
  public boolean overflowed() {
    return overflowed;
  }

  public long value(int variable) {
    return solver.value(variables.get(variable));
  }

  /** A value that the minimized variable cannot get below, after a solve that found a solution. */
  public long bound() {
    return (long) Math.floor(solver.bestObjectiveBound() + 1e-6);
  }

  /** Numbers too large for the solver leave the question open; any other fault is ours. */
  private Status invalid() {
    String fault = model.validate();
    // A valid model is refused only if the presolve's rewriting of it overflows.
    overflowed = fault.isEmpty() || fault.contains("overflow");
    if (!overflowed) {
      throw new IllegalStateException("invalid constraint model: " + fault);
    }
    return Status.UNKNOWN;
  }

  private int register(IntVar variable) {
    variables.add(variable);
    return variables.size() - 1;
  }

  private Literal literal(int flag) {
    return flag == ALWAYS ? model.trueLiteral() : (BoolVar) variables.get(flag);
  }

  private LinearExpr sum(int[] terms, long[] coefficients) {
    return LinearExpr.weightedSum(
        Arrays.stream(terms).mapToObj(variables::get).toArray(IntVar[]::new), coefficients);
  }
}
