package org.gantrysim.policies.internal.papers.platforms;

import java.util.List;
import org.gantrysim.policies.testing.Inputs.Jobs;
import org.gantrysim.policies.testing.Inputs.Platforms;
import org.gantrysim.policies.testing.PlannerContract;

class PlatformsContractTest extends PlannerContract {
  @Override
  protected List<Case> cases() {
    return List.of(
        searching("", Jobs.RIGID),
        searching(":releases=ahead", Jobs.ANY),
        searching(":contiguous=true", Jobs.ANY),
        searching(":contiguous=true,releases=ahead,grouping=linear", Jobs.RIGID),
        pure("", Jobs.RIGID),
        pure(",eps=1", Jobs.ANY),
        pure(",grouping=linear,eps=0.5,contiguous=true", Jobs.RIGID),
        pure(",releases=ahead,eps=0.5,contiguous=true", Jobs.RIGID),
        pure(",releases=ahead,eps=0.5,grouping=linear", Jobs.ANY));
  }

  /**
   * The search takes a second on a planted input, so {@link GuidedPlansTest} has those, in a hurry.
   */
  private static Case searching(String options, Jobs jobs) {
    return Case.of("platforms-afptas" + options, Platforms.UNEQUAL, jobs).sized(16, 0, 0);
  }

  private static Case pure(String options, Jobs jobs) {
    return Case.of("platforms-afptas:pure=true" + options, Platforms.UNEQUAL, jobs)
        .sized(36, 6, 300);
  }
}
