package org.gantrysim.policies.internal.papers.sequential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Time;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstances;
import org.gantrysim.policies.testing.Inputs.Jobs;
import org.gantrysim.policies.testing.Inputs.Platforms;
import org.gantrysim.policies.testing.PlannerContract;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequentialContractTest extends PlannerContract {
  @Override
  protected List<Case> cases() {
    List<Case> cases = new ArrayList<>();
    for (String policy :
        List.of(
            "lpt",
            "multifit",
            "multifit:pure=true",
            "eptas",
            "eptas:eps=0.005,contiguous=true",
            "eptas:pure=true,eps=0.3",
            "eptas:pure=true,eps=0.05")) {
      cases.add(Case.of(policy, Platforms.SIZES, Jobs.SEQUENTIAL).sized(24, 4, 120));
      cases.add(Case.of(policy, Platforms.UNEQUAL, Jobs.SEQUENTIAL).sized(24, 4, 120));
    }
    return cases;
  }

  /** The contract for the other objectives, whose values are taken from the replayed schedule. */
  @ParameterizedTest
  @CsvSource({
    "1, 0.1, false",
    "2, 0.1, false",
    "2, 0.0005, false",
    "2, 0.05, true",
    "3.5, 0.01, true",
    "100, 0.01, false",
    "0, 0.1, false",
    "0, 0.005, false",
    "0, 0.3, true",
    "0, 0.03, true"
  })
  void keepsItsGuaranteeForANormOrTheLeastLoad(double p, double eps, boolean pure) {
    String policy =
        "eptas:eps="
            + eps
            + ",pure="
            + pure
            + (p == 0 ? ",objective=max-min" : ",objective=norm,p=" + p);
    ToDoubleFunction<long[]> cost =
        loads ->
            p == 0
                ? -Arrays.stream(loads).min().orElseThrow() / 1e6
                : Math.pow(
                    Arrays.stream(loads).mapToDouble(load -> Math.pow(load / 1e6, p)).sum(), 1 / p);
    for (int seed = 0; seed < 20; seed++) {
      Random random = UniformInstances.random(seed);
      int machines = 2 + random.nextInt(3);
      long grain = seed % 2 == 0 ? 1 : Time.SECOND;
      long[] runtimes =
          random
              .longs(3 + random.nextInt(7), 1, 40 * Time.SECOND / grain)
              .map(t -> t * grain)
              .toArray();

      Schedule schedule =
          UniformInstances.run(policy, Platform.parse("1@2", (machines - 1) + "@2"), runtimes);

      long[] loads = new long[machines];
      for (int job = 0; job < runtimes.length; job++) {
        loads[(int) schedule.processors(job).first(0)] +=
            schedule.finish(job) - schedule.start(job);
      }
      double[] speeds = DoubleStream.generate(() -> 2).limit(machines).toArray();
      double optimum = UniformInstances.least(runtimes, UniformInstances.machines(speeds), cost);
      double sign = p == 0 ? -1 : 1;
      Findings findings = schedule.findings();
      double ratio = Double.parseDouble(findings.guarantee().statement().replace(" OPT", ""));
      assertThat(findings.guarantee().proven()).as("seed " + seed).isTrue();
      assertThat(ratio).isCloseTo(1 + sign * eps, within(1e-12));
      assertThat(sign * findings.objective().value())
          .isCloseTo(cost.applyAsDouble(loads), within(1e-9));
      assertThat(cost.applyAsDouble(loads)).isLessThanOrEqualTo(ratio * optimum + 1e-9);
      assertThat(sign * findings.objective().bound()).isLessThanOrEqualTo(optimum + 1e-9);
    }
  }
}
