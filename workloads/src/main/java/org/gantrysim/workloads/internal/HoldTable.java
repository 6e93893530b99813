package org.gantrysim.workloads.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.gantrysim.engine.Holds;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.cleaning.JobRecord;
import org.gantrysim.workloads.internal.cleaning.Scaling;
import org.gantrysim.workloads.internal.formats.Settings;
import org.gantrysim.workloads.internal.formats.TraceReader;
import org.gantrysim.workloads.internal.formats.tables.Cells;
import org.gantrysim.workloads.internal.formats.tables.CountedRows;
import org.gantrysim.workloads.internal.formats.tables.CsvColumn;
import org.gantrysim.workloads.internal.formats.tables.CsvRows;
import org.gantrysim.workloads.internal.formats.tables.Dialect;
import org.gantrysim.workloads.internal.formats.tables.Field;
import org.gantrysim.workloads.internal.formats.tables.Header;
import org.gantrysim.workloads.internal.formats.tables.Rows;
import org.gantrysim.workloads.internal.formats.values.Malformed;
import org.gantrysim.workloads.internal.text.Row;
import org.gantrysim.workloads.internal.text.Source;
import org.jspecify.annotations.Nullable;

/**
 * The holds that calibration found, each for one job of one trace. A job is known by its id, width
 * and run time, which it keeps when the trace is selected, compressed or resampled.
 */
public final class HoldTable {
  public static final List<String> COLUMNS =
      List.of("job_id", "width", "runtime", "hold", "hold_at_most");

  /**
   * Times are microseconds.
   *
   * @param atMost the hold if every time that the job was passed over counts as one
   */
  public record Entry(String id, int width, long runtime, long hold, long atMost) {
    /** A job that is cut at its time limit is still the same job. */
    boolean isOf(Workload jobs, int job) {
      long own = jobs.runtime(job);
      return width == jobs.width(job)
          && (runtime == own || (runtime > own && own == jobs.timeLimit(job)));
    }
  }

  private final List<Entry> entries;
  private final Map<String, List<Entry>> byId;

  public HoldTable(List<Entry> entries) {
    this.entries = List.copyOf(entries);
    this.byId = entries.stream().collect(Collectors.groupingBy(Entry::id));
  }

  public static HoldTable read(Path file) {
    return InputFiles.read(file, in -> read(Source.of(in, file.toString(), null)));
  }

  public List<Entry> entries() {
    return entries;
  }

  /**
   * Whether the holds are for these jobs. Other traces use the same ids, so a third of the ids that
   * occur must have a job that agrees in the rest too.
   */
  public boolean concerns(Workload jobs) {
    Collection<Boolean> agreed = agreement(jobs).values();
    int same = Collections.frequency(agreed, true);
    return same > 0 && 3 * same >= agreed.size();
  }

  /** The ids that occur among these jobs, but only with another width or run time. */
  public List<String> strays(Workload jobs) {
    return agreement(jobs).entrySet().stream()
        .filter(id -> !id.getValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Ids are counted, not jobs, because a trace may give one id to many. */
  private Map<String, Boolean> agreement(Workload jobs) {
    Map<String, Boolean> agreed = new LinkedHashMap<>();
    for (int job = 0; job < jobs.size(); job++) {
      if (byId.containsKey(jobs.id(job))) {
        agreed.merge(jobs.id(job), find(jobs, job) != null, Boolean::logicalOr);
      }
    }
    return agreed;
  }

  /** One of the two columns, for the engine. */
  public Holds holds(ToLongFunction<Entry> column) {
    return (jobs, job) -> {
      Entry entry = find(jobs, job);
      return entry == null ? 0 : column.applyAsLong(entry);
    };
  }

  public String toCsv() {
    StringBuilder csv = new StringBuilder(String.join(",", COLUMNS)).append('\n');
    for (Entry entry : entries) {
      csv.append(
              String.join(
                  ",",
                  SafeText.csvField(entry.id),
                  Integer.toString(entry.width),
                  Time.seconds(entry.runtime),
                  Time.seconds(entry.hold),
                  Time.seconds(entry.atMost)))
          .append('\n');
    }
    return csv.toString();
  }

  private @Nullable Entry find(Workload jobs, int job) {
    String id = jobs.id(job);
    // A copy that --scale has made is held as its original was.
    for (int mark = id.lastIndexOf(Scaling.COPY_MARK);
        mark > 0 && !byId.containsKey(id);
        mark = id.lastIndexOf(Scaling.COPY_MARK)) {
      id = id.substring(0, mark);
    }
    for (Entry entry : byId.getOrDefault(id, List.of())) {
      if (entry.isOf(jobs, job)) {
        return entry;
      }
    }
    return null;
  }

  private static HoldTable read(Source source) throws IOException {
    Dialect dialect = Settings.of(Map.of()).dialect();
    Header header = TraceReader.findHeader(source, dialect);
    List<String> names =
        header == null ? List.of() : header.names().stream().map(Header::word).toList();
    List<Field> fields =
        COLUMNS.stream()
            .map(
                name ->
                    new Field(
                        name.equals("width") ? CsvColumn.WIDTH : CsvColumn.RUNTIME,
                        names.indexOf(Header.word(name)),
                        name,
                        Time.SECOND))
            .toList();
    if (header == null
        || !CsvRows.supports(header.delimiter())
        || !fields.stream().allMatch(Field::exists)) {
      throw new InputException(
          source.name() + ": a file of holds needs the CSV header " + String.join(",", COLUMNS));
    }
    Row row = new Row();
    Cells cells = new Cells(dialect, header.delimiter());
    Rows rows =
        new CountedRows(
            new CsvRows(header.skip(source.lines()), row, header.delimiter()), row, names.size());
    List<Entry> entries = new ArrayList<>();
    try {
      while (rows.next()) {
        if (!row.isBlank()) {
          entries.add(entry(row, cells, fields));
        }
      }
    } catch (Malformed fault) {
      throw new InputException(
          source.name() + ":" + row.line() + ": " + fault.problemWithoutOptions());
    }
    return new HoldTable(entries);
  }

  private static Entry entry(Row row, Cells cells, List<Field> fields) {
    long[] values = new long[fields.size()];
    for (int column = 1; column < values.length; column++) {
      Field field = fields.get(column);
      values[column] =
          column == 1 ? cells.count(row, field) : cells.duration(row, field, new JobRecord());
      if (values[column] < 0) {
        throw new Malformed(field.name(), row.text(field.index()), "is not a number of at least 0");
      }
    }
    return new Entry(
        SafeText.unguarded(row.text(fields.get(0).index())),
        (int) values[1],
        values[2],
        values[3],
        Math.max(values[3], values[4]));
  }
}
