package org.gantrysim.scenarios.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.RETURNS_MOCKS;
import static org.mockito.Mockito.atLeastOnce;
import static org.mockito.Mockito.contains;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.InputException;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.scenarios.Monitor;
import org.gantrysim.scenarios.internal.cli.Answers;
import org.gantrysim.scenarios.internal.cli.Invocation;
import org.gantrysim.scenarios.internal.experiments.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mockito.ArgumentCaptor;

/** Job arrays on a stand-in for Slurm, whose tasks run in this process. */
class JobArrayTest {
  private static final String STUDY =
      "workloads: { m: { model: poisson, jobs: 20, processors: 2 } }\nreplications: 7";

  @TempDir private Path folder;
  private final List<List<String>> submissions = new ArrayList<>();
  private final Monitor monitor = mock(Monitor.class, RETURNS_MOCKS);
  private String configuration =
      "MaxArraySize            = 1001\nSchedulerParameters = bf_interval=2,max_array_tasks=3";
  private Slurm.Shell squeue =
      command -> new Slurm.Reply(1, "slurm_load_jobs error: Invalid job id specified");
  private Runnable whilePending = () -> {};
  private List<String> options = List.of("--time=5");
  private Map<String, Integer> arraySizes = Map.of();
  private int submitLimit = Integer.MAX_VALUE;
  private boolean trialsMeetTheLimit = true;

  private Slurm.Reply scontrol(List<String> command) {
    if (!command.get(1).startsWith("--clusters=")) {
      return new Slurm.Reply(0, configuration);
    }
    Integer size = arraySizes.get(command.get(1).substring("--clusters=".length()));
    return size == null
        ? new Slurm.Reply(1, "No cluster known by database")
        : new Slurm.Reply(0, "MaxArraySize = " + size);
  }

  private static int tasksOf(List<String> sbatch) {
    return Integer.parseInt(sbatch.get(sbatch.size() - 3).replace("--array=0-", "")) + 1;
  }

  /** Has squeue list each group of "STATE|REASON" tasks once, and then none. */
  private void queue(String... polls) {
    Iterator<String> next = List.of(polls).iterator();
    Path script = ArrayTask.script(folder.resolve("slurm/1"));
    squeue =
        command ->
            new Slurm.Reply(
                0,
                "CLUSTER: west\n"
                    + (next.hasNext()
                        ? (next.next() + " ").replace(" ", "|" + script + "\n")
                        : ""));
  }

  private Slurm.Reply answer(List<String> command) throws IOException, InterruptedException {
    return switch (command.get(0)) {
      case "scontrol" -> scontrol(command);
      case "sacctmgr" -> new Slurm.Reply(0, String.join("\n", arraySizes.keySet()));
      case "squeue" -> squeue.run(command);
      default -> {
        boolean trial = command.contains("--test-only");
        if (tasksOf(command) > submitLimit && (!trial || trialsMeetTheLimit)) {
          yield new Slurm.Reply(1, "sbatch: error: QOSMaxSubmitJobPerUserLimit");
        }
        if (trial) {
          yield new Slurm.Reply(0, "sbatch: Job 41 to start at 2026-01-01T00:00:00");
        }
        submissions.add(command);
        whilePending.run();
        Path submission = Path.of(command.get(command.size() - 1)).getParent();
        for (int task = 0; Files.exists(ArrayTask.file(submission, task)); task++) {
          ArrayTask.run(
              folder.resolve("s.yaml"),
              folder,
              ArrayTask.file(submission, task),
              new Workers(1),
              mock(Monitor.class, RETURNS_MOCKS));
        }
        yield new Slurm.Reply(0, "sbatch: a word from the site\n42;west");
      }
    };
  }

  private StudySummary submit(String text) throws IOException {
    Grid study =
        StudyFile.read(Files.writeString(folder.resolve("s.yaml"), text), List.of(), warning -> {});
    try (StudyFolder out = new StudyFolder(study, folder, monitor)) {
      out.runOnSlurm(new Slurm(this::answer), 32, options);
      return out.merge(List.of(), List.of());
    }
  }

  private Runnable writing(String name, String text) {
    return () -> {
      try {
        Files.writeString(folder.resolve(name), text);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  @Test
  void tasksKeepTheJobsOfRunsThatWereStoredWithout() throws IOException {
    submit(STUDY);
    assertThat(submit(STUDY + "\nkeep-jobs: true").failed()).isZero();

    assertThat(submissions).hasSize(2);
    assertThat(Answers.rows(folder.resolve("runs.csv")))
        .hasSize(7)
        .allSatisfy(
            run -> assertThat(Answers.rows(folder.resolve(run.get("jobs_file")))).hasSize(20));
  }

  @Test
  void keepsWithinTheArrayLimitAndSubmitsNothingTwice() throws IOException {
    assertThat(submit(STUDY).failed()).isZero();
    assertThat(submit(STUDY).failed()).isZero();
    assertThat(submissions)
        .singleElement()
        .satisfies(command -> assertThat(command).contains("--array=0-2", "--time=5"));
  }

  @Test
  void anEditDoesNotReachTasksThatArePending() throws IOException {
    whilePending = writing("s.yaml", "workloads: broken");
    assertThat(submit(STUDY).failed()).isZero();
  }

  @Test
  void aTaskRefusesATraceThatHasChanged() {
    writing("t.csv", "id,release,runtime,width\n1,0,1,1\n").run();
    whilePending = writing("t.csv", "id,release,runtime,width\n1,0,2,1\n");
    assertThatThrownBy(() -> submit("workloads: { t: t.csv }\nplatforms: { one: 1 }"))
        .hasMessageContaining("has changed since this task was submitted");
  }

  @Test
  void tasksRunEachSiteUnderItsOwnPolicyAndWithItsHolds() throws IOException {
    SitesStudy.write(folder);
    StudySummary summary = submit(SitesStudy.TEXT);
    assertThat(summary.rows())
        .map(row -> row.scenario().policy())
        .containsExactly("easy", "easy", "slurm", "easy");
    assertThat(summary.rows())
        .filteredOn(row -> row.scenario().policy().equals("easy"))
        .map(row -> row.metrics().of(Figure.WAIT_MEAN).mean())
        .containsExactly(50.0, 0.0, 250.0);
    assertThat(summary.failed()).isZero();

    writing(SitesStudy.HOLDS, SitesStudy.holds(600)).run();
    assertThat(submit(SitesStudy.TEXT).rows().get(3).metrics().of(Figure.WAIT_MEAN).mean())
        .isEqualTo(300);
    assertThat(submissions).map(JobArrayTest::tasksOf).containsExactly(3, 1);
  }

  @Test
  void aTaskRefusesHoldsThatHaveChanged() throws IOException {
    SitesStudy.write(folder);
    whilePending = writing(SitesStudy.HOLDS, SitesStudy.holds(600));
    assertThatThrownBy(() -> submit(SitesStudy.TEXT))
        .hasMessageContaining("has changed since this task was submitted");
  }

  @Test
  void waitsForTheArrayOfACommandThatWasInterrupted() throws IOException {
    Slurm.Shell gone = squeue;
    squeue =
        command -> {
          throw new IOException("the login node went down");
        };
    assertThatThrownBy(() -> submit(STUDY)).hasMessageContaining("cannot run squeue");
    List<List<String>> polls = new ArrayList<>();
    squeue =
        command ->
            polls.add(command) && polls.size() == 1
                ? new Slurm.Reply(1, "Socket timed out")
                : gone.run(command);
    assertThat(submit(STUDY).failed()).isZero();
    assertThat(submissions).hasSize(1);
    assertThat(polls)
        .hasSize(2)
        .allMatch(poll -> poll.containsAll(List.of("--jobs=42", "--clusters=west")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --clusters=west       | 5
          --cluster west        | 5
          -Mwest                | 5
          -M east -M west       | 5
          -M west,east          | 2
          --clusters=down,west  | 5
          --clusters=all        | 2
          --cluster-constraint=a | 3
          """)
  void keepsWithinTheArrayLimitOfTheClustersThatItSubmitsTo(String words, int tasks)
      throws IOException {
    arraySizes = Map.of("west", 5, "east", 2);
    options = List.of(words.split(" "));
    submit(STUDY);
    assertThat(tasksOf(submissions.get(0))).isEqualTo(tasks);
    verify(monitor).say(contains("job 42 on cluster west"));
  }

  @Test
  void readsTheClusterFromTheEnvironmentAsSbatchDoes() {
    Map<String, String> environment = Map.of("SBATCH_CLUSTERS", "east");
    assertThat(SbatchOptions.of(List.of(), environment).clusters()).containsExactly("east");
    assertThat(SbatchOptions.of(List.of("-Mwest"), environment).clusters()).containsExactly("west");
  }

  @Test
  void keepsSbatchFromHidingTheJob() {
    assertThat(
            SbatchOptions.of(List.of("--quiet", "-Q", "-HQ", "--qos=Q", "-JQ"), Map.of()).words())
        .containsExactly("-H", "--qos=Q", "-JQ");
  }

  @ParameterizedTest
  @CsvSource({
    "5, true, use --tasks 5",
    "1, true, use --tasks 1",
    "0, true, no room even for --tasks 1",
    "5, false, try --tasks 3"
  })
  void namesTheTasksThatFitUnderMaxSubmitJobs(int room, boolean trials, String advice) {
    configuration = "MaxArraySize = 1001";
    submitLimit = room;
    trialsMeetTheLimit = trials;
    assertThatThrownBy(() -> submit(STUDY))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("7 tasks", "MaxSubmitJobs", advice);
    assertThat(submissions).isEmpty();
  }

  @Test
  void givesEachReasonForNotStartingOnceAndNoneForWaitingOnesTurn() throws IOException {
    queue(
        "PENDING|None PENDING|PartitionTimeLimit",
        "PENDING|Priority PENDING|PartitionTimeLimit",
        "RUNNING|None PENDING|Resources");
    submit(STUDY);
    ArgumentCaptor<String> lines = ArgumentCaptor.captor();
    verify(monitor, atLeastOnce()).say(lines.capture());
    assertThat(lines.getAllValues())
        .filteredOn(line -> line.contains("reason"))
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .contains("PartitionTimeLimit", "--time", "`scancel --clusters=west 42`"),
            line -> assertThat(line).endsWith("reason is Priority."));
  }

  @Test
  void aStoppedCommandWouldSayWhatBecameOfTheArray() throws IOException {
    List<String> advice = new ArrayList<>();
    whilePending = () -> advice.add(lastAdvice());
    squeue = command -> new Slurm.Reply(advice.add(lastAdvice()) ? 0 : 1, "");
    submit(STUDY);
    assertThat(advice.get(0)).contains("may have taken it");
    assertThat(advice.get(1))
        .contains("not cancelled", "same command", "`scancel --clusters=west 42`");
    assertThat(lastAdvice()).contains("has ended", "same command");
  }

  @Test
  void saysSoWhereArraysAreTurnedOff() {
    configuration = "MaxArraySize = 0";
    assertThatThrownBy(() -> submit(STUDY))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("allows no job arrays");
  }

  @ParameterizedTest
  @CsvSource({
    "--slurm --sbatch-option=--array=0-9,sets the array",
    "--tasks 4,need --slurm",
    "--slurm --tasks 0,--tasks"
  })
  void refusesOptionsThatCannotWork(String options, String message) {
    Invocation refused = Answers.command("study s.yaml " + options + " --out", folder);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains(message);
  }

  private String lastAdvice() {
    ArgumentCaptor<String> advice = ArgumentCaptor.captor();
    verify(monitor, atLeastOnce()).ifStopped(advice.capture());
    return advice.getValue();
  }
}
