package org.gantrysim.policies.internal.planning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.junit.jupiter.api.Test;

class GuaranteeTest {
  @Test
  void statementIsExactOrRoundedUp() {
    assertThat(Guarantee.ratio(1).statement()).isEqualTo("OPT");
    assertThat(Guarantee.ratio(BigFraction.of(3, 2)).plusPmax(1).statement())
        .isEqualTo("1.5 OPT + pmax");
    assertThat(Guarantee.ratio(BigFraction.of(7, 3)).plusPmax(1).doubled().statement())
        .isEqualTo("14/3 OPT + 2 pmax");
    assertThat(Guarantee.ratio(BigFraction.of(3001, 3000)).statement()).isEqualTo("1.000334 OPT");
    assertThat(Guarantee.ratio(1).plusPmax(123_456_789).statement())
        .isEqualTo("OPT + 123456789 pmax");
  }

  @Test
  void longerPlanLosesTheProofUnlessABoundCertifiesIt() {
    Instance instance = Instance.of(Workload.builder().add(0, 10, 1).build(), Platform.parse("1"));
    Outcome outcome =
        new Outcome(
            startingAt(instance, 0), "by hand", Guarantee.ratio(2), true, 0, null, List.of());

    assertThat(outcome.withPlan(startingAt(instance, 10)).proven()).isFalse();
    assertThat(outcome.withPlan(startingAt(instance, 10)).certified().proven()).isTrue();
    assertThat(outcome.withPlan(startingAt(instance, 11)).certified().proven()).isFalse();
  }

  private static Plan startingAt(Instance instance, long start) {
    Plan plan = new Plan(instance);
    plan.place(0, 0, start);
    return plan;
  }
}
