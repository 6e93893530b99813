package org.gantrysim.workloads.internal.formats;

import static org.gantrysim.workloads.internal.formats.tables.ColumnAdvice.IGNORE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.engine.internal.Suggestions;
import org.gantrysim.workloads.internal.formats.sacct.SacctColumn;
import org.gantrysim.workloads.internal.formats.tables.ColumnName;
import org.gantrysim.workloads.internal.formats.tables.CsvColumn;
import org.gantrysim.workloads.internal.formats.tables.Header;
import org.jspecify.annotations.Nullable;

/**
 * Applies {@code --columns NAME=HEADING} to a header. A named column wins: whatever a reader might
 * take in its place is ignored.
 */
final class Renaming {
  private final Header header;
  private final String place;

  /** The user's name for each column that has one. */
  private final Map<Integer, String> chosen = new TreeMap<>();

  Renaming(Header header, Map<String, String> renamed, String file) {
    this.header = header;
    this.place = file + ":" + header.line() + ": ";
    for (Map.Entry<String, String> item : renamed.entrySet()) {
      int index = find(item.getKey(), header.written());
      if (index < 0) {
        throw refusal(
            "--columns names "
                + SafeText.quote(item.getKey())
                + ", but the header has no such column among "
                + SafeText.quote(String.join(",", header.written()))
                + "."
                + SafeText.forTerminal(Suggestions.hint(item.getKey(), header.written())));
      }
      chosen.put(index, item.getValue().isEmpty() ? IGNORE : item.getValue());
    }
  }

  /** Refuses a name that no reader knows, since its column would be passed over in silence. */
  static void checkNames(Map<String, String> renamed) {
    for (String name : renamed.values()) {
      boolean ignored = name.isEmpty() || name.equalsIgnoreCase(IGNORE);
      if (!ignored && meaning(name) == null && sacct(name) == SacctColumn.OTHER) {
        List<String> names = Arrays.stream(CsvColumn.values()).map(CsvColumn::key).toList();
        throw new InputException(
            "--columns: "
                + SafeText.quote(name)
                + " is not a column that Gantry reads."
                + Suggestions.hint(name, names)
                + " Write NAME=HEADING, where NAME is one of "
                + String.join(", ", names)
                + " or "
                + IGNORE);
      }
    }
  }

  /** The first column with a heading, or else with its letters and digits; or -1. */
  static int find(String heading, List<String> written) {
    String word = Header.word(heading);
    int similar = -1;
    for (int index = 0; index < written.size(); index++) {
      if (written.get(index).equalsIgnoreCase(heading)) {
        return index;
      }
      if (similar < 0 && !word.isEmpty() && Header.word(written.get(index)).equals(word)) {
        similar = index;
      }
    }
    return similar;
  }

  /** Whether the file's own headings are sacct's, and no table's that borrows some of them. */
  boolean isOfSacct() {
    List<String> words = header.written().stream().map(Header::word).toList();
    return SacctColumn.isHeader(header.written())
        && words.stream().anyMatch(word -> word.matches("submit|eligible|start"))
        && words.stream().anyMatch(word -> word.matches("elapsed(raw)?|end"));
  }

  Header forCsv() {
    return apply(chosen, (name, other) -> meaning(name) != null && meaning(name) == meaning(other));
  }

  Header forSacct() {
    Map<Integer, String> names = new TreeMap<>();
    chosen.forEach((index, name) -> names.put(index, inSacctsWords(name, index)));
    return apply(names, Renaming::yieldsInSacct);
  }

  private Header apply(Map<Integer, String> named, BiPredicate<String, String> rivals) {
    List<String> names = new ArrayList<>(header.written());
    for (Map.Entry<Integer, String> item : named.entrySet()) {
      for (int other = 0; other < names.size(); other++) {
        String rival = named.getOrDefault(other, names.get(other));
        if (other != item.getKey() && rivals.test(item.getValue(), rival)) {
          if (named.containsKey(other)) {
            throw refusal(
                "--columns takes both "
                    + SafeText.quote(header.written().get(item.getKey()))
                    + " and "
                    + SafeText.quote(header.written().get(other))
                    + " for one column; keep one");
          }
          names.set(other, IGNORE);
        }
      }
      names.set(item.getKey(), item.getValue());
    }
    return header.withNames(names);
  }

  /** Whether sacct's reader could take another column over the one with this name. */
  private static boolean yieldsInSacct(String name, String other) {
    SacctColumn rival = sacct(other);
    return switch (sacct(name)) {
      case OTHER, FREE_TEXT -> false;
      case SUBMIT -> rival == SacctColumn.SUBMIT || rival == SacctColumn.ELIGIBLE;
      case ELAPSED, ELAPSED_RAW -> rival == SacctColumn.ELAPSED || rival == SacctColumn.ELAPSED_RAW;
      case TIMELIMIT, TIMELIMIT_RAW ->
          rival == SacctColumn.TIMELIMIT || rival == SacctColumn.TIMELIMIT_RAW;
      case ALLOCATED_TRES -> rival == SacctColumn.ALLOCATED_TRES || rival == SacctColumn.CPUS;
      default -> rival == sacct(name);
    };
  }

  /** The name of the sacct column that has this meaning, and the notation of this heading. */
  private String inSacctsWords(String name, int index) {
    ColumnName parsed = ColumnName.of(name);
    CsvColumn column = parsed.column();
    if (column == null) {
      return name;
    }
    String heading = header.written().get(index);
    String word = Header.word(heading);
    long raw =
        sacct(heading) == SacctColumn.TIMELIMIT_RAW
            ? Time.MINUTE
            : word.endsWith("raw") || sacct(name) == SacctColumn.ELAPSED_RAW ? Time.SECOND : 0;
    long unit = parsed.unit() > 0 ? parsed.unit() : raw;
    boolean seconds = unit == 0 || unit == Time.SECOND;
    String translated =
        switch (column) {
          case ID -> "JobID";
          case RELEASE -> seconds ? "Submit" : null;
          case START, END, ELIGIBLE -> seconds ? column.key() : null;
          case RUNTIME -> unit == 0 ? "Elapsed" : seconds ? "ElapsedRaw" : null;
          case ESTIMATE -> unit == 0 ? "Timelimit" : unit == Time.MINUTE ? "TimelimitRaw" : null;
          case WIDTH -> word.endsWith("tres") ? "AllocTRES" : "NCPUS";
          case NODES -> word.endsWith("tres") ? null : "NNodes";
          case MEMORY -> hasTres() ? null : "ReqMem";
          case USER, PARTITION, ACCOUNT, QOS -> column.key();
          case RESERVATION -> "Reservation";
          case ASKED_WIDTH -> "ReqCPUS";
          case ASKED_NODES -> "ReqNodes";
          case FEATURES -> "Constraints";
          case WAIT, SPEEDUP, GPUS, GIVEN_LIMIT -> null;
        };
    if (translated == null) {
      throw refusal(
          "in sacct's output, "
              + SafeText.quote(heading)
              + " cannot be read as "
              + SafeText.quote(name)
              + "; leave that out of --columns, or pass --format csv, which takes every row for a job");
    }
    return translated;
  }

  /** A list of TRES gives the memory, and cannot be ignored, since it gives the rest too. */
  private boolean hasTres() {
    List<SacctColumn> columns = SacctColumn.of(header.written());
    return columns.contains(SacctColumn.ALLOCATED_TRES)
        || columns.contains(SacctColumn.REQUESTED_TRES);
  }

  private static @Nullable CsvColumn meaning(String name) {
    return ColumnName.of(name).column();
  }

  private static SacctColumn sacct(String name) {
    return SacctColumn.of(List.of(name)).get(0);
  }

  private InputException refusal(String problem) {
    return new InputException(place + problem);
  }
}
