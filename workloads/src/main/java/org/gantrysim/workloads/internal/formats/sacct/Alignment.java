package org.gantrysim.workloads.internal.formats.sacct;

import java.util.Arrays;
import java.util.List;
import org.gantrysim.workloads.internal.formats.values.Malformed;
import org.gantrysim.workloads.internal.text.Row;
import org.jspecify.annotations.Nullable;

/**
 * Assigns the pieces of a row to sacct's columns when there are too many, because sacct quotes
 * nothing and a name can hold the delimiter. Each column takes consecutive pieces that fit its
 * shape. The search runs twice, giving spare pieces to the earliest and to the latest columns that
 * will have them; if the two differ in a column that is read, the row is ambiguous.
 */
final class Alignment {
  private static final int MOST_SPARE_PIECES = 200;

  /** Bounds the depth of the search. sacct has about 120 columns. */
  private static final int MOST_COLUMNS = 500;

  private final List<SacctColumn> columns;
  private final Row pieces;

  /** Whether any column may hold the delimiter, as a pending job's list of partitions does. */
  private boolean lenient;

  private int spare;
  private boolean[] deadEnds = {};

  Alignment(List<SacctColumn> columns, Row pieces) {
    this.columns = columns;
    this.pieces = pieces;
  }

  /** Fills {@code row} with one field a column, and says whether that was possible. */
  boolean align(Row row) {
    spare = pieces.size() - columns.size();
    if (spare < 0 || spare > MOST_SPARE_PIECES || columns.size() > MOST_COLUMNS) {
      return false;
    }
    lenient = false;
    int[] early = search(true);
    if (early == null) {
      lenient = true;
      early = search(true);
    }
    int[] late = early == null ? null : search(false);
    if (early == null || late == null) {
      return false;
    }
    // An "or" among constraints is far more common than a pipe in the name beside them.
    int[] chosen = isPipe() && constraintPieces(late) > constraintPieces(early) ? late : early;
    for (int column = 0; column < columns.size(); column++) {
      // Where two TRES lists meet is open, but not which count of processors is whose.
      boolean matters = columns.get(column).isRead() && columns.get(column).shape() != Shape.TRES;
      if (matters && (early[column] != late[column] || early[column + 1] != late[column + 1])) {
        throw new Malformed(
            "a name holds the delimiter, and field "
                + (column + 1)
                + " cannot be told from it (export without JobName, or with another --delimiter)");
      }
      row.addTrimmed(pieces.from(chosen[column]), pieces.to(chosen[column + 1] - 1));
    }
    return true;
  }

  /** The first piece of each column, and then the number of pieces; or null if nothing fits. */
  private int @Nullable [] search(boolean greedy) {
    int states = columns.size() * (spare + 1);
    deadEnds = deadEnds.length < states ? new boolean[states] : deadEnds;
    Arrays.fill(deadEnds, 0, states, false);
    int[] firsts = new int[columns.size() + 1];
    return place(0, 0, greedy, firsts) ? firsts : null;
  }

  private boolean place(int column, int used, boolean greedy, int[] firsts) {
    firsts[column] = column + used;
    if (column == columns.size()) {
      return used == spare;
    }
    if (deadEnds[column * (spare + 1) + used]) {
      return false;
    }
    Shape shape = columns.get(column).shape();
    int left = shape == Shape.COUNT || (shape == Shape.WORD && !lenient) ? 0 : spare - used;
    for (int step = 0; step <= left; step++) {
      int extra = greedy ? left - step : step;
      int from = pieces.from(column + used);
      int to = pieces.to(column + used + extra);
      if ((extra == 0 || lenient || mayHoldDelimiter(column, from, to))
          && ((from == to && mayBeTakenOut(column))
              || shape.fits(pieces.bytes(), from, to, extra > 0 && !mayHoldAnything(column)))
          && place(column + 1, used + extra, greedy, firsts)) {
        return true;
      }
    }
    deadEnds[column * (spare + 1) + used] = true;
    return false;
  }

  private boolean mayBeTakenOut(int column) {
    return columns.get(column) == SacctColumn.START || columns.get(column) == SacctColumn.END;
  }

  private boolean mayHoldAnything(int column) {
    return columns.get(column) == SacctColumn.OTHER
        || columns.get(column) == SacctColumn.REQUESTED_GRES
        || (columns.get(column) == SacctColumn.PARTITION && pieces.bytes()[pieces.to(0)] == ',');
  }

  /** A pipe in constraints stands between two features, and a list of nodes has none. */
  private boolean mayHoldDelimiter(int column, int from, int to) {
    return switch (columns.get(column)) {
      case CONSTRAINTS -> isPipe() && pieces.bytes()[from] != '|' && pieces.bytes()[to - 1] != '|';
      case NODE_LIST -> !isPipe();
      default -> true;
    };
  }

  private boolean isPipe() {
    return pieces.bytes()[pieces.to(0)] == '|';
  }

  private int constraintPieces(int[] firsts) {
    int column = columns.indexOf(SacctColumn.CONSTRAINTS);
    return column < 0 ? 0 : firsts[column + 1] - firsts[column];
  }
}
