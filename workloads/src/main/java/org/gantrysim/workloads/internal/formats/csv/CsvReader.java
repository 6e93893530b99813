package org.gantrysim.workloads.internal.formats.csv;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.cleaning.Intake;
import org.gantrysim.workloads.internal.cleaning.JobRecord;
import org.gantrysim.workloads.internal.formats.tables.Cells;
import org.gantrysim.workloads.internal.formats.tables.ColumnAdvice;
import org.gantrysim.workloads.internal.formats.tables.CsvColumn;
import org.gantrysim.workloads.internal.formats.tables.CsvRows;
import org.gantrysim.workloads.internal.formats.tables.Dialect;
import org.gantrysim.workloads.internal.formats.tables.Field;
import org.gantrysim.workloads.internal.formats.tables.Header;
import org.gantrysim.workloads.internal.formats.tables.Rows;
import org.gantrysim.workloads.internal.formats.values.LabelReader;
import org.gantrysim.workloads.internal.formats.values.Malformed;
import org.gantrysim.workloads.internal.text.FieldCache;
import org.gantrysim.workloads.internal.text.Row;
import org.gantrysim.workloads.internal.text.Source;

/** Reads a table of jobs: Gantry's CSV, a spreadsheet's, or the jobs.csv of a simulation. */
public final class CsvReader {

  private final Header header;
  private final CsvLayout layout;
  private final Intake intake;
  private final Row row;
  private final Cells cells;
  private final int size;
  private final boolean nodesAreWidth;
  private final Field id;
  private final Field release;
  private final Field runtime;
  private final Field width;
  private final Field estimate;
  private final Field user;
  private final Field partition;
  private final int platform;
  private final int allocatedNodes;
  private final Field speedUp;
  private final Field wait;
  private final Field start;
  private final Field end;
  private final Field account;
  private final Field qos;
  private final Field features;
  private final Field eligible;
  private final Field givenLimit;
  private final Field reservation;
  private final Quantity askedWidth;
  private final Quantity askedNodes;
  private final Quantity nodes;
  private final Quantity memory;
  private final Quantity gpus;
  private final FieldCache<SpeedUp> curves;
  private final LabelReader labels = new LabelReader();
  private final JobRecord record = new JobRecord();
  private final CsvDoubts doubts;
  private final Set<CsvColumn> warnedOf = EnumSet.noneOf(CsvColumn.class);

  private CsvReader(Header header, CsvLayout layout, Dialect dialect, Row row, Intake intake) {
    this.header = header;
    this.layout = layout;
    this.intake = intake;
    this.row = row;
    cells = new Cells(dialect, header.delimiter());
    curves = new FieldCache<>(cells::curve);
    size = layout.size();
    nodesAreWidth = dialect.byNode();
    id = layout.get(CsvColumn.ID);
    release = layout.get(CsvColumn.RELEASE);
    runtime = layout.get(CsvColumn.RUNTIME);
    width = layout.get(CsvColumn.WIDTH);
    estimate = layout.get(CsvColumn.ESTIMATE);
    user = layout.get(CsvColumn.USER);
    partition = layout.get(CsvColumn.PARTITION);
    platform = layout.indexOf("platform");
    allocatedNodes = layout.indexOf("allocatednodes");
    speedUp = layout.get(CsvColumn.SPEEDUP);
    wait = layout.get(CsvColumn.WAIT);
    start = layout.get(CsvColumn.START);
    end = layout.get(CsvColumn.END);
    account = layout.get(CsvColumn.ACCOUNT);
    qos = layout.get(CsvColumn.QOS);
    features = layout.get(CsvColumn.FEATURES);
    eligible = layout.get(CsvColumn.ELIGIBLE);
    givenLimit = layout.get(CsvColumn.GIVEN_LIMIT);
    reservation = layout.get(CsvColumn.RESERVATION);
    askedWidth = new Quantity(CsvColumn.ASKED_WIDTH, layout, cells, row, intake);
    askedNodes = new Quantity(CsvColumn.ASKED_NODES, layout, cells, row, intake);
    nodes = new Quantity(CsvColumn.NODES, layout, cells, row, intake);
    memory = new Quantity(CsvColumn.MEMORY, layout, cells, row, intake);
    gpus = new Quantity(CsvColumn.GPUS, layout, cells, row, intake);
    doubts = new CsvDoubts(header, layout, intake);
  }

  public static void read(Source source, Header header, Dialect dialect, Row row, Intake intake)
      throws IOException {
    if (!CsvRows.supports(header.delimiter())) {
      throw intake.refusal(
          header.line(),
          "the delimiter "
              + SafeText.quote(header.delimiter())
              + " is not one ASCII character; save the file with commas");
    }
    CsvLayout layout = new CsvLayout(header, dialect, intake);
    Row ahead = new Row();
    Rows sample = new CsvRows(header.skip(source.sample()), ahead, header.delimiter());
    boolean sampled = next(sample);
    boolean unitsRow = sampled && layout.takeUnits(ahead);
    CsvReader reader = new CsvReader(header, layout, dialect, row, intake);
    for (; sampled; sampled = next(sample)) {
      reader.observe(ahead);
    }
    Rows rows = new CsvRows(header.skip(source.lines()), row, header.delimiter());
    if (unitsRow) {
      rows.next();
    }
    reader.readAll(rows);
    reader.doubts.finish();
  }

  /** A fault ends the look ahead, and is reported when the reading proper gets there. */
  private static boolean next(Rows sample) throws IOException {
    try {
      return sample.next();
    } catch (Malformed fault) {
      return false;
    }
  }

  private void observe(Row ahead) {
    for (Field field : List.of(release, runtime, width, estimate, wait, start, end)) {
      cells.observe(ahead, field);
    }
  }

  private void readAll(Rows rows) throws IOException {
    while (true) {
      try {
        if (!rows.next()) {
          return;
        }
        if (isJob()) {
          readJob();
        } else {
          intake.idleLine(row.line());
        }
      } catch (Malformed fault) {
        fault.report(intake, row.line());
      }
    }
  }

  private boolean isJob() {
    if (row.digits(0) >= 0) {
      return true;
    }
    if (row.isBlank() || isComment()) {
      return false;
    }
    if (row.is(0, "total") || row.is(0, "totals") || row.is(0, "grand total")) {
      intake.warn(row.line(), "skipped as a row of totals");
      return false;
    }
    return !header.isRepeatedBy(row);
  }

  private boolean isComment() {
    return row.startsWith(0, "# ")
        || (row.size() == 1 && (row.startsWith(0, "#") || row.is(0, "```")));
  }

  private void readJob() {
    checkSize();
    record.reset(row.line());
    record.release = cells.moment(row, release, record);

    record.width = cells.count(row, width);
    record.estimate = cells.duration(row, estimate, record);
    long started = cells.moment(row, start, record);
    if (runtime.exists()) {
      record.runtime = cells.duration(row, runtime, record);
    } else if (started >= 0) {
      record.runtime = cells.moment(row, end, record) - started;
    }
    record.wait =
        wait.exists() || started < 0 ? cells.duration(row, wait, record) : started - record.release;
    if (!row.isEmpty(speedUp.index())) {
      record.speedUp = curves.get(row, speedUp.index());
    }
    labels.read(row, id.index(), user.index(), partitionIndex(), record);
    record.account = labels.name(row, account.index());
    record.qos = labels.name(row, qos.index());
    record.nodes = nodesAreWidth ? record.width : (int) nodes.read();
    record.memory = memory.read();
    record.gpus = (int) gpus.read();
    record.features = labels.name(row, features.index());
    record.reservation = labels.name(row, reservation.index());
    record.askedNodes = (int) askedNodes.read();
    record.askedWidth = nodesAreWidth ? record.askedNodes : (int) askedWidth.read();
    record.eligible = dispensableTime(eligible);
    doubts.observe(row, record);
    long limit = dispensableTime(givenLimit);
    record.estimate = limit > 0 ? limit : record.estimate;
    intake.add(record);
  }

  /** In a jobs.csv, a job that ran on a pool is recorded there, whatever partition it had named. */
  private int partitionIndex() {
    boolean ofARun = platform >= 0 && allocatedNodes >= 0;
    return ofARun && (row.isEmpty(allocatedNodes) || row.isEmpty(partition.index()))
        ? platform
        : partition.index();
  }

  /** Tables use these headings for a yes or no too, which is no reason to refuse them. */
  private long dispensableTime(Field field) {
    boolean moment = field.column() == CsvColumn.ELIGIBLE;
    try {
      return moment ? cells.moment(row, field, record) : cells.duration(row, field, record);
    } catch (Malformed fault) {
      if (warnedOf.add(field.column())) {
        intake.warn(
            row.line(),
            fault.problem()
                + "; this job and any like it "
                + (moment ? "is eligible at its release" : "keeps its estimate")
                + ", and "
                + layout.advice().name(field, ColumnAdvice.IGNORE)
                + " leaves the column out");
      }
      return JobRecord.ABSENT;
    }
  }

  private void checkSize() {
    if (row.size() < size) {
      throw new Malformed(
          "the line ends before "
              + SafeText.quote(layout.heading(row.size()))
              + ", which is field "
              + (row.size() + 1)
              + " of "
              + size);
    }
    for (int field = header.names().size(); field < row.size(); field++) {
      if (!row.isEmpty(field)) {
        throw new Malformed(
            "field " + (field + 1),
            row.text(field),
            "is beyond the " + size + " columns (a value that holds the delimiter needs quotes)");
      }
    }
  }
}
