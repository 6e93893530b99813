package org.gantrysim.scenarios.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.gantrysim.engine.InputException;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.Monitor;
import org.gantrysim.scenarios.Study;
import org.gantrysim.scenarios.StudyResult;
import org.gantrysim.scenarios.internal.experiments.Workers;
import org.gantrysim.scenarios.internal.study.ArrayTask;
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
    Study study = Gantry.study(file).threads(threads.count());
    int taskCount =
        tasks == null ? USUAL_TASKS : OptionValues.count("--tasks", tasks, Integer.MAX_VALUE);
    if (slurm) {
      study.onSlurm(taskCount, sbatchOptions);
    } else if (tasks != null || !sbatchOptions.isEmpty()) {
      throw new InputException("--tasks and --sbatch-option need --slurm");
    }
    try (ConsoleMonitor monitor = new ConsoleMonitor(spec)) {
      if (task != null) {
        return ArrayTask.run(file, out, task, new Workers(threads.count()), monitor) ? 0 : 1;
      }
      StudyResult result = study.monitor(monitor).run(out, Reproduction.of(spec));
      spec.commandLine().getOut().print(result.toText());
      spec.commandLine().getOut().flush();
      if (result.failedRuns() > 0) {
        reportFailures(result, monitor);
      }
      return result.failedRuns() > 0 ? 1 : 0;
    }
  }

  private void reportFailures(StudyResult result, Monitor monitor) {
    result.failures().stream()
        .limit(MOST_FAILURES_NAMED)
        .forEach(failure -> monitor.say("failed: " + failure));
    monitor.say(
        "gantry: "
            + Phrases.count(result.failedRuns())
            + " of "
            + Phrases.count(result.runs(), "run")
            + " failed; "
            + out.resolve("runs.csv")
            + " lists them, and the same command tries them again");
  }
}
