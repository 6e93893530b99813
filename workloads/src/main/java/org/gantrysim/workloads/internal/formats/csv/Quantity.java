package org.gantrysim.workloads.internal.formats.csv;

import static org.gantrysim.workloads.internal.cleaning.JobRecord.ABSENT;

import java.util.function.Function;
import org.gantrysim.workloads.internal.cleaning.Intake;
import org.gantrysim.workloads.internal.formats.tables.Cells;
import org.gantrysim.workloads.internal.formats.tables.ColumnAdvice;
import org.gantrysim.workloads.internal.formats.tables.CsvColumn;
import org.gantrysim.workloads.internal.formats.tables.Field;
import org.gantrysim.workloads.internal.formats.values.Malformed;
import org.gantrysim.workloads.internal.text.FieldCache;
import org.gantrysim.workloads.internal.text.Row;
import org.jspecify.annotations.Nullable;

/**
 * A column of nodes, memory or GPUs. Tables use these headings for other things too, such as host
 * names, so a value that cannot be read costs one warning and not the job.
 */
final class Quantity implements Function<String, Long> {
  private final Field field;
  private final CsvLayout layout;
  private final Cells cells;
  private final Row row;
  private final Intake intake;
  private final @Nullable FieldCache<Long> known;
  private boolean warned;

  Quantity(CsvColumn column, CsvLayout layout, Cells cells, Row row, Intake intake) {
    this.field = layout.get(column);
    this.layout = layout;
    this.cells = cells;
    this.row = row;
    this.intake = intake;
    this.known = field.exists() ? new FieldCache<>(this) : null;
  }

  /** The value in the current row, or absent. */
  long read() {
    if (known == null || row.isEmpty(field.index())) {
      return ABSENT;
    }
    long plain = row.digits(field.index());
    return plain >= 0 && plain <= Integer.MAX_VALUE && !layout.hasUnit(field.column())
        ? plain
        : known.get(row, field.index());
  }

  @Override
  public Long apply(String text) {
    try {
      return cells.quantity(text, field);
    } catch (Malformed fault) {
      if (!warned) {
        warned = true;
        intake.warn(
            row.line(),
            fault.problem()
                + "; this job and any like it runs without that figure, and "
                + layout.advice().name(field, ColumnAdvice.IGNORE)
                + " leaves the column out");
      }
      return (long) ABSENT;
    }
  }
}
