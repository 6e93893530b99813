package org.gantrysim.reports.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.RunStatistics;
import org.junit.jupiter.api.Test;

class RunReportTest {
  private static final Findings CUT_SHORT =
      new Findings(
          new Findings.Guarantee("1.1 OPT", false),
          0,
          new Findings.Objective("sum of squares", Double.POSITIVE_INFINITY, 12.5),
          true,
          List.of("It knew the run times."));

  @Test
  void theTextShowsAllThatAPolicyFound() {
    assertThat(report().toText())
        .contains(
            "3599.999999 s, gap below 0.01%",
            "1.1 OPT, not proven",
            "sum of squares = Infinity; no schedule beats 12.5",
            "Time limit   reached",
            "It knew the run times.");
  }

  @Test
  void theSummaryHoldsAllThatAPolicyFound() throws IOException {
    JsonNode summary = new ObjectMapper().readTree(report().toJson());

    assertThat(summary.get("guarantee"))
        .hasToString("{\"statement\":\"1.1 OPT\",\"proven\":false,\"vacuous\":false}");
    assertThat(summary.get("objective"))
        .hasToString("{\"name\":\"sum of squares\",\"value\":null,\"bound\":12.5}");
    assertThat(summary.get("limit_reached").asBoolean()).isTrue();
    assertThat(summary.get("notes")).hasToString("[\"It knew the run times.\"]");
  }

  @Test
  void eachFigureStandsInTheSummaryUnderItsOwnName() throws IOException {
    RunReport report = report();
    JsonNode total = new ObjectMapper().readTree(report.toJson()).get("total");

    for (Figure figure : Figure.COMMON) {
      assertThat(total.at("/" + figure.path().replace('.', '/')).asDouble(-1))
          .isEqualTo(Figure.named(figure.path()).of(report.statistics().total()));
    }
  }

  /** Two hundred jobs of 18 s, one after the other. */
  private static RunReport report() {
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < 200; job++) {
      jobs.add(0, 18 * Time.SECOND, 2);
    }
    Policy policy =
        new Policy() {
          private int next;

          @Override
          public void decide(Simulation simulation) {
            if (next < simulation.jobCount()) {
              simulation.start(next++, 0);
            }
          }

          @Override
          public Findings findings() {
            return CUT_SHORT;
          }
        };
    Schedule schedule = Simulation.run(jobs.build(), Platform.parse("3"), policy);
    return new RunReport(
        "own",
        new Account("made up", 200, 200, Map.of(), Map.of(), 0, Account.Dates.NONE),
        schedule,
        RunStatistics.of(schedule),
        Time.HOUR - 1,
        null,
        null,
        null,
        List.of(),
        "",
        null,
        null);
  }
}
