package org.gantrysim.policies.internal.portfolio;

import java.util.List;
import org.gantrysim.policies.testing.Inputs.Jobs;
import org.gantrysim.policies.testing.Inputs.Platforms;
import org.gantrysim.policies.testing.PlannerContract;

class AutoContractTest extends PlannerContract {
  @Override
  protected List<Case> cases() {
    return List.of(
        Case.of("auto:limit=0.2", Platforms.UNEQUAL, Jobs.RIGID).sized(24, 3, 100),
        Case.of("auto:limit=0.2", Platforms.UNEQUAL, Jobs.ANY).sized(12, 2, 50),
        Case.of("auto:limit=0.2", Platforms.ONE, Jobs.MONOTONE).sized(12, 1, 50),
        Case.of("auto:limit=0.2", Platforms.UNEQUAL, Jobs.SEQUENTIAL).sized(12, 1, 50),
        Case.of("auto:limit=0.2,contiguous=true", Platforms.IDENTICAL, Jobs.RIGID)
            .sized(18, 3, 100),
        Case.of("auto:limit=0.2,releases=batch", Platforms.UNEQUAL, Jobs.RIGID).sized(12, 3, 100),
        Case.of("auto:limit=0", Platforms.UNEQUAL, Jobs.ANY));
  }
}
