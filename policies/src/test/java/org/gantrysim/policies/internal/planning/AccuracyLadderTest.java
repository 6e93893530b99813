package org.gantrysim.policies.internal.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.Tries;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.testing.Inputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Without pure, a smaller eps gives no longer plan. */
class AccuracyLadderTest {
  private static final List<String> FALLING = List.of("1", "0.4", "0.25", "0.1", "0.07", "0.02");

  /** Every paper's planner whose options say that eps matters. */
  static Stream<String> planners() {
    return Policies.all().stream()
        .filter(provider -> provider.getClass().getPackageName().contains(".papers."))
        .filter(
            provider ->
                provider.options().stream()
                    .anyMatch(
                        option ->
                            option.name().equals("eps")
                                && option.description().contains("accuracy")))
        .map(PolicyProvider::name);
  }

  @ParameterizedTest
  @MethodSource("planners")
  void aSmallerEpsGivesNoLongerPlan(String planner) {
    Inputs.Jobs kind =
        planner.equals("eptas")
            ? Inputs.Jobs.SEQUENTIAL
            : planner.startsWith("moldable") ? Inputs.Jobs.MONOTONE : Inputs.Jobs.RIGID;
    List<Platform> platforms = Platform.parse(kind == Inputs.Jobs.RIGID ? "2x8" : "5");
    for (int round = 0; round < Tries.of(6); round++) {
      Workload jobs =
          new Inputs(Inputs.Platforms.IDENTICAL, kind)
              .randomJobs(new Random(round), platforms, kind == Inputs.Jobs.SEQUENTIAL ? 13 : 6, 0);
      long longest = Long.MAX_VALUE;
      for (String eps : FALLING) {
        String policy = planner + ":eps=" + eps + ",contiguous=" + (round % 2 == 1);
        Schedule schedule = Simulation.run(jobs, platforms, Policies.create(policy));
        assertThat(schedule.makespan())
            .as(policy + ", round " + round)
            .isLessThanOrEqualTo(longest);
        assertThat(schedule.findings().guarantee().proven()).as(policy).isTrue();
        longest = schedule.makespan();
      }
    }
  }

  @Test
  void keepsThePlanOfACoarserRungWhereTheConstructionGetsWorse() {
    List<Double> tried = new ArrayList<>();
    Outcome outcome = run(BigFraction.of(1, 10), tried);

    assertThat(tried).containsExactly(1.0, 0.5, 0.3, 0.2, 0.1);
    assertThat(outcome.method()).isEqualTo("eps 0.5");
    assertThat(outcome.plan().makespan()).isEqualTo(10);
  }

  @Test
  void goesBelowAnEpsBetweenRungsOnlyForAProofAndStatesItsOwnGuarantee() {
    List<Double> tried = new ArrayList<>();
    Outcome outcome = run(BigFraction.of(2, 5), tried);

    assertThat(tried).containsExactly(1.0, 0.5, 0.3);
    assertThat(outcome.guarantee().statement()).isEqualTo("1.4 OPT");
    assertThat(outcome.proven()).isTrue();
  }

  /** Two jobs, which the construction runs side by side at eps = 0.5 only. */
  private static Outcome run(BigFraction eps, List<Double> tried) {
    Workload.Builder jobs = Workload.builder();
    jobs.add(0, 10, 1);
    jobs.add(0, 10, 1);
    Instance batch = Instance.of(jobs.build(), Platform.parse("2x1"));
    Algorithm erratic =
        new Algorithm() {
          @Override
          public Guarantee guarantee(Instance of, PlannerSettings settings) {
            return Guarantee.ratio(settings.eps().add(1));
          }

          @Override
          public void quick(Incumbent best) {
            best.offer("in a row", plan(false));
          }

          @Override
          public void construct(Incumbent best) {
            double rung = best.settings().eps().doubleValue();
            tried.add(rung);
            best.offerProven("eps " + rung, plan(rung == 0.5));
          }

          private Plan plan(boolean sideBySide) {
            Plan plan = new Plan(batch);
            plan.place(0, 0, 0);
            plan.place(1, sideBySide ? 1 : 0, sideBySide ? 0 : 10);
            return plan;
          }
        };
    PlannerSettings settings = new PlannerSettings(eps, false, false, false, Budget.unlimited());
    return new AccuracyLadder(new Driver(erratic, settings), false).plan(batch);
  }
}
