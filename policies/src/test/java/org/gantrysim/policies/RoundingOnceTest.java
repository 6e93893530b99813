package org.gantrysim.policies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Instance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A moldable job's time is rounded up once, after its curve and its platform's speed. */
class RoundingOnceTest {
  @ParameterizedTest
  @CsvSource({
    "easy:mold=true, 3@0.5, 10, 7",
    "easy, 3@0.5, 10, 7",
    "conservative, 3@0.5, 10, 7",
    "moldable-linear, 3@0.5, 10, 7",
    "platforms-afptas, 3@0.5, 10, 7",
    "widest-first, 3@0.5, 10, 7",
    "easy:mold=true, 3@1.5, 4, 1",
    "auto, 3@1.5, 4, 1",
    "moldable-linear, 3@0.1, 9, 30"
  })
  void jobsFollowEachOtherWithoutAGap(String policy, String platform, long work, long duration) {
    // Each job is given on more processors than there are, so every policy has to rescale it.
    Workload.Builder builder = Workload.builder();
    for (int job = 0; job < 3; job++) {
      builder.add(job * duration, 1, (int) work).speedUp(SpeedUp.parse("linear"));
    }
    Workload jobs = builder.build();
    List<Platform> platforms = Platform.parse(platform);

    Schedule schedule = Simulation.run(jobs, platforms, Policies.create(policy));

    assertThat(platforms.get(0).runtime(jobs, 0, 3)).isEqualTo(duration);
    assertThat(schedule.makespan()).isEqualTo(3 * duration);
    assertThat(Bounds.best(Instance.of(jobs, platforms))).isEqualTo(3 * duration);
  }

  @Test
  void lowerBoundDoesNotRoundWorkUpAtAFractionalSpeed() {
    // On one processor each job takes 4/3 microseconds at speed 1, and so one at speed 1.5.
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < 30; job++) {
      jobs.add(0, 1, 2).speedUp(SpeedUp.parse("amdahl:0.5"));
    }
    assertThat(Bounds.best(Instance.of(jobs.build(), Platform.parse("1@1.5")))).isBetween(20L, 30L);
  }
}
