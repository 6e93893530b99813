package org.gantrysim.policies.internal.papers.strips;

import java.util.ArrayList;
import java.util.List;
import org.gantrysim.policies.testing.Inputs.Jobs;
import org.gantrysim.policies.testing.Inputs.Platforms;
import org.gantrysim.policies.testing.PlannerContract;

class StripsContractTest extends PlannerContract {
  @Override
  protected List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (String mode : List.of("", ":pure=true", ":contiguous=true")) {
      cases.add(Case.of("steinberg" + mode, Platforms.ONE, Jobs.RIGID));
      for (String name : List.of("nfdh", "ffdh", "balanced-shelves")) {
        cases.add(identical(name + mode));
      }
      for (String name : List.of("strips-2approx", "strips-afptas")) {
        // Without pure, each planted input costs a search.
        Case test = identical(name + mode);
        cases.add(mode.contains("pure") ? test : test.sized(18, 3, 12));
      }
    }
    cases.add(identical("strips-afptas:pure=true,grouping=linear"));
    cases.add(identical("strips-afptas:pure=true,eps=1").sized(9, 5, 5000));
    cases.add(identical("strips-afptas:pure=true,eps=0.5,grouping=linear").sized(9, 5, 5000));
    cases.add(identical("strips-afptas:pure=true,eps=1e-18").sized(9, 1, 100));
    return cases;
  }

  private static Case identical(String policy) {
    return Case.of(policy, Platforms.IDENTICAL, Jobs.RIGID);
  }
}
