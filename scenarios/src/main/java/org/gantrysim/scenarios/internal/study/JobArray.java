package org.gantrysim.scenarios.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.Monitor;

/**
 * The missing runs of a study as one Slurm job array. The tasks and this process talk through the
 * output folder alone, where each submission has a numbered folder under {@code slurm}.
 */
final class JobArray {
  private static final long FIRST_PAUSE_MILLIS = 500;
  private static final long LONGEST_PAUSE_MILLIS = 30_000;
  private static final int MOST_SILENT_POLLS = 40;
  private static final int SETTLING_POLLS = 3;
  private static final int MOST_TASKS_NAMED = 20;

  private final Grid study;
  private final RunStore store;
  private final Path out;
  private final Slurm slurm;
  private final Monitor monitor;

  JobArray(Grid study, RunStore store, Path out, Slurm slurm, Monitor monitor) {
    this.study = study;
    this.store = store;
    this.out = out;
    this.slurm = slurm;
    this.monitor = monitor;
  }

  /** Holds the job and the script of an array that has not been seen to end, a line each. */
  private static Path record(Path out) {
    return out.resolve("slurm").resolve("submitted");
  }

  /** Whether tasks may still be writing into the folder. */
  static boolean isRecorded(Path out) {
    return Files.exists(record(out));
  }

  /**
   * Waits for an array that an interrupted command left behind, so that no run is submitted twice.
   */
  void awaitEarlier() throws IOException {
    List<String> recorded = isRecorded(out) ? Files.readAllLines(record(out)) : List.of();
    if (recorded.size() == 2) {
      SlurmJob job = SlurmJob.parse(recorded.get(0));
      monitor.ifStopped(goesOn(job));
      monitor.say("Waiting for job " + job.describe() + ", which was submitted earlier, to end.");
      await(job, Path.of(recorded.get(1)), store.missing());
    }
  }

  void run(BitSet runs, int wantedTasks, List<String> words) throws IOException {
    SbatchOptions options = SbatchOptions.of(words, System.getenv());
    int tasks = Math.min(Math.min(wantedTasks, runs.cardinality()), slurm.arrayLimit(options));
    Path submission = newSubmission();
    Path script = ArrayTask.prepare(study, store, out, submission, runs, tasks);
    monitor.ifStopped(
        "The array was being submitted, and Slurm may have taken it: look for gantry-study in squeue, and cancel it or let it end. "
            + StudyFolder.resuming(out));
    SlurmJob job = slurm.submit(script, tasks, options);
    new OutputFiles(List.of()).write(record(out), job.parsable() + "\n" + script + "\n");
    monitor.ifStopped(goesOn(job));
    monitor.say(
        "Submitted job "
            + job.describe()
            + ": "
            + Phrases.count(runs.cardinality(), "run")
            + " in "
            + Phrases.count(tasks, "task")
            + ". It goes on if you stop this command; run the same one again to collect it.");
    await(job, script, runs);
    reportLost(job, submission, tasks);
  }

  private String goesOn(SlurmJob job) {
    return "Job "
        + job.describe()
        + " was not cancelled: it stays in Slurm, and its finished runs are kept in "
        + out
        + ". Run the same command again to resume, or cancel the job with "
        + job.cancelling()
        + ".";
  }

  private Path newSubmission() throws IOException {
    Path folder = out.toAbsolutePath().resolve("slurm");
    int number = 1;
    while (Files.exists(folder.resolve(Integer.toString(number)))) {
      number++;
    }
    return Files.createDirectories(folder.resolve(Integer.toString(number)));
  }

  private void await(SlurmJob job, Path script, BitSet runs) throws IOException {
    BitSet open = (BitSet) runs.clone();
    try (Monitor.Meter meter = monitor.follow(open.cardinality())) {
      long pause = FIRST_PAUSE_MILLIS;
      int silent = 0;
      PendingReasons reasons = new PendingReasons(job, monitor);
      for (Optional<List<Slurm.Task>> left = slurm.tasksLeft(job, script);
          left.isEmpty() || !left.get().isEmpty();
          left = slurm.tasksLeft(job, script)) {
        left.ifPresent(reasons::report);
        silent = left.isPresent() ? 0 : silent + 1;
        if (silent > MOST_SILENT_POLLS) {
          throw new IOException(
              "squeue does not answer; job "
                  + job.describe()
                  + " may still be running, so run the same command again later");
        }
        sleep(pause);
        pause = Math.min(pause + pause / 10, LONGEST_PAUSE_MILLIS);
        collect(open, meter);
      }
      // A shared file system may show the last files a moment late.
      for (int poll = 0; !collect(open, meter) && poll < SETTLING_POLLS; poll++) {
        sleep(FIRST_PAUSE_MILLIS);
      }
    }
    Files.deleteIfExists(record(out));
    monitor.ifStopped("Job " + job.describe() + " has ended. " + StudyFolder.resuming(out));
  }

  /** Counts the runs that have ended since the last look, and returns whether all have. */
  private boolean collect(BitSet open, Monitor.Meter meter) {
    for (int run = open.nextSetBit(0); run >= 0; run = open.nextSetBit(run + 1)) {
      if (store.attempted(run)) {
        open.clear(run);
        meter.step();
      }
    }
    return open.isEmpty();
  }

  private void reportLost(SlurmJob job, Path submission, int tasks) throws IOException {
    int lost = 0;
    for (int task = 0; task < tasks; task++) {
      int[] runs = ArrayTask.runs(ArrayTask.file(submission, task));
      long left = Arrays.stream(runs).filter(run -> !store.attempted(run)).count();
      if (left > 0 && ++lost <= MOST_TASKS_NAMED) {
        Path log = submission.resolve("task-" + task + ".log");
        monitor.say(
            "Task "
                + task
                + " of job "
                + job.describe()
                + " was lost, with "
                + left
                + " of its "
                + Phrases.count(runs.length, "run")
                + " not done; "
                + (Files.exists(log)
                    ? "see " + log
                    : "it left no log, so it never started, or its node cannot reach "
                        + submission));
      }
    }
    if (lost > 0) {
      monitor.say(
          lost
              + " of "
              + Phrases.count(tasks, "task")
              + " lost; the same command submits only what is missing.");
    }
  }

  private static void sleep(long millis) throws IOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while waiting for Slurm", e);
    }
  }
}
