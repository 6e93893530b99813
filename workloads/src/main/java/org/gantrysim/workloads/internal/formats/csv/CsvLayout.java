package org.gantrysim.workloads.internal.formats.csv;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.cleaning.Intake;
import org.gantrysim.workloads.internal.formats.tables.ColumnAdvice;
import org.gantrysim.workloads.internal.formats.tables.ColumnName;
import org.gantrysim.workloads.internal.formats.tables.CsvColumn;
import org.gantrysim.workloads.internal.formats.tables.Dialect;
import org.gantrysim.workloads.internal.formats.tables.Field;
import org.gantrysim.workloads.internal.formats.tables.Header;
import org.gantrysim.workloads.internal.text.Row;

/** Which column of a CSV file holds what, and in which unit. */
final class CsvLayout {
  private static final long MEBIBYTE = 1 << 20;

  /** A replay on pools needs none of these, so a doubt about one is no reason to refuse a file. */
  private static final Set<CsvColumn> DISPENSABLE =
      EnumSet.of(
          CsvColumn.ACCOUNT,
          CsvColumn.QOS,
          CsvColumn.MEMORY,
          CsvColumn.GPUS,
          CsvColumn.FEATURES,
          CsvColumn.ELIGIBLE,
          CsvColumn.GIVEN_LIMIT,
          CsvColumn.RESERVATION,
          CsvColumn.ASKED_WIDTH,
          CsvColumn.ASKED_NODES);

  private final Header header;
  private final Dialect dialect;
  private final Intake intake;
  private final Map<CsvColumn, Field> fields = new EnumMap<>(CsvColumn.class);
  private final Set<CsvColumn> withUnit = EnumSet.noneOf(CsvColumn.class);

  CsvLayout(Header header, Dialect dialect, Intake intake) {
    this.header = header;
    this.dialect = dialect;
    this.intake = intake;
    List<ColumnName> names = header.names().stream().map(ColumnName::of).toList();
    for (CsvColumn column : CsvColumn.values()) {
      choose(column, names);
    }
    if (dialect.byNode()) {
      require(CsvColumn.NODES, ", which --unit nodes needs");
      fields.put(CsvColumn.WIDTH, get(CsvColumn.NODES));
    }
    findRuntime(names);
    require(CsvColumn.RELEASE, "");
    require(
        CsvColumn.WIDTH, get(CsvColumn.NODES).exists() ? " (--unit nodes replays by node)" : "");
  }

  Field get(CsvColumn column) {
    Field field = fields.get(column);
    return field != null ? field : new Field(column, -1, column.key(), Time.SECOND);
  }

  /** The position of the column with this name, in letters alone, or -1. */
  int indexOf(String word) {
    return header.names().stream().map(name -> ColumnName.of(name).word()).toList().indexOf(word);
  }

  /** Whether the file or the user states the unit of a column. */
  boolean hasUnit(CsvColumn column) {
    return withUnit.contains(column);
  }

  /** What messages call a column, and what {@code --columns} knows it by. */
  String heading(int index) {
    return SafeText.forTerminal(headings().get(index));
  }

  private List<String> headings() {
    return dialect.columns().isEmpty() ? header.written() : header.names();
  }

  /** The user's {@code --columns}, to add to. */
  ColumnAdvice advice() {
    return new ColumnAdvice(dialect);
  }

  /** The number of fields that a row must have: up to the last column with a name. */
  int size() {
    int size = header.names().size();
    while (header.names().get(size - 1).isEmpty()) {
      size--;
    }
    return size;
  }

  /** Gantry's own name wins. Two other names for one thing are ambiguous. */
  private void choose(CsvColumn column, List<ColumnName> names) {
    boolean ownName = false;
    for (ColumnName name : names) {
      ownName |= name.word().equals(column.key());
    }
    for (int index = 0; index < names.size(); index++) {
      ColumnName name = names.get(index);
      if (name.column() == column && (!ownName || name.word().equals(column.key()))) {
        Field field = field(column, index, name);
        Field rival = fields.put(column, field);
        if (rival != null) {
          reportRivals(field, rival);
          fields.remove(column);
          return;
        }
      }
    }
  }

  /** A renamed column keeps the unit in its heading, unless its new name has one. */
  private Field field(CsvColumn column, int index, ColumnName name) {
    long unit =
        name.unit() > 0 || dialect.renamed().isEmpty()
            ? name.unit()
            : ColumnName.unitOfHeading(header.written().get(index), column);
    if (unit > 0) {
      withUnit.add(column);
    }
    long usual = column == CsvColumn.MEMORY ? MEBIBYTE : Time.SECOND;
    return new Field(column, index, heading(index), unit > 0 ? unit : usual);
  }

  private void reportRivals(Field field, Field rival) {
    boolean dispensable = DISPENSABLE.contains(field.column());
    boolean alike = dialect.columns().isEmpty() && rival.name().equalsIgnoreCase(field.name());
    String problem =
        "both "
            + SafeText.quote(rival.name())
            + " and "
            + SafeText.quote(field.name())
            + " could be the "
            + field.column().key()
            + (dispensable ? " column, so neither is read; " : " column; ")
            + (alike ? "rename one" : "choose with " + advice().prefer(field, rival));
    if (!dispensable) {
      throw intake.refusal(header.line(), problem);
    }
    intake.warn(header.line(), problem);
  }

  private void findRuntime(List<ColumnName> names) {
    Field estimate = get(CsvColumn.ESTIMATE);
    if (get(CsvColumn.RUNTIME).exists()) {
      return;
    }
    if (get(CsvColumn.START).exists() && get(CsvColumn.END).exists()) {
      intake.warn(header.line(), "there is no runtime column, so run times are end - start");
    } else if (estimate.exists() && names.get(estimate.index()).word().equals("walltime")) {
      intake.warn(header.line(), "there is no runtime column, so walltime is read as the run time");
      fields.remove(CsvColumn.ESTIMATE);
      fields.put(
          CsvColumn.RUNTIME,
          new Field(CsvColumn.RUNTIME, estimate.index(), estimate.name(), estimate.unit()));
    } else {
      require(CsvColumn.RUNTIME, "");
    }
  }

  private void require(CsvColumn column, String remark) {
    if (!get(column).exists()) {
      throw intake.refusal(
          header.line(),
          "there is no "
              + column.key()
              + " column"
              + remark
              + " among "
              + SafeText.quote(String.join(",", headings()))
              + "; add one, or name it "
              + (dialect.columns().isEmpty()
                  ? "with " + advice().name(new Field(column, -1, "NAME", 0), column.key())
                  : column.key() + " in --columns"));
    }
  }

  /** Takes a row of units under the header, and says whether the row is one. */
  boolean takeUnits(Row row) {
    boolean found = false;
    for (int index = 0; index < row.size(); index++) {
      if (row.text(index).chars().anyMatch(Character::isDigit)) {
        return false;
      }
      found |= ColumnName.unit(Header.word(row.text(index))) > 0;
    }
    for (Map.Entry<CsvColumn, Field> entry : fields.entrySet()) {
      Field field = entry.getValue();
      long unit = ColumnName.unit(Header.word(row.text(field.index())), field.column());
      if (unit > 0) {
        found = true;
        withUnit.add(entry.getKey());
        entry.setValue(new Field(field.column(), field.index(), field.name(), unit));
      }
    }
    return found;
  }
}
