package org.gantrysim.policies.internal.papers.clusters;

import java.util.List;
import java.util.stream.Stream;
import org.gantrysim.policies.testing.Inputs.Jobs;
import org.gantrysim.policies.testing.Inputs.Platforms;
import org.gantrysim.policies.testing.PlannerContract;

/** Nine inputs in a row have from one to nine clusters. */
class ClustersContractTest extends PlannerContract {
  @Override
  protected List<Case> cases() {
    Stream<Case> pure =
        Stream.of(
                "clusters-fast:pure=true",
                "clusters-aeptas:pure=true,eps=0.5",
                "clusters-aeptas:pure=true,eps=0.5,contiguous=true",
                "clusters-aeptas:pure=true",
                "clusters-2approx:pure=true",
                "clusters-2approx:pure=true,contiguous=true")
            .map(policy -> onClusters(policy).sized(18, 9, 200));
    // These spend up to a second on improving a plan of many jobs, so they get few.
    Stream<Case> byDefault =
        Stream.of(
                "clusters-fast",
                "clusters-aeptas",
                "clusters-aeptas:contiguous=true",
                "clusters-2approx",
                "clusters-2approx:contiguous=true")
            .map(policy -> onClusters(policy).sized(9, 9, 6));
    Stream<Case> withoutProof =
        Stream.of(onClusters("clusters-fast:contiguous=true").sized(9, 0, 0).notAlwaysProven());
    return Stream.of(pure, byDefault, withoutProof).flatMap(cases -> cases).toList();
  }

  private static Case onClusters(String policy) {
    return Case.of(policy, Platforms.IDENTICAL, Jobs.RIGID);
  }
}
