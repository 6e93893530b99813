package org.gantrysim.scenarios.internal.slurmconf;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * One thing that a QOS or an association can limit, such as the GPUs of MaxTRESPerUser.
 *
 * @param column of the listing
 * @param amount as the site file calls it
 */
record Ceiling(String column, String amount) {
  private static final String JOBS = "running-jobs";

  /** The largest count of a site file. No site has more processors. */
  private static final long NEVER_REACHED = Integer.MAX_VALUE;

  private static final Map<String, String> AMOUNTS =
      Map.of("cpu", "cpus", "gres/gpu", "gpus", "mem", "memory", "node", "nodes");

  /** Before Slurm 15.08 each amount had a column of its own. */
  private static final Map<String, String> OLD_COLUMNS =
      Map.of(
          "grpcpus", "GrpTRES cpu",
          "grpnodes", "GrpTRES node",
          "grpmem", "GrpTRES mem",
          "maxcpus", "MaxTRES cpu",
          "maxnodes", "MaxTRES node",
          "maxcpuspu", "MaxTRESPU cpu",
          "maxnodespu", "MaxTRESPU node");

  private static final List<String> COLUMNS =
      SlurmKeys.words("GrpJobs MaxJobs MaxJobsPA GrpTRES MaxTRES MaxTRESPU MaxTRESPA");

  /** The ceilings that a row sets. Its other limits go to {@code omissions}. */
  static Map<Ceiling, Long> of(ConfEntry row, Omissions omissions) {
    Map<Ceiling, Long> ceilings = new LinkedHashMap<>();
    for (ConfValue value : row.values()) {
      String column = SlurmKeys.spelling(value.key(), COLUMNS);
      String old = OLD_COLUMNS.get(value.key().toLowerCase(Locale.ROOT));
      if (value.isUnlimited() || value.key().equalsIgnoreCase("GrpTRESRunMins")) {
        continue;
      }
      if (old != null) {
        List<String> meaning = SlurmKeys.words(old);
        put(ceilings, meaning.get(0), value.part(meaning.get(1), value.text()), omissions);
      } else if (column != null && column.contains("Jobs")) {
        ceilings.put(
            new Ceiling(column, JOBS), Math.min(value.number(0, ConfValue.MOST), NEVER_REACHED));
      } else if (column != null) {
        value.pairs().forEach(pair -> put(ceilings, column, pair, omissions));
      } else if (value.key().matches("(?i)(Grp|Max|Min|LimitFactor).*")) {
        omissions.add(UnmodelledSettings.LIMITS, value.key());
      }
    }
    return ceilings;
  }

  private static void put(
      Map<Ceiling, Long> ceilings, String column, ConfValue pair, Omissions omissions) {
    String amount = AMOUNTS.get(pair.key().toLowerCase(Locale.ROOT));
    if (amount == null) {
      omissions.add(UnmodelledSettings.LIMITS, column + " " + pair.key());
    } else if (!pair.isUnlimited()) {
      ConfValue value = pair.part(column + " " + pair.key(), pair.text());
      ceilings.put(
          new Ceiling(column, amount),
          amount.equals("memory")
              ? Math.min(value.scaled('M'), 1L << 40)
              : Math.min(value.scaled(' '), NEVER_REACHED));
    }
  }

  /** Whether it is for all the jobs of its QOS or association together, and so is not inherited. */
  boolean isGroup() {
    return column.startsWith("Grp");
  }

  boolean isPerJob() {
    return column.equals("MaxTRES");
  }

  /** The fields by which a QOS's ceiling tells jobs apart. */
  List<String> per() {
    if (isGroup()) {
      return List.of();
    }
    return List.of(isPerJob() ? "job" : column.endsWith("PA") ? "account" : "user");
  }
}
