package org.gantrysim.policies.internal.portfolio;

import java.util.List;
import org.gantrysim.policies.testing.Inputs.Jobs;
import org.gantrysim.policies.testing.Inputs.Platforms;
import org.gantrysim.policies.testing.PlannerContract;

class WidestFirstContractTest extends PlannerContract {
  @Override
  protected List<Case> cases() {
    return List.of(
        Case.of("widest-first", Platforms.IDENTICAL, Jobs.RIGID),
        Case.of("widest-first:pure=true", Platforms.IDENTICAL, Jobs.RIGID),
        Case.of("widest-first:runtimes=estimated", Platforms.ONE, Jobs.RIGID),
        Case.of("widest-first:contiguous=true", Platforms.IDENTICAL, Jobs.RIGID).notAlwaysProven(),
        Case.of("widest-first", Platforms.UNEQUAL, Jobs.RIGID).notAlwaysProven());
  }
}
