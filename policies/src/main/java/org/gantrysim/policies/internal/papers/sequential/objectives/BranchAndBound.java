package org.gantrysim.policies.internal.papers.sequential.objectives;

import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.planning.Budget;

/**
 * Proves a balance on few jobs by trying every machine for each job, longest first. It leaves a
 * branch once that cannot beat the best allocation by more than the accuracy.
 */
final class BranchAndBound {
  private static final int MOST_JOBS = 256;

  private final Balance balance;
  private final UniformInstance instance;
  private final Budget budget;
  private final long[] loads;
  private final int[] machineOf;
  private long stepsLeft;
  private double lowestCutOff = Double.POSITIVE_INFINITY;

  private BranchAndBound(Balance balance, long steps, Budget budget) {
    this.balance = balance;
    this.budget = budget;
    instance = balance.instance();
    loads = new long[instance.machines()];
    machineOf = new int[instance.jobs()];
    stepsLeft = steps;
  }

  static boolean suits(UniformInstance instance) {
    return instance.jobs() <= MOST_JOBS;
  }

  /** Improves the balance; its bound rises only if the search ends within the steps. */
  static void run(Balance balance, long steps, Budget budget) {
    if (balance.isProven() || !suits(balance.instance())) {
      return;
    }
    BranchAndBound search = new BranchAndBound(balance, steps, budget);
    if (search.explore(0, balance.instance().work(), 0)) {
      balance.raiseBound(Math.min(balance.cost(), search.lowestCutOff));
    }
  }

  /** Jobs of one size go onto ascending loads, so that no arrangement is visited twice. */
  private boolean explore(int job, long workLeft, long leastLoad) {
    if (job == instance.jobs()) {
      balance.offer("branch and bound", new MachineAssignment(instance, machineOf.clone()));
      return !balance.isProven();
    }
    stepsLeft -= loads.length;
    if (stepsLeft < 0 || (stepsLeft % 4096 < loads.length && budget.isSpent())) {
      return false;
    }
    int[] order = Orders.ascending(loads);
    long[] ascending = Orders.select(loads, order);
    double bound =
        balance
            .objective()
            .afterPouring(ascending, workLeft, instance.jobs() - job, instance.grain());
    long size = instance.size(job);
    boolean twinFollows = job + 1 < instance.jobs() && instance.size(job + 1) == size;
    for (int i = 0; i < order.length; i++) {
      if (bound >= balance.boundNeeded()) {
        lowestCutOff = Math.min(lowestCutOff, bound);
        break;
      }
      if (ascending[i] >= leastLoad && (i == 0 || ascending[i] > ascending[i - 1])) {
        machineOf[job] = order[i];
        loads[order[i]] += size;
        boolean finished = explore(job + 1, workLeft - size, twinFollows ? ascending[i] : 0);
        loads[order[i]] -= size;
        if (!finished) {
          return false;
        }
      }
    }
    return true;
  }
}
