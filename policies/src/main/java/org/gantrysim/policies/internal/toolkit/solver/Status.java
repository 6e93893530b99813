package org.gantrysim.policies.internal.toolkit.solver;

/** How a solver ended. */
public enum Status {
  /** A solution, proven to be the best or within the gap that was asked for. */
  OPTIMAL,
  /** A solution, without that proof. */
  FEASIBLE,
  /** A proof that there is no solution. */
  INFEASIBLE,
  /** Neither: a limit was reached, or the numbers were too much for the solver. */
  UNKNOWN;

  public boolean hasSolution() {
    return this == OPTIMAL || this == FEASIBLE;
  }
}
