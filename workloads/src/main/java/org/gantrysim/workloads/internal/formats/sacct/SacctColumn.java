package org.gantrysim.workloads.internal.formats.sacct;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.gantrysim.workloads.internal.formats.tables.ColumnName;
import org.gantrysim.workloads.internal.formats.tables.CsvColumn;

/** The columns of sacct that matter: those that are read, and those that hold free text. */
public enum SacctColumn {
  JOB_ID(Shape.ID, "jobid"),
  JOB_ID_RAW(Shape.ID, "jobidraw"),
  USER(Shape.WORD, "user"),
  UID(Shape.WORD, "uid"),
  PARTITION(Shape.WORD, "partition"),
  CLUSTER(Shape.WORD, "cluster"),
  ACCOUNT(Shape.WORD, "account"),
  QOS(Shape.WORD, "qos"),
  SUBMIT(Shape.TIME, "submit"),
  ELIGIBLE(Shape.TIME, "eligible"),
  START(Shape.TIME, "start"),
  END(Shape.TIME, "end"),
  ELAPSED(Shape.DURATION, "elapsed"),
  ELAPSED_RAW(Shape.COUNT, "elapsedraw"),
  SUSPENDED(Shape.DURATION, "suspended"),
  TIMELIMIT(Shape.DURATION, "timelimit"),
  // Fixed-width output cuts this name to its column's ten characters.
  TIMELIMIT_RAW(Shape.DURATION, "timelimitraw timelimitr timelimit+"),
  CPUS(Shape.COUNT, "ncpus alloccpus"),
  REQUESTED_CPUS(Shape.COUNT, "reqcpus"),
  REQUESTED_NODES(Shape.WORD, "reqnodes"),
  RESERVATION(Shape.WORD, "reservation reservati+"),
  NODES(Shape.COUNT, "nnodes allocnodes"),
  ALLOCATED_TRES(Shape.TRES, "alloctres"),
  REQUESTED_TRES(Shape.TRES, "reqtres"),
  REQUESTED_MEMORY(Shape.WORD, "reqmem"),
  REQUESTED_GRES(Shape.WORD, "reqgres"),
  STATE(Shape.STATE, "state"),
  NODE_LIST(Shape.FREE, "nodelist"),
  CONSTRAINTS(Shape.FREE, "constraints constraint constrain+"),
  FREE_TEXT(
      Shape.FREE,
      "jobname comment admincomment systemcomment submitline workdir extra stdout stderr stdin"),
  /** The nothing after the last delimiter of {@code sacct -p}. */
  TRAILER(Shape.EMPTY, ""),
  OTHER(Shape.WORD, "?");

  private final Shape shape;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<String> names;

  SacctColumn(Shape shape, String names) {
    this.shape = shape;
    this.names = Set.of(names.split(" ", -1));
  }

  Shape shape() {
    return shape;
  }

  /** Whether a job's record depends on where this column begins and ends. */
  boolean isRead() {
    return shape != Shape.FREE
        && this != OTHER
        && this != REQUESTED_TRES
        && this != REQUESTED_NODES
        && this != REQUESTED_GRES;
  }

  /** The column of a name in any letter case, with or without a width such as {@code %30}. */
  static SacctColumn named(String name) {
    String bare = name.indexOf('%') < 0 ? name : name.substring(0, name.indexOf('%'));
    String word = bare.replace(" ", "").replace("_", "").toLowerCase(Locale.ROOT);
    for (SacctColumn column : values()) {
      if (column.names.contains(word)) {
        return column;
      }
    }
    return OTHER;
  }

  public static List<SacctColumn> of(List<String> names) {
    return names.stream().map(SacctColumn::named).toList();
  }

  public static int recognized(List<String> names) {
    return (int)
        of(names).stream()
            .filter(column -> column != OTHER && column != TRAILER)
            .distinct()
            .count();
  }

  /** Whether a header is sacct's, rather than that of a table which shares a name or two. */
  public static boolean isHeader(List<String> names) {
    for (String name : names) {
      CsvColumn meaning = ColumnName.of(name).column();
      boolean essential =
          meaning == CsvColumn.RELEASE
              || meaning == CsvColumn.RUNTIME
              || meaning == CsvColumn.WIDTH;
      if (essential && named(name) == OTHER) {
        return false;
      }
    }
    List<SacctColumn> columns = of(names);
    boolean id = names.stream().anyMatch(name -> name.matches("(?i)JobID(Raw)?(%.*)?"));
    boolean otherId = names.stream().anyMatch(name -> ColumnName.of(name).column() == CsvColumn.ID);
    boolean size =
        columns.contains(CPUS) || columns.contains(NODES) || columns.contains(ALLOCATED_TRES);
    if (id) {
      return recognized(names) > 1;
    }
    return size
        && columns.contains(SUBMIT)
        && (!otherId || (columns.contains(JOB_ID) && columns.contains(STATE)));
  }
}
