package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.policies.LowerBounds;
import org.gantrysim.scenarios.testing.Measure;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("shared")
class PlatformsReplayTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        ":pure=true",
        ":contiguous=true",
        ":releases=ahead",
        ":releases=ahead,pure=true"
      })
  void replaysAllOfKthOnUnequalPlatforms(String options) {
    Workload jobs = Trace.read(SharedData.path("swf/KTH-SP2.swf.gz")).workload();
    Measure.Replay replay =
        Measure.replay(jobs, Platform.parse("100", "32@1.5", "16@2"), "platforms-afptas" + options);

    assertThat(replay.schedule().workload().size()).isEqualTo(28_481);
    assertThat(replay.proven()).isTrue();
    assertThat(replay.ratio(LowerBounds.makespan(replay.schedule()))).isBetween(1.0, 1.5);
  }
}
