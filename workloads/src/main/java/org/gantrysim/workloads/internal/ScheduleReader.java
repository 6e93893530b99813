package org.gantrysim.workloads.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.cleaning.JobRecord;
import org.gantrysim.workloads.internal.formats.Settings;
import org.gantrysim.workloads.internal.formats.TraceReader;
import org.gantrysim.workloads.internal.formats.tables.Cells;
import org.gantrysim.workloads.internal.formats.tables.ColumnName;
import org.gantrysim.workloads.internal.formats.tables.CountedRows;
import org.gantrysim.workloads.internal.formats.tables.CsvColumn;
import org.gantrysim.workloads.internal.formats.tables.CsvRows;
import org.gantrysim.workloads.internal.formats.tables.Dialect;
import org.gantrysim.workloads.internal.formats.tables.Field;
import org.gantrysim.workloads.internal.formats.tables.Header;
import org.gantrysim.workloads.internal.formats.tables.Rows;
import org.gantrysim.workloads.internal.formats.values.Malformed;
import org.gantrysim.workloads.internal.text.FieldCache;
import org.gantrysim.workloads.internal.text.Row;
import org.gantrysim.workloads.internal.text.Source;
import org.jspecify.annotations.Nullable;

/** Finds the columns of a schedule, and reads each row as a {@link Placement}. */
final class ScheduleReader {
  private static final Pattern PART = Pattern.compile("\\G(.+?):(\\d{1,9})(?: +|$)");

  private final Row row = new Row();
  private final JobRecord scratch = new JobRecord();
  private final FieldCache<String> labels = new FieldCache<>(SafeText::unguarded);
  private final Header header;
  private final List<ColumnName> names;
  private final Cells cells;
  private final Field id;
  private final Field release;
  private final Field start;
  private final Field finish;
  private final Field execution;
  private final Field waiting;
  private final Field turnaround;
  private final Field width;
  private final int platform;
  private final int ranges;
  private final int state;
  private final int partition;
  private final int nodes;

  private ScheduleReader(Header header, Dialect dialect) {
    this.header = header;
    names = header.names().stream().map(ColumnName::of).toList();
    cells = new Cells(dialect, header.delimiter());
    id = field(CsvColumn.ID);
    release = field(CsvColumn.RELEASE);
    start = field(CsvColumn.START);
    finish = field(CsvColumn.END);
    execution = field(CsvColumn.RUNTIME);
    waiting = field(CsvColumn.WAIT);
    width = field(CsvColumn.WIDTH);
    turnaround = field(CsvColumn.WAIT, index("turnaroundtime"));
    platform = index("platform");
    state = index("finalstate");
    partition = index("partition");
    nodes = index("allocatednodes");
    ranges = Math.max(index("allocatedresources"), index("allocatedprocessors"));
  }

  static List<Placement> read(Source source) throws IOException {
    Dialect dialect = Settings.of(Map.of()).dialect();
    Header header = TraceReader.findHeader(source, dialect);
    ScheduleReader reader = header == null ? null : new ScheduleReader(header, dialect);
    if (reader == null
        || !reader.id.exists()
        || !reader.start.exists()
        || !CsvRows.supports(reader.header.delimiter())) {
      throw new InputException(
          source.name() + ": a schedule needs a CSV header with job_id and starting_time");
    }
    return reader.readAll(source);
  }

  private Field field(CsvColumn column) {
    return field(
        column, names.stream().map(name -> name.column() == column).toList().indexOf(true));
  }

  private Field field(CsvColumn column, int index) {
    return index < 0
        ? new Field(column, index, column.key(), Time.SECOND)
        : new Field(
            column,
            index,
            SafeText.forTerminal(header.names().get(index)),
            names.get(index).unitOrSecond());
  }

  private int index(String word) {
    return names.stream().map(ColumnName::word).toList().indexOf(word);
  }

  private List<Placement> readAll(Source source) throws IOException {
    Rows rows =
        new CountedRows(
            new CsvRows(header.skip(source.lines()), row, header.delimiter()), row, names.size());
    List<Placement> placements = new ArrayList<>();
    try {
      while (rows.next()) {
        if (!row.isBlank()) {
          placements.add(placement());
        }
      }
    } catch (Malformed fault) {
      throw new InputException(
          source.name() + ":" + row.line() + ": " + fault.problemWithoutOptions());
    }
    return placements;
  }

  private Placement placement() {
    return new Placement(
        row.line(),
        SafeText.unguarded(row.text(id.index())),
        stated(release, cells.moment(row, release, scratch)),
        cells.moment(row, start, scratch),
        stated(finish, cells.moment(row, finish, scratch)),
        stated(execution, cells.duration(row, execution, scratch)),
        stated(waiting, cells.duration(row, waiting, scratch)),
        stated(turnaround, cells.duration(row, turnaround, scratch)),
        (int) stated(width, cells.count(row, width)),
        platform < 0 ? null : labels.get(row, platform),
        ranges(),
        row.startsWith(state, "rejected"),
        partition < 0 ? null : labels.get(row, partition),
        nodes < 0 ? null : nodes());
  }

  private List<Placement.Part> nodes() {
    String text = SafeText.unguarded(row.text(nodes));
    List<Placement.Part> parts = new ArrayList<>();
    Matcher part = PART.matcher(text);
    for (int at = 0; at < text.length(); at = part.end()) {
      if (!part.find()) {
        throw new Malformed(
            "allocated_nodes",
            text,
            "is not a list of nodes and processors such as cpu1:48 cpu2:16");
      }
      parts.add(new Placement.Part(part.group(1), Integer.parseInt(part.group(2))));
    }
    return List.copyOf(parts);
  }

  /** A column that is there is checked in every row, so a gap in it cannot pass for no column. */
  private static long stated(Field field, long value) {
    return field.exists() && value < 0 ? Placement.INVALID : value;
  }

  private int @Nullable [] ranges() {
    if (ranges < 0) {
      return null;
    }
    String text = row.text(ranges);
    String[] parts = text.isEmpty() ? new String[0] : text.split(" ", -1);
    int[] bounds = new int[2 * parts.length];
    try {
      for (int i = 0; i < parts.length; i++) {
        int dash = parts[i].indexOf('-');
        bounds[2 * i] = Integer.parseInt(dash < 0 ? parts[i] : parts[i].substring(0, dash));
        bounds[2 * i + 1] = Integer.parseInt(parts[i].substring(dash + 1));
      }
    } catch (NumberFormatException e) {
      throw new Malformed(
          "allocated_resources", text, "is not a list of ranges such as 0-3 8 10-11");
    }
    return bounds;
  }
}
