package org.gantrysim.policies.internal.papers.sequential;

import com.google.auto.service.AutoService;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.papers.sequential.machines.Assignment;
import org.gantrysim.policies.internal.papers.sequential.machines.Farm;
import org.gantrysim.policies.internal.papers.sequential.machines.MakespanBounds;
import org.gantrysim.policies.internal.papers.sequential.machines.Multifit;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Outcome;

/** The policy {@code multifit}. */
@AutoService(PolicyProvider.class)
public final class MultifitProvider extends BaselineProvider {
  /** 7/5 over the 1.382 that Chen proved in 1991. */
  private static final double MARGIN = 1.01;

  @Override
  public String name() {
    return "multifit";
  }

  @Override
  public String summary() {
    return "Finds the shortest time into which first fit decreasing packs the jobs. For width 1.";
  }

  @Override
  public String guarantee() {
    return "13/11 OPT on identical processors, 1.4 OPT with speeds";
  }

  @Override
  public String source() {
    return "Coffman, Garey and Johnson, An application of bin-packing to multiprocessor scheduling;"
        + " Friesen and Langston, Bounds for Multifit scheduling on uniform processors";
  }

  @Override
  Outcome plan(FarmPlanning planning) {
    Farm farm = planning.farm();
    long bound = MakespanBounds.of(farm);
    Assignment assignment = Multifit.assign(farm, bound, 0);
    BigFraction ratio = farm.isIdentical() ? BigFraction.of(13, 11) : BigFraction.of(7, 5);
    boolean proven = roundingStaysWithin(farm, assignment, MARGIN);
    return Outcome.of(planning.plan(assignment), Guarantee.ratio(ratio), proven)
        .withLowerBound(bound);
  }
}
