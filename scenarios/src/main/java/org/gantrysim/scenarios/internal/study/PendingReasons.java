package org.gantrysim.scenarios.internal.study;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.gantrysim.scenarios.Monitor;

/** Tells the user, once for each reason, why the tasks of an array do not start. */
final class PendingReasons {
  /** These reasons pass within moments. */
  private static final Set<String> FLEETING =
      Set.of("", "None", "Cleaning", "Prolog", "WaitingForScheduling");

  /** The reasons that no other job's end removes, each with what is wrong. */
  private static final List<Obstacle> OBSTACLES =
      List.of(
          new Obstacle("PartitionTimeLimit|.*MaxWall.*", "its --time is above the limit"),
          new Obstacle(
              "Partition(NodeLimit|Config)|BadConstraints|MaxMemPerLimit|QOSMin.*|.*Max.*Per(Job|Node).*",
              "it asks for resources that its partition, account or QOS does not give a job"),
          new Obstacle("Partition(Down|Inactive)", "its partition starts no jobs"),
          new Obstacle(
              "Invalid(Account|QOS)|(Account|QOS)NotAllowed", "it may not use its account or QOS"),
          new Obstacle("DependencyNeverSatisfied", "its --dependency cannot be met any more"),
          new Obstacle(
              "JobHeld.*|JobHoldMaxRequeue|.*requeued.held.*",
              "it is held until `scontrol release`"));

  private record Obstacle(String reasons, String meaning) {}

  private final SlurmJob job;
  private final Monitor monitor;
  private final Set<String> told = new HashSet<>();

  PendingReasons(SlurmJob job, Monitor monitor) {
    this.job = job;
    this.monitor = monitor;
  }

  /** While some tasks run, it is no news that the others wait their turn. */
  void report(List<Slurm.Task> tasks) {
    boolean stalled = tasks.stream().allMatch(Slurm.Task::pending);
    for (Slurm.Task task : tasks) {
      String reason = task.reason();
      if (task.pending() && !FLEETING.contains(reason) && !told.contains(reason)) {
        Optional<String> obstacle = obstacle(reason);
        if (stalled || obstacle.isPresent()) {
          told.add(reason);
          monitor.say(
              "Job "
                  + job.describe()
                  + " is pending; Slurm's reason is "
                  + reason
                  + "."
                  + obstacle.map(this::remedy).orElse(""));
        }
      }
    }
  }

  private static Optional<String> obstacle(String reason) {
    return OBSTACLES.stream()
        .filter(obstacle -> Pattern.matches(obstacle.reasons(), reason))
        .map(Obstacle::meaning)
        .findFirst();
  }

  private String remedy(String meaning) {
    return " It will not start by itself: "
        + meaning
        + ". This command goes on waiting; to start over, run "
        + job.cancelling()
        + ", and then the study with other --sbatch-option values.";
  }
}
