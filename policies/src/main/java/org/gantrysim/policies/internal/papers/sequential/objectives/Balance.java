package org.gantrysim.policies.internal.papers.sequential.objectives;

import java.util.Arrays;
import org.gantrysim.policies.internal.papers.sequential.machines.Assignment;
import org.gantrysim.policies.internal.papers.sequential.machines.Farm;
import org.gantrysim.policies.internal.papers.sequential.machines.LocalSearch;
import org.gantrysim.policies.internal.planning.Budget;

/** The best known assignment of identical machines under a cost, and the best known bound. */
final class Balance {
  private final Farm farm;
  private final LoadCost objective;
  private final double eps;
  private Assignment best;
  private double cost;
  private double bound;

  Balance(Farm farm, LoadCost objective, double eps, Assignment start) {
    this.farm = farm;
    this.objective = objective;
    this.eps = eps;
    best = start;
    cost = objective.of(farm, start);
    // No assignment beats loads that are as even as the grain allows.
    bound =
        objective.afterPouring(new long[farm.machines()], farm.work(), farm.jobs(), farm.grain());
  }

  Farm farm() {
    return farm;
  }

  LoadCost objective() {
    return objective;
  }

  Assignment best() {
    return best;
  }

  double cost() {
    return cost;
  }

  double bound() {
    return Math.min(bound, cost);
  }

  /** The bound that would prove the best assignment. */
  double boundNeeded() {
    return LoadCost.certifying(cost, eps);
  }

  boolean isProven() {
    return bound >= boundNeeded();
  }

  /** Keeps the assignment if it is no worse, and tells whether it is better. */
  boolean offer(Assignment assignment) {
    double before = cost;
    double offered = objective.of(farm, assignment);
    if (offered <= cost) {
      best = assignment;
      cost = offered;
    }
    return cost < before;
  }

  void raiseBound(double proven) {
    bound = Math.max(bound, proven);
  }

  /** Searches from the assignment, and tells whether that gave a better one. */
  boolean searchFrom(Assignment start, Budget budget) {
    double before = cost;
    offer(start);
    if (LoadCost.certifying(cost, eps / 100) > bound) {
      if (objective.isBottleneck()) {
        narrowRange(new LocalSearch(farm, start, 1, budget));
      }
      LocalSearch search =
          new LocalSearch(farm, objective.isBottleneck() ? best : start, 1, budget);
      search.evenOut();
      offer(search.assignment());
    }
    return cost < before;
  }

  /** Bisects on the cost, each time trying to bring every load into the range that it allows. */
  private void narrowRange(LocalSearch search) {
    double failed = bound;
    long[] ceilings = new long[farm.machines()];
    for (int round = 0; round < 12 && LoadCost.certifying(cost, eps / 4) > failed; round++) {
      double aim = (failed + cost) / 2;
      LoadCost.Range range = objective.loadsWithin(aim, farm.work());
      Arrays.fill(ceilings, range.ceiling());
      if (!search.fitInto(range.floor(), ceilings) || !offer(search.assignment())) {
        failed = aim;
      }
    }
  }
}
