package org.gantrysim.scenarios.internal.slurmconf;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.InputFiles;

/** Reads what {@code sacctmgr -P show} prints, with whichever columns and in whichever order. */
final class SacctmgrListing {
  /** The other headings of a column, in older releases or as the option that asks for it. */
  private static final Map<String, String> HEADINGS =
      Map.ofEntries(
          Map.entry("parname", "Parent"),
          Map.entry("parentname", "Parent"),
          Map.entry("fairshare", "Share"),
          Map.entry("shares", "Share"),
          Map.entry("defqos", "DefaultQOS"),
          Map.entry("maxtresperjob", "MaxTRES"),
          Map.entry("maxtresperuser", "MaxTRESPU"),
          Map.entry("maxtresperaccount", "MaxTRESPA"),
          // An association's MaxJobs is the same limit as a QOS's MaxJobsPerUser.
          Map.entry("maxjobspu", "MaxJobs"),
          Map.entry("maxjobsperuser", "MaxJobs"),
          Map.entry("maxjobsperaccount", "MaxJobsPA"),
          Map.entry("nodenames", "NodeName"),
          Map.entry("nodes", "NodeName"),
          Map.entry("start", "TimeStart"),
          Map.entry("end", "TimeEnd"));

  private SacctmgrListing() {}

  /**
   * The rows that concern this cluster.
   *
   * @param subject what sacctmgr was asked to show
   * @param needed the columns that it must have
   */
  static List<ConfEntry> read(
      Path file, String subject, String needed, String cluster, Consumer<String> warnings) {
    List<String> lines = InputFiles.unpackedText(file, warnings).lines().toList();
    String remedy = "; write the file with: sacctmgr -P show " + subject;
    List<String> headings = List.of();
    List<ConfEntry> rows = new ArrayList<>();
    for (int at = 0; at < lines.size(); at++) {
      String place = SafeText.forTerminal(file + ":" + (at + 1));
      List<String> cells = new ArrayList<>(List.of(lines.get(at).split("\\|", -1)));
      if (lines.get(at).isBlank()) {
        continue;
      } else if (headings.isEmpty()) {
        headings = headings(cells);
        for (String column : SlurmKeys.words(needed)) {
          if (SlurmKeys.spelling(column, headings) == null) {
            throw new InputException(place + ": the header has no column " + column + remedy);
          }
        }
        continue;
      }
      // sacctmgr does not quote a bar in the reason that an administrator typed.
      int reason = headings.indexOf("Reason");
      if (reason >= 0 && cells.size() > headings.size()) {
        List<String> pieces = cells.subList(reason, reason + 1 + cells.size() - headings.size());
        String whole = String.join("|", pieces);
        pieces.clear();
        pieces.add(whole);
      }
      if (cells.size() != headings.size()) {
        throw new InputException(
            place
                + ": the row has "
                + cells.size()
                + " fields, and the header "
                + headings.size()
                + remedy);
      } else if (!headings(cells).equals(headings)) {
        rows.add(row(headings, cells, place));
      }
    }
    if (headings.isEmpty()) {
      throw new InputException(file + ": the file is empty" + remedy);
    }
    return ofCluster(rows, cluster, warnings);
  }

  private static List<String> headings(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.replace(" ", ""))
        .map(cell -> HEADINGS.getOrDefault(cell.toLowerCase(Locale.ROOT), cell))
        .toList();
  }

  private static ConfEntry row(List<String> headings, List<String> cells, String place) {
    ConfEntry row = new ConfEntry(place);
    for (int at = 0; at < cells.size(); at++) {
      // With the option tree, an account's depth is its indentation.
      String cell = cells.get(at);
      row.put(
          new ConfValue(
              headings.get(at),
              headings.get(at).equals("Account") ? cell.stripTrailing() : cell.strip(),
              place));
    }
    return row;
  }

  /** One database may serve several clusters. */
  private static List<ConfEntry> ofCluster(
      List<ConfEntry> rows, String cluster, Consumer<String> warnings) {
    List<ConfEntry> own = rows.stream().filter(row -> row.get("Cluster").is(cluster, "")).toList();
    if (!own.isEmpty() || rows.isEmpty()) {
      return own;
    }
    ConfValue first = rows.get(0).get("Cluster");
    if (!rows.stream().allMatch(row -> row.get("Cluster").is(first.text()))) {
      throw first.refusal(
          "is one of several, and none is the ClusterName of slurm.conf; list only the one with cluster=NAME");
    } else if (!cluster.isEmpty()) {
      warnings.accept(first.says("is not the ClusterName of slurm.conf, but its rows are used"));
    }
    return rows;
  }
}
