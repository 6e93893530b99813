package org.gantrysim.scenarios.internal.study;

import java.util.List;

/**
 * A submitted array.
 *
 * @param cluster empty for the local one
 */
record SlurmJob(String id, String cluster) {
  /** Reads {@code ID} or {@code ID;CLUSTER}, as {@code sbatch --parsable} prints it. */
  static SlurmJob parse(String text) {
    String[] parts = text.split(";", 2);
    return new SlurmJob(parts[0], parts.length > 1 ? parts[1] : "");
  }

  String parsable() {
    return cluster.isEmpty() ? id : id + ";" + cluster;
  }

  /** The option, if any, that takes a Slurm command to a cluster. */
  static List<String> on(String cluster) {
    return cluster.isEmpty() ? List.of() : List.of("--clusters=" + cluster);
  }

  /** The command that cancels the job, for the user to type. */
  String cancelling() {
    return "`scancel " + (cluster.isEmpty() ? "" : "--clusters=" + cluster + " ") + id + "`";
  }

  String describe() {
    return cluster.isEmpty() ? id : id + " on cluster " + cluster;
  }
}
