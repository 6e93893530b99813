package org.gantrysim.policies.internal.portfolio;

import java.util.List;
import org.gantrysim.policies.testing.Inputs.Jobs;
import org.gantrysim.policies.testing.Inputs.Platforms;
import org.gantrysim.policies.testing.PlannerContract;

class ExactContractTest extends PlannerContract {
  @Override
  protected List<Case> cases() {
    return List.of(
        Case.of("exact", Platforms.UNEQUAL, Jobs.RIGID).sized(36, 3, 7),
        Case.of("exact:pure=true", Platforms.UNEQUAL, Jobs.ANY).sized(36, 0, 0),
        Case.of("exact", Platforms.ONE, Jobs.MONOTONE).sized(25, 0, 0),
        Case.of("exact:releases=batch", Platforms.UNEQUAL, Jobs.RIGID).sized(18, 0, 0),
        Case.of("exact:contiguous=true,pure=true", Platforms.UNEQUAL, Jobs.RIGID).sized(36, 0, 0),
        Case.of("exact:contiguous=true", Platforms.ONE, Jobs.ANY).sized(18, 0, 0),
        Case.of("exact:limit=0.1", Platforms.UNEQUAL, Jobs.RIGID)
            .sized(0, 3, 100)
            .notAlwaysProven());
  }
}
