package org.gantrysim.policies.internal.papers.sequential.objectives;

import java.util.Arrays;
import org.gantrysim.policies.internal.papers.sequential.machines.Lpt;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.PairSearch;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Incumbent;

/**
 * The best known allocation of identical machines under a cost, and the best known bound. It is no
 * {@code Incumbent}, because it compares costs and not makespans, also of rounded jobs in no batch.
 */
final class Balance {
  private final UniformInstance instance;
  private final LoadCost objective;
  private final double eps;
  private MachineAssignment best;
  private String method;
  private double cost;
  private double bound;

  Balance(
      UniformInstance instance,
      LoadCost objective,
      double eps,
      String maker,
      MachineAssignment start) {
    this.instance = instance;
    this.objective = objective;
    this.eps = eps;
    best = start;
    method = maker;
    cost = objective.of(instance, start);
    // No allocation beats loads that are as even as the grain allows.
    bound =
        objective.afterPouring(
            new long[instance.machines()], instance.work(), instance.jobs(), instance.grain());
  }

  /** Starts from LPT, and searches from there. */
  static Balance bySearch(UniformInstance instance, LoadCost objective, double eps, Budget budget) {
    Balance balance = new Balance(instance, objective, eps, Lpt.NAME, Lpt.assign(instance));
    balance.searchFrom(Lpt.NAME, balance.best, budget);
    return balance;
  }

  UniformInstance instance() {
    return instance;
  }

  LoadCost objective() {
    return objective;
  }

  MachineAssignment best() {
    return best;
  }

  String method() {
    return method;
  }

  double cost() {
    return cost;
  }

  double bound() {
    return Math.min(bound, cost);
  }

  /** The bound that would prove the best allocation. */
  double boundNeeded() {
    return LoadCost.certifying(cost, eps);
  }

  boolean isProven() {
    return bound >= boundNeeded();
  }

  /** Keeps the allocation if it is no worse, and tells whether it is better. */
  boolean offer(String maker, MachineAssignment allocation) {
    double before = cost;
    double offered = objective.of(instance, allocation);
    if (offered <= cost) {
      method = offered < cost ? maker : method;
      best = allocation;
      cost = offered;
    }
    return cost < before;
  }

  void raiseBound(double proven) {
    bound = Math.max(bound, proven);
  }

  void searchFrom(String maker, MachineAssignment start, Budget budget) {
    offer(maker, start);
    if (LoadCost.certifying(cost, eps / 100) > bound) {
      if (objective.isBottleneck()) {
        narrowRange(maker + Incumbent.IMPROVED, new PairSearch(instance, start, 1, budget));
      }
      PairSearch search =
          new PairSearch(instance, objective.isBottleneck() ? best : start, 1, budget);
      search.evenOut();
      String origin = objective.isBottleneck() ? method.replace(Incumbent.IMPROVED, "") : maker;
      offer(origin + Incumbent.IMPROVED, search.allocation());
    }
  }

  /** Bisects on the cost, each time trying to bring every load into the range that it allows. */
  private void narrowRange(String maker, PairSearch search) {
    double failed = bound;
    long[] ceilings = new long[instance.machines()];
    for (int round = 0; round < 12 && LoadCost.certifying(cost, eps / 4) > failed; round++) {
      double aim = (failed + cost) / 2;
      LoadCost.Range range = objective.loadsWithin(aim, instance.work());
      Arrays.fill(ceilings, range.ceiling());
      if (!search.fitInto(range.floor(), ceilings) || !offer(maker, search.allocation())) {
        failed = aim;
      }
    }
  }
}
