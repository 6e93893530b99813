package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.gantrysim.reports.PredictionError;
import org.gantrysim.reports.RunStatistics;
import org.gantrysim.scenarios.internal.cli.Answers;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jobs of 100, 40, 10 and 50 s; all but the third are predicted to take 50 s. */
class PredictionErrorTest {
  @TempDir private Path folder;
  private Path file;
  private Trace trace;

  /** First come, first served, on whichever platform is idle. */
  private static final class Guesser implements Policy {
    private final Deque<Integer> queue = new ArrayDeque<>();

    @Override
    public void arrived(int job) {
      queue.add(job);
    }

    @Override
    public void decide(Simulation simulation) {
      queue.stream()
          .filter(job -> job != 2)
          .forEach(job -> simulation.notePrediction(job, 50 * Time.SECOND));
      for (int platform = 0; platform < simulation.platforms().size(); platform++) {
        if (!queue.isEmpty() && simulation.free(platform) > 0) {
          simulation.start(queue.remove(), platform);
        }
      }
    }
  }

  @BeforeEach
  void writeTrace() throws IOException {
    file =
        Files.writeString(
            folder.resolve("trace.csv"),
            "id,release,runtime,estimate,width\na,0,100,400,1\nb,0,40,80,1\nc,0,10,1000,1\nd,0,50,50,1\n");
    trace = Trace.read(file);
  }

  private Result guessed() {
    return Gantry.replayWith(trace, Platform.parse("slow=1", "fast=1@2"), "guess", new Guesser());
  }

  @Test
  void predictionsAndEstimatesOfTheSameJobsAreMeasuredAtSpeedOne() {
    Result result = guessed();

    assertThat(result.statistics().total().predictions())
        .isEqualTo(new PredictionError(3, 20, (0.5 + 0.8 + 1) / 3, 1 / 3.0, 340 / 3.0, 1.75 / 3));
    assertThat(result.statistics().platforms().get(1).predictions())
        .isEqualTo(new PredictionError(2, 5, 0.9, 0, 20, 0.75));
    assertThat(result.toText())
        .containsPattern("as predicted +3 +20s +76.7% +33.3%")
        .containsPattern("as users estimated +3 +1m 53s +58.3%");
  }

  @Test
  void theWarmUpIsLeftOut() {
    RunStatistics statistics = guessed().afterWarmup("2jobs").statistics();

    assertThat(statistics.total().predictions()).isEqualTo(new PredictionError(1, 0, 1, 0, 0, 1));
    assertThat(statistics.platforms().get(0).predictions()).isNull();
  }

  @Test
  void aPolicyThatPredictsNothingHasNoFigures() {
    Result result = Gantry.replay(trace, Platform.parse("1"), "fcfs");

    assertThat(result.toText() + result.toJson()).doesNotContain("predict");
    assertThatThrownBy(() -> Gantry.size().policy("fcfs").target("prediction.error<=1m").run(trace))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("fcfs predicts no run times");
  }

  @Test
  void validateHoldsTheSummaryAgainstTheColumn() throws IOException {
    Path out = folder.resolve("out");
    guessed().write(out);
    Path jobs = out.resolve("jobs.csv");
    String written = Files.readString(jobs);

    assertThat(Answers.rows(jobs))
        .extracting(row -> row.get("prediction"))
        .containsExactly("50", "50", "", "50");
    assertThat(Trace.read(jobs).warnings()).isEmpty();
    assertThat(Answers.command("validate", file, out).out()).startsWith("Valid");
    Files.writeString(jobs, written.strip());
    assertThat(Answers.command("validate", file, out).out()).startsWith("Valid");
    Files.writeString(jobs, written.replaceFirst(",50\n", ",80\n"));
    assertThat(Answers.command("validate", file, out).out())
        .contains("total: prediction.error is 20, but the schedule gives 10");
    Files.writeString(jobs, written.replace(",50\n", ",\n"));
    assertThat(Answers.command("validate", file, out).out()).contains("the schedule has none");
    Files.writeString(jobs, written.replaceFirst(",50\n", ",x\n"));
    assertThat(Answers.command("validate", file, out).err()).contains("jobs.csv:2: prediction");
  }

  @Test
  void aComparisonNamesTheFiguresAndSaysWhoLacksThem() {
    Comparison comparison =
        Gantry.compare()
            .platforms("1")
            .policy("fcfs")
            .policy("guess", Guesser::new)
            .statistic("prediction.error");
    ComparisonResult halves = comparison.batches(2).run(trace);

    assertThat(halves.toText())
        .contains("20s ± ", "not both predict", "fcfs predicts no run times");
    assertThat(comparison.batches(4).run(trace).toText()).containsPattern("guess +20s\n");
  }
}
