package org.gantrysim.workloads.internal.formats.tables;

/**
 * A column of a table, or with index -1, one that the file lacks.
 *
 * @param name its heading in the file, or else its name in the user's list
 * @param unit of a bare number: microseconds, or for memory, bytes
 */
public record Field(CsvColumn column, int index, String name, long unit) {
  boolean isCount() {
    return column == CsvColumn.WIDTH || column == CsvColumn.NODES;
  }

  boolean isMoment() {
    return column == CsvColumn.RELEASE || column == CsvColumn.START || column == CsvColumn.END;
  }

  public boolean exists() {
    return index >= 0;
  }
}
