package org.gantrysim.policies.internal.papers.sequential;

import java.util.Objects;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.MakespanBounds;
import org.gantrysim.policies.internal.papers.sequential.machines.PairSearch;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.jspecify.annotations.Nullable;

/**
 * The incumbent of a batch of sequential jobs, in terms of machines. It takes allocations and
 * refuted guesses; only the last allocation is written out as a plan, which a million jobs notice.
 */
final class UniformIncumbent {
  private final Incumbent best;
  private final UniformBatch batch;
  private final UniformInstance instance;
  private @Nullable MachineAssignment allocation;

  /** The method from whose result the allocation comes, perhaps by search. */
  private String origin = "";

  UniformIncumbent(Incumbent best) {
    this.best = best;
    batch = new UniformBatch(best.batch());
    instance = batch.instance();
    best.raise(MakespanBounds.of(instance));
  }

  UniformInstance instance() {
    return instance;
  }

  /** Takes note of a proof that no plan is as short as the guess. */
  void refute(long guess) {
    best.raise(instance.roundUp(guess + 1));
  }

  void offer(String maker, MachineAssignment other) {
    offer(maker, "", other);
  }

  private boolean offer(String maker, String refinement, MachineAssignment other) {
    boolean shorter = best.offer(maker + refinement, other.makespan(), () -> batch.plan(other));
    if (shorter) {
      allocation = other;
      origin = maker;
    }
    return shorter;
  }

  void searchFromBest() {
    searchFrom(origin, Objects.requireNonNull(allocation));
  }

  /**
   * Searches locally from the allocation, bisecting on the makespan to aim for down to a small part
   * of eps, and tells whether the plan got shorter.
   */
  boolean searchFrom(String maker, MachineAssignment start) {
    double gap = Math.max(best.settings().eps().doubleValue() / 16, 1e-6);
    long before = best.makespan();
    offer(maker, start);
    PairSearch search =
        new PairSearch(instance, start, best.batch().share(), best.settings().budget());
    long low = best.lowerBound();
    while ((double) (best.makespan() - low) > gap * (double) low) {
      long aim = low + (best.makespan() - low) / 2;
      if (!search.fitInto(0, instance.capacities(aim))
          || !offer(maker, Incumbent.IMPROVED, search.allocation())) {
        low = instance.roundUp(aim + 1);
      }
    }
    return best.makespan() < before;
  }
}
