package org.gantrysim.scenarios.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gantrysim.engine.InputException;
import org.gantrysim.reports.internal.Phrases;

/** The Slurm commands that a study needs. On the local cluster, none of them needs accounting. */
final class Slurm {
  private static final Pattern MAX_ARRAY_SIZE = Pattern.compile("(?m)^MaxArraySize\\s*=\\s*(\\d+)");
  private static final Pattern MAX_ARRAY_TASKS = Pattern.compile("max_array_tasks=(\\d+)");
  private static final Pattern JOB = Pattern.compile("(?m)^\\d+(;\\S+)?$");

  /** Such as AssocMaxSubmitJobLimit, QOSMaxSubmitJobPerUserLimit or MaxSubmitJobsPerAccount. */
  private static final Pattern SUBMIT_LIMIT = Pattern.compile("\\w*(Max|Grp)SubmitJob\\w*");

  /** Runs a command to its end. */
  interface Shell {
    Reply run(List<String> command) throws IOException, InterruptedException;
  }

  /** A command's exit status, and what it printed on both streams. */
  record Reply(int status, String text) {}

  /** A task in the queue, with Slurm's reason for its state. */
  record Task(boolean pending, String reason) {}

  private final Shell shell;

  Slurm(Shell shell) {
    this.shell = shell;
  }

  /** The Slurm whose commands are on the PATH. */
  static Slurm installed() {
    return new Slurm(
        command -> {
          ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
          // A user's defaults for squeue could hide tasks that are still there.
          builder.environment().keySet().removeIf(name -> name.startsWith("SQUEUE_"));
          Process process = builder.start();
          process.getOutputStream().close();
          String text = new String(process.getInputStream().readAllBytes(), UTF_8);
          return new Reply(process.waitFor(), text.strip());
        });
  }

  /** The most tasks that one array may have, on whichever of the clusters sbatch chooses. */
  int arrayLimit(SbatchOptions options) {
    List<String> clusters = options.clusters().isEmpty() ? List.of("") : options.clusters();
    if (clusters.contains("all")) {
      clusters =
          succeed(
                  List.of(
                      "sacctmgr",
                      "--noheader",
                      "--parsable2",
                      "show",
                      "clusters",
                      "format=Cluster"))
              .lines()
              .toList();
    }
    int limit = 0;
    String refusal =
        "this Slurm allows no job arrays (see MaxArraySize); run the study without --slurm";
    // sbatch passes over a cluster that is down or takes no arrays.
    for (String cluster : clusters) {
      List<String> command = new ArrayList<>(List.of("scontrol"));
      command.addAll(SlurmJob.on(cluster));
      command.addAll(List.of("show", "config"));
      Reply reply = run(command);
      int own = reply.status() == 0 ? arrayLimit(reply.text()) : 0;
      if (own > 0) {
        limit = limit == 0 ? own : Math.min(limit, own);
      } else if (reply.status() != 0) {
        refusal = String.join(" ", command) + " failed: " + reply.text();
      }
    }
    if (limit == 0) {
      throw new InputException(refusal);
    }
    return limit;
  }

  private static int arrayLimit(String configuration) {
    Matcher size = MAX_ARRAY_SIZE.matcher(configuration);
    int limit = size.find() ? Integer.parseInt(size.group(1)) : 0;
    Matcher tasks = MAX_ARRAY_TASKS.matcher(configuration);
    return tasks.find() ? Math.min(limit, Math.max(1, Integer.parseInt(tasks.group(1)))) : limit;
  }

  SlurmJob submit(Path script, int tasks, SbatchOptions options) {
    Reply reply = sbatch(script, tasks, options, "--parsable");
    if (reply.status() != 0) {
      Matcher limit = SUBMIT_LIMIT.matcher(reply.text());
      throw new InputException(
          limit.find()
              ? overSubmitLimit(limit.group(), script, tasks, options)
              : "sbatch failed: " + reply.text());
    }
    // A site's own messages come first.
    return JOB.matcher(reply.text())
        .results()
        .reduce((earlier, later) -> later)
        .map(job -> SlurmJob.parse(job.group()))
        .orElseThrow(() -> new InputException("sbatch submitted no job; it said: " + reply.text()));
  }

  private Reply sbatch(Path script, int tasks, SbatchOptions options, String mode) {
    String logs = script.resolveSibling("task-").toString().replace("%", "%%") + "%a.log";
    List<String> command = new ArrayList<>(List.of("sbatch", "--job-name=gantry-study"));
    command.addAll(options.words());
    command.addAll(List.of(mode, "--array=0-" + (tasks - 1), "--output=" + logs));
    command.add(script.toString());
    return run(command);
  }

  /**
   * The room under the limit depends on the association, the QOS, the partition and the jobs that
   * are queued, so Slurm is asked about smaller arrays, without submitting any.
   */
  private String overSubmitLimit(String limit, Path script, int tasks, SbatchOptions options) {
    IntPredicate refused =
        count -> SUBMIT_LIMIT.matcher(sbatch(script, count, options, "--test-only").text()).find();
    String fault =
        "sbatch refused an array of "
            + Phrases.count(tasks, "task")
            + " ("
            + limit
            + "): each task counts, with the jobs already queued or running, against a MaxSubmitJobs limit; ";
    if (tasks > 1 && !refused.test(tasks)) {
      return fault
          + "try --tasks "
          + tasks / 2
          + ", which does the same runs in longer tasks; `sacctmgr show qos` and `sacctmgr show assoc` list the limits";
    }
    int room = 0;
    for (int tooMany = tasks; tooMany - room > 1; ) {
      int middle = (room + tooMany) >>> 1;
      if (refused.test(middle)) {
        tooMany = middle;
      } else {
        room = middle;
      }
    }
    return fault
        + (room == 0
            ? "there is no room even for --tasks 1, so wait for other jobs to end, or choose another account or QOS"
            : "use --tasks "
                + room
                + ", the most that Slurm takes at present, which does the same runs in longer tasks");
  }

  /**
   * The tasks of the job that are pending or running, or nothing if the controller did not answer.
   * The script tells the job from a later one that was given the same number.
   */
  Optional<List<Task>> tasksLeft(SlurmJob job, Path script) {
    List<String> command =
        new ArrayList<>(List.of("squeue", "--noheader", "--all", "--array", "--format=%T|%r|%o"));
    command.add("--jobs=" + job.id());
    command.addAll(SlurmJob.on(job.cluster()));
    Reply reply = run(command);
    if (reply.status() != 0) {
      return reply.text().contains("Invalid job id") ? Optional.of(List.of()) : Optional.empty();
    }
    return Optional.of(
        reply
            .text()
            .lines()
            .filter(line -> line.contains(script.toString()))
            .map(line -> line.split("\\|", 3))
            .map(
                fields -> new Task(fields[0].equals("PENDING"), fields.length > 2 ? fields[1] : ""))
            .toList());
  }

  private String succeed(List<String> command) {
    Reply reply = run(command);
    if (reply.status() != 0) {
      throw new InputException(command.get(0) + " failed: " + reply.text());
    }
    return reply.text();
  }

  private Reply run(List<String> command) {
    try {
      return shell.run(command);
    } catch (IOException e) {
      throw new InputException(
          "cannot run "
              + command.get(0)
              + "; use --slurm on a login node of the cluster, with Slurm's commands on the PATH",
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for " + command.get(0), e);
    }
  }
}
