package org.gantrysim.policies.internal.papers.sequential;

import com.google.auto.service.AutoService;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.papers.sequential.machines.MachineAssignment;
import org.gantrysim.policies.internal.papers.sequential.machines.Multifit;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;

/** The policy {@code multifit}. */
@AutoService(PolicyProvider.class)
public final class MultifitProvider extends BaselineProvider {
  /** 7/5 over the 1.382 that Chen proved in 1991. */
  private static final double MARGIN = 1.01;

  public MultifitProvider() {
    super(
        new Listing(
            "multifit",
            "Finds the shortest time into which first fit decreasing packs the jobs. For width 1.",
            "13/11 OPT on identical processors, 1.4 OPT with speeds",
            "Coffman, Garey and Johnson, An application of bin-packing to multiprocessor scheduling;"
                + " Friesen and Langston, Bounds for Multifit scheduling on uniform processors"),
        Multifit.NAME,
        MARGIN);
  }

  @Override
  BigFraction ratio(long machines, boolean identical) {
    return identical ? BigFraction.of(13, 11) : BigFraction.of(7, 5);
  }

  @Override
  MachineAssignment allocate(UniformInstance instance, long lowerBound) {
    return Multifit.assign(instance, lowerBound, 0);
  }
}
