package org.gantrysim.scenarios.internal.slurmconf;

import java.util.Locale;
import java.util.function.Consumer;

/**
 * What SelectType and its parameters say that nodes are shared by.
 *
 * @param wholeCores whether the threads of a core go to one job
 */
record NodeSelection(String type, boolean memory, boolean wholeCores) {
  /** Keys that Slurm dropped before 23.11, the release that made cons_tres the default. */
  private static final String[] OLD_KEYS = {
    "FastSchedule",
    "CacheGroups",
    "CheckpointType",
    "SchedulerPort",
    "AccountingStorageLoc",
    "AccountingStoreJobComment"
  };

  static NodeSelection of(ConfEntry settings, Consumer<String> warnings) {
    ConfValue given = settings.get("SelectType");
    String type = given.text().toLowerCase(Locale.ROOT);
    if (!given.isGiven()) {
      type = settings.get(OLD_KEYS).isGiven() ? "select/linear" : "select/cons_tres";
      warnings.accept(
          given.place()
              + ": there is no SelectType, so "
              + type
              + " is assumed; Slurm's default is select/linear (whole nodes) before 23.11, and select/cons_tres since");
    }
    ConfValue parameters = settings.get("SelectTypeParameters");
    return new NodeSelection(
        type,
        parameters.has("CR_Memory", "CR_CPU_Memory", "CR_Core_Memory", "CR_Socket_Memory"),
        !parameters.has("CR_CPU", "CR_CPU_Memory"));
  }

  boolean wholeNodes() {
    return type.endsWith("linear");
  }
}
