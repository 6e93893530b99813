package org.gantrysim.policies.internal.papers.moldable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gantrysim.policies.internal.papers.moldable.Fixtures.run;
import static org.gantrysim.policies.internal.papers.moldable.Fixtures.tables;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.LowerBounds;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the moldable policies accept, and how they refuse the rest. */
class ModelTest {
  static List<String> policies() {
    return List.of(
        "moldable-2approx",
        "moldable-fptas",
        "moldable-shelves",
        "moldable-compressed",
        "moldable-linear");
  }

  @ParameterizedTest
  @MethodSource("policies")
  void tableWhoseWorkFallsIsRefusedWithJobWidthAndRemedy(String policy) {
    assertThatThrownBy(() -> run(tables("9 5", "100 60 30"), "8", policy))
        .isInstanceOf(InputException.class)
        .hasMessage(
            policy
                + " needs monotone jobs, but job 2 does less work at width 3 (30 s) than at width 2 (60 s);"
                + " correct its table, or use platforms-afptas, which takes any curve");
  }

  @Test
  void tableWhoseTimeRisesIsRefused() {
    assertThatThrownBy(() -> run(tables("100 60 50 70"), "8", "moldable-linear"))
        .hasMessageContaining("job 1 is slower at width 4 (70 s) than at width 3 (50 s)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"100 49.9999", "100 100.0002", "100 100.00008 100.00016", "600 299.9998 199.9997"})
  void missesBeyondAMillionthAreRefusedEvenIfTheyComeInSmallSteps(String table) {
    assertThatThrownBy(() -> run(tables(table), "8", "moldable-linear"))
        .hasMessageContaining("needs monotone jobs");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"100 50 33.333333", "100 49.99995", "100 100.0001", "0.1 0.05 0.0333333333 0.025"})
  void missesByRoundingAreAcceptedAndKeepTheGuarantee(String table) {
    for (String policy : policies()) {
      Schedule schedule = run(tables(table, table, table), "8", policy + ":pure=true");
      assertThat(schedule.findings().guarantee().proven()).as(policy).isTrue();
    }
  }

  @Test
  void lowerBoundHoldsForATableThatMissesByRounding() {
    Workload jobs = tables("1000 499.9996", "1000 499.9996", "1000 499.9996");
    assertThat(LowerBounds.makespan(run(jobs, "2", "moldable-shelves:pure=true")))
        .isEqualTo(Time.parse("1499.9988"));
  }

  @Test
  void longTablePrintedToSixDecimalsIsAccepted() {
    String table =
        IntStream.rangeClosed(1, 500)
            .mapToObj(width -> String.format(Locale.ROOT, "%.6f", 10.0 / width))
            .collect(Collectors.joining(" "));
    assertThat(run(tables(table), "500", "moldable-linear").makespan())
        .isEqualTo(Time.parse("0.02"));
  }

  @Test
  void entriesBeyondThePlatformDoNotMatter() {
    assertThat(run(tables("100 60 500"), "2", "moldable-linear").makespan())
        .isEqualTo(60 * Time.SECOND);
  }

  @ParameterizedTest
  @MethodSource("policies")
  void severalPlatformsAreRefused(String policy) {
    assertThatThrownBy(() -> run(tables("100 60"), "2x8", policy))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(policy + " plans one platform, not 2", "platforms-afptas");
  }

  @ParameterizedTest
  @MethodSource("policies")
  void rigidJobOnOneProcessorIsMonotone(String policy) {
    assertThat(run(mixed(1), "4", policy).makespan()).isEqualTo(10 * Time.SECOND);
  }

  @Test
  void onlyTheTwoApproximationTakesAWiderRigidJob() {
    assertThat(run(mixed(3), "6", "moldable-2approx").makespan()).isEqualTo(10 * Time.SECOND);
    for (String policy : policies().subList(1, 5)) {
      assertThatThrownBy(() -> run(mixed(3), "6", policy))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("job 1 is rigid at width 3", "--moldable", "moldable-2approx");
    }
  }

  private static Workload mixed(int rigidWidth) {
    return Workload.builder()
        .add(0, 10 * Time.SECOND, rigidWidth)
        .add(0, 30 * Time.SECOND, 1)
        .speedUp(SpeedUp.parse("linear"))
        .build();
  }
}
