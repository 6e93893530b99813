package org.gantrysim.scenarios;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.Workers;
import org.gantrysim.scenarios.internal.study.Grid;
import org.gantrysim.scenarios.internal.study.StudyFile;
import org.gantrysim.scenarios.internal.study.StudyFolder;

/**
 * The grid of runs that a study file describes, as {@code gantry study} runs it. Each setting
 * refuses a bad value at once with {@code InputException}, and returns this object.
 */
public final class Study {
  /** The options of sbatch that would undo those that a study gives it. */
  private static final Pattern RESERVED =
      Pattern.compile("(-[ao]|--(array|output|wrap)\\b).*|-W|--wait");

  private final Path file;
  private final List<NamedPolicy> own = new ArrayList<>();
  private Workers workers = Workers.onEveryCore();
  private Monitor monitor = new Monitor() {};

  /** The most tasks of the job array, or 0 to run on this machine. */
  private int tasks;

  private List<String> sbatchOptions = List.of();

  Study(Path file) {
    this.file = file;
  }

  /**
   * Adds a policy of your own, after those of the file; or in its place, if the file lists this
   * name. The factory makes a fresh one for each run, on any thread. These runs are done again
   * every time, since nothing can tell whether an object still behaves as it did.
   */
  public Study policy(String name, Supplier<? extends Policy> factory) {
    NamedPolicy policy = NamedPolicy.of(name, factory);
    policy.checkDistinctFrom(own);
    own.add(policy);
    return this;
  }

  /** On this machine. The default is one a core. It changes no result. */
  public Study threads(int count) {
    workers = new Workers(count);
    return this;
  }

  /** Runs as a Slurm job array of at most so many tasks, with these arguments for sbatch. */
  public Study onSlurm(int mostTasks, List<String> sbatchOptions) {
    for (String option : sbatchOptions) {
      if (RESERVED.matcher(option).matches()) {
        throw new InputException(
            "--sbatch-option "
                + option
                + ": the study sets the array, its logs and the waiting itself; --tasks limits the array");
      }
    }
    this.tasks = Quantities.count(Integer.toString(mostTasks), Integer.MAX_VALUE);
    this.sbatchOptions = List.copyOf(sbatchOptions);
    return this;
  }

  /** Who hears of warnings and progress. Without one, nothing is printed. */
  public Study monitor(Monitor monitor) {
    this.monitor = monitor;
    return this;
  }

  /**
   * Does the runs that the folder does not hold yet, and writes the files of {@code gantry study}
   * there. A run that fails stops no other: see {@link StudyResult#failures}.
   */
  public StudyResult run(Path folder) {
    return run(folder, List.of());
  }

  /** The same, with the words of a command that the report shows as the way to reproduce it. */
  public StudyResult run(Path folder, List<String> command) {
    if (tasks > 0 && !own.isEmpty()) {
      throw new InputException(
          "the policy "
              + SafeText.quote(own.get(0).name())
              + " is an object of this program, which Slurm's tasks cannot reach; run the study on this machine, or register a PolicyProvider and name it in the file");
    }
    monitor.ifStopped(StudyFolder.resuming(folder));
    Set<String> distinct = new LinkedHashSet<>();
    Grid grid = StudyFile.read(file, own, distinct::add);
    List<String> warnings = List.copyOf(distinct);
    warnings.forEach(monitor::warn);
    try (StudyFolder out = new StudyFolder(grid, folder, monitor)) {
      if (tasks > 0) {
        out.runOnSlurm(tasks, sbatchOptions);
      } else {
        out.runHere(workers);
      }
      return new StudyResult(out.merge(warnings, command), warnings, folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
