package org.gantrysim.scenarios.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.gantrysim.engine.InputException;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.answers.StudyFormats;
import org.gantrysim.reports.internal.answers.StudySummary;
import org.gantrysim.reports.internal.html.Provenance;
import org.gantrysim.scenarios.internal.experiments.Workers;
import org.gantrysim.scenarios.internal.study.ArrayTask;
import org.gantrysim.scenarios.internal.study.Monitor;
import org.gantrysim.scenarios.internal.study.Study;
import org.gantrysim.scenarios.internal.study.StudyFile;
import org.gantrysim.scenarios.internal.study.StudyFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gantry study}: a grid of runs, here or on a Slurm cluster. */
@Command(
    name = "study",
    description =
        "Run a grid of workloads x platforms x policies x loads x replications. Finished runs are kept, so the same command does only what is missing.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry study capacity.yaml --out results",
      "  gantry study capacity.yaml --out results --slurm --sbatch-option=--time=60"
    })
final class StudyCommand implements Callable<Integer> {
  private static final int USUAL_TASKS = 32;
  private static final int MOST_FAILURES_NAMED = 20;

  /** The options of sbatch that would undo those that a study gives it. */
  private static final Pattern RESERVED =
      Pattern.compile("(-[ao]|--(array|output|wrap)\\b).*|-W|--wait");

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The study, in YAML.")
  private Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for the results and the stored runs.")
  private Path out;

  @Mixin private ThreadsOption threads;

  @Option(
      names = "--slurm",
      description =
          "Run as a Slurm job array, and wait for it. The nodes must share DIR, the traces, Gantry and Java.")
  private boolean slurm;

  @Option(
      names = "--sbatch-option",
      paramLabel = "OPTION",
      description = "One argument for sbatch, such as --partition=short. Repeat it for more.")
  private List<String> sbatchOptions = new ArrayList<>();

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description =
          "The most tasks in the array, within MaxArraySize. The default is " + USUAL_TASKS + ".")
  private @Nullable String tasks;

  /** How the script of a job array calls this command. */
  @Option(names = "--task", hidden = true)
  private @Nullable Path task;

  @Override
  public Integer call() throws IOException {
    Workers workers = threads.workers();
    int taskCount =
        tasks == null ? USUAL_TASKS : OptionValues.count("--tasks", tasks, Integer.MAX_VALUE);
    checkSlurmOptions();
    try (StudyMonitor monitor = new StudyMonitor(spec.commandLine().getErr())) {
      if (task != null) {
        return ArrayTask.run(file, out, task, workers, monitor) ? 0 : 1;
      }
      monitor.ifStopped(Monitor.resuming(out));
      return study(workers, taskCount, monitor);
    }
  }

  private int study(Workers workers, int taskCount, Monitor monitor) throws IOException {
    Set<String> warnings = new LinkedHashSet<>();
    Study study = StudyFile.read(file, warnings::add);
    Warnings.print(spec, List.copyOf(warnings));
    StudySummary summary;
    try (StudyFolder folder = new StudyFolder(study, out, monitor)) {
      if (slurm) {
        folder.runOnSlurm(taskCount, sbatchOptions);
      } else {
        folder.runHere(workers);
      }
      summary = folder.merge();
      folder.writePage(summary, new Provenance(Reproduction.of(spec), List.copyOf(warnings)));
    }
    spec.commandLine().getOut().print(StudyFormats.text(summary));
    spec.commandLine().getOut().flush();
    if (summary.failed() > 0) {
      reportFailures(summary, study.runs(), monitor);
    }
    return summary.failed() > 0 ? 1 : 0;
  }

  private void checkSlurmOptions() {
    if (!slurm && (tasks != null || !sbatchOptions.isEmpty())) {
      throw new InputException("--tasks and --sbatch-option need --slurm");
    }
    for (String option : sbatchOptions) {
      if (RESERVED.matcher(option).matches()) {
        throw new InputException(
            "--sbatch-option "
                + option
                + ": the study sets the array, its logs and the waiting itself; --tasks limits the array");
      }
    }
  }

  private void reportFailures(StudySummary summary, int runs, Monitor monitor) {
    summary.rows().stream()
        .filter(row -> row.failed() > 0)
        .limit(MOST_FAILURES_NAMED)
        .forEach(row -> monitor.say("failed: " + row.scenario().describe() + ", " + row.error()));
    monitor.say(
        "gantry: "
            + Phrases.count(summary.failed())
            + " of "
            + Phrases.count(runs, "run")
            + " failed; "
            + out.resolve("runs.csv")
            + " lists them, and the same command tries them again");
  }
}
