package org.gantrysim.policies.internal.papers.sequential;

import com.google.auto.service.AutoService;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.papers.sequential.machines.Lpt;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;

/** The policy {@code lpt}. */
@AutoService(PolicyProvider.class)
public final class LptProvider extends BaselineProvider {
  /** 19/12 over the 1 + 1/sqrt(3) that Kovacs proved in 2010. */
  private static final double MARGIN = 1.003;

  public LptProvider() {
    super(
        new Listing(
            "lpt",
            "Longest job first, each onto the processor that finishes it earliest. For width 1.",
            "(4/3 - 1/(3m)) OPT on m identical processors, 19/12 OPT with speeds",
            "Graham, Bounds on multiprocessing timing anomalies;"
                + " Dobson, Scheduling independent tasks on uniform processors"),
        Lpt.NAME,
        MARGIN);
  }

  @Override
  BigFraction ratio(long machines, boolean identical) {
    return identical ? BigFraction.of(4 * machines - 1, 3 * machines) : BigFraction.of(19, 12);
  }

  @Override
  MachineAssignment allocate(UniformInstance instance, long lowerBound) {
    return Lpt.assign(instance);
  }
}
