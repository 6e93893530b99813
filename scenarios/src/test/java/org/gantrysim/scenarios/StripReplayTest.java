package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.policies.LowerBounds;
import org.gantrysim.scenarios.testing.KnownOptimum;
import org.gantrysim.scenarios.testing.Measure;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The strip packers on a real log and on the public strip-packing instances. */
@Tag("shared")
class StripReplayTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "nfdh 2x100",
        "ffdh 100",
        "balanced-shelves 2x100",
        "steinberg 100",
        "strips-2approx:contiguous=true 2x100",
        "strips-2approx:pure=true 3x100",
        "strips-afptas 100",
        "strips-afptas:pure=true,grouping=linear 100"
      })
  void replaysAllOfKthInBatches(String policy, String platforms) {
    Workload jobs = Trace.read(SharedData.path("swf/KTH-SP2.swf.gz")).workload();
    Measure.Replay replay = Measure.replay(jobs, Platform.parse(platforms), policy);

    assertThat(replay.schedule().workload().size()).isEqualTo(28_481);
    assertThat(replay.proven()).isTrue();
    assertThat(replay.ratio(LowerBounds.makespan(replay.schedule()))).isBetween(1.0, 2.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "steinberg:pure=true 2",
        "strips-2approx:pure=true 2",
        "ffdh:pure=true 2.7",
        "strips-afptas:pure=true,grouping=linear 884.1"
      })
  void keepsTheRatioThatItsGuaranteeImpliesOnPublicInstances(String policy, double worst)
      throws IOException {
    for (KnownOptimum instance : KnownOptimum.in("strip")) {
      Measure.Replay replay = Measure.replay(instance.jobs(), instance.platforms(), policy);

      assertThat(replay.ratio(instance.optimum())).as(instance.name()).isBetween(1.0, worst);
      assertThat(LowerBounds.makespan(replay.schedule()))
          .as(instance.name())
          .isLessThanOrEqualTo(instance.optimum());
    }
  }
}
