package org.gantrysim.scenarios.internal.sites;

import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongFunction;
import org.gantrysim.engine.Holds;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.HoldTable;
import org.jspecify.annotations.Nullable;

/**
 * A site's file of holds, and how much of it applies.
 *
 * @param file as it can be opened from the working folder; empty while it has not been written
 * @param use one of {@link #USES}
 */
public record SiteHolds(String file, HoldTable table, String use) {
  /** The holds that calibration chose; none; or one for every job that was passed over. */
  public static final List<String> USES = List.of("fitted", "none", "all");

  /** Where the holds of a site file are written. */
  public static Path beside(Path site) {
    return site.resolveSibling(
        String.valueOf(site.getFileName()).replaceFirst("(?i)\\.ya?ml$", "") + ".holds.csv");
  }

  /** The number of jobs that are held. */
  public long count() {
    return table.entries().stream().filter(entry -> column().applyAsLong(entry) > 0).count();
  }

  private ToLongFunction<HoldTable.Entry> column() {
    return use.equals("none")
        ? entry -> 0
        : use.equals("all") ? HoldTable.Entry::atMost : HoldTable.Entry::hold;
  }

  /** What the engine applies to these jobs: nothing, if the holds are for another trace. */
  public @Nullable Holds on(Workload jobs) {
    return count() > 0 && table.concerns(jobs) ? table.holds(column()) : null;
  }
}
