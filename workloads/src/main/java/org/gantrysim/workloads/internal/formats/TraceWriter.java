package org.gantrysim.workloads.internal.formats;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Change;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.cleaning.CleanTrace;
import org.gantrysim.workloads.internal.cleaning.Selection;
import org.gantrysim.workloads.internal.cleaning.Zone;
import org.gantrysim.workloads.internal.formats.batsim.BatsimWriter;
import org.gantrysim.workloads.internal.formats.tables.CsvColumn;
import org.jspecify.annotations.Nullable;

/** Writes jobs as SWF, CSV or a Batsim workload, and notes what the format could not keep. */
public final class TraceWriter {
  private static final List<CsvColumn> NAMES =
      List.of(
          CsvColumn.USER,
          CsvColumn.PARTITION,
          CsvColumn.ACCOUNT,
          CsvColumn.QOS,
          CsvColumn.RESERVATION);

  private final CleanTrace trace;
  private final Workload jobs;
  private final int processors;
  private final List<String> notes = new ArrayList<>();

  /** The text of each field, or null for a job without it, in the order of a CSV file. */
  private final Map<CsvColumn, IntFunction<@Nullable String>> columns = new LinkedHashMap<>();

  /**
   * A writer for a machine of so many processors, or 0. Estimates that cleaning made up are left
   * out.
   */
  public TraceWriter(CleanTrace trace, int processors) {
    this.trace = trace;
    this.jobs = trace.workload();
    this.processors = processors;
    columns.put(CsvColumn.ID, jobs::id);
    columns.put(CsvColumn.RELEASE, job -> Time.seconds(jobs.release(job) - deferral(job)));
    columns.put(CsvColumn.RUNTIME, job -> Time.seconds(jobs.runtime(job)));
    columns.put(CsvColumn.WIDTH, job -> count(jobs.width(job)));
    columns.put(CsvColumn.ESTIMATE, this::estimate);
    columns.put(CsvColumn.USER, jobs::user);
    columns.put(CsvColumn.PARTITION, jobs::partition);
    columns.put(CsvColumn.SPEEDUP, job -> Objects.toString(jobs.speedUp(job), null));
    columns.put(CsvColumn.WAIT, job -> recordedWait(job, deferral(job)));
    columns.put(CsvColumn.ACCOUNT, jobs::account);
    columns.put(CsvColumn.QOS, jobs::qos);
    columns.put(CsvColumn.NODES, job -> count(jobs.nodes(job)));
    columns.put(CsvColumn.MEMORY, job -> count(jobs.memory(job)));
    columns.put(CsvColumn.GPUS, job -> count(jobs.gpus(job)));
    columns.put(CsvColumn.FEATURES, jobs::features);
    columns.put(
        CsvColumn.ELIGIBLE, job -> deferral(job) > 0 ? Time.seconds(jobs.release(job)) : null);
    columns.put(
        CsvColumn.GIVEN_LIMIT,
        job -> trace.has(job, Change.ESTIMATE_RAISED) ? Time.seconds(jobs.timeLimit(job)) : null);
    columns.put(CsvColumn.RESERVATION, jobs::reservation);
    columns.put(
        CsvColumn.ASKED_WIDTH,
        job -> jobs.askedWidth(job) < jobs.width(job) ? count(jobs.askedWidth(job)) : null);
    columns.put(
        CsvColumn.ASKED_NODES,
        job -> jobs.askedNodes(job) < jobs.nodes(job) ? count(jobs.askedNodes(job)) : null);
    if (jobs.withdrawn() != null) {
      notes.add(
          "the jobs that were cancelled while they waited are left out, so the slurm policy cannot queue them");
    }
    if (processors > 0 && trace.widestJob() > processors) {
      notes.add(
          "the widest job has "
              + trace.widestJob()
              + " processors, but the machine only "
              + processors
              + "; --max-width "
              + processors
              + " leaves such jobs out");
    }
  }

  /**
   * Replaces ids and the names of users, partitions and the like by numbers in order of appearance.
   */
  public void anonymize() {
    columns.put(CsvColumn.ID, TraceWriter::position);
    NAMES.forEach(name -> columns.put(name, new Numbering(jobs.size(), column(name))));
  }

  /** What the formats written so far changed or could not hold. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  public void swf(Writer out) throws IOException {
    noteSwfLosses();
    IntFunction<@Nullable String> id = column(CsvColumn.ID);
    if (!Numbering.isNumeric(jobs.size(), id)) {
      notes.add("SWF needs numbers for ids, so the jobs are numbered from 1");
      id = TraceWriter::position;
    }
    IntFunction<@Nullable String> user = numbered(column(CsvColumn.USER), "users");
    IntFunction<@Nullable String> partition = numbered(column(CsvColumn.PARTITION), "partitions");
    IntFunction<@Nullable String> group = numbered(column(CsvColumn.ACCOUNT), "accounts");
    IntFunction<@Nullable String> queue = numbered(column(CsvColumn.QOS), "QOS");
    swfHeader(out, partition);
    long shift = shift();
    StringBuilder line = new StringBuilder();
    for (int job = 0; job < jobs.size(); job++) {
      line.setLength(0);
      line.append(id.apply(job)).append(' ').append(Time.seconds(jobs.release(job) - shift));
      line.append(' ').append(requireNonNullElse(recordedWait(job, 0), "-1"));
      line.append(' ').append(Time.seconds(jobs.runtime(job)));
      line.append(' ').append(jobs.width(job)).append(" -1 -1 ").append(jobs.askedWidth(job));
      line.append(' ').append(requireNonNullElse(estimate(job), "-1"));
      line.append(' ').append(kilobytesEach(job)).append(" -1 ");
      line.append(requireNonNullElse(user.apply(job), "-1")).append(' ');
      line.append(requireNonNullElse(group.apply(job), "-1")).append(" -1 ");
      line.append(requireNonNullElse(queue.apply(job), "-1")).append(' ');
      line.append(requireNonNullElse(partition.apply(job), "-1")).append(" -1 -1\n");
      out.append(line);
    }
  }

  private void noteSwfLosses() {
    Map<String, CsvColumn> lost = new LinkedHashMap<>();
    lost.put("speed-up curves", CsvColumn.SPEEDUP);

    lost.put("node counts", CsvColumn.NODES);
    lost.put("GPUs", CsvColumn.GPUS);
    lost.put("features", CsvColumn.FEATURES);
    lost.put("reservations", CsvColumn.RESERVATION);
    lost.put("submissions before the release", CsvColumn.ELIGIBLE);
    lost.values().removeIf(column -> !isUsed(column));
    if (!lost.isEmpty()) {
      notes.add("SWF has no place for " + String.join(" or ", lost.keySet()) + "; CSV keeps them");
    }
  }

  /** Rounded down, since reading rounds the job's memory up to a MiB. */
  private long kilobytesEach(int job) {
    return jobs.memory(job) == 0 ? -1 : Math.max(1, jobs.memory(job) * 1024 / jobs.width(job));
  }

  /** What to take off releases that count from 1970, for the formats whose clock starts at 0. */
  private long shift() {
    long first = jobs.release(0);
    return first >= Selection.CALENDAR ? first - first % Time.SECOND : 0;
  }

  /** The microseconds from 1970 to time 0 of the shifted releases, if that is positive. */
  private long start() {
    return shift() > 0 ? shift() : trace.origin().epochOffset();
  }

  private IntFunction<@Nullable String> numbered(
      IntFunction<@Nullable String> labels, String what) {
    if (Numbering.isNumeric(jobs.size(), labels)) {
      return labels;
    }
    notes.add("SWF needs numbers for " + what + ", so they are numbered in order of appearance");
    return new Numbering(jobs.size(), labels);
  }

  private void swfHeader(Writer out, IntFunction<@Nullable String> partition) throws IOException {
    out.write("; Version: 2.2\n; Conversion: Gantry\n");
    out.write(
        "; MaxJobs: " + jobs.size() + "\n; MaxRecords: " + jobs.size() + "\n; Preemption: No\n");
    if (start() > 0) {
      out.write("; UnixStartTime: " + Time.seconds(start()) + "\n");
    }
    Zone zone = trace.origin().zone();
    if (zone.offset() != null) {
      out.write("; TimeZone: " + zone.offset() + "\n");
    }
    if (zone.name() != null) {
      out.write("; TimeZoneString: " + SafeText.forTerminal(zone.name()) + "\n");
    }
    if (processors > 0) {
      out.write("; MaxProcs: " + processors + "\n");
    }
    // Numbers that were anonymized are numeric already, so no name can get here.
    if (!partition.equals(column(CsvColumn.PARTITION))
        && partition instanceof Numbering numbering) {
      for (Map.Entry<String, String> name : numbering.numbers().entrySet()) {
        out.write(
            "; Partition: " + name.getValue() + " " + SafeText.forTerminal(name.getKey()) + "\n");
      }
    }
  }

  public void csv(Writer out) throws IOException {
    if (processors > 0) {
      notes.add(
          "CSV has no machine size, so pass --platform " + processors + " when you replay it");
    }
    List<CsvColumn> used = columns.keySet().stream().filter(this::isUsed).toList();
    // Labels come quoted: the library would leave bare a semicolon, where spreadsheets may split.
    CSVFormat csv = CSVFormat.DEFAULT.builder().setQuote(null).setRecordSeparator('\n').get();
    csv.printRecord(out, used.stream().map(CsvColumn::key).toArray());
    StringBuilder line = new StringBuilder();
    for (int job = 0; job < jobs.size(); job++) {
      line.setLength(0);
      for (CsvColumn column : used) {
        String value = column(column).apply(job);
        boolean label =
            column == CsvColumn.ID || column == CsvColumn.FEATURES || NAMES.contains(column);
        csv.print(
            label && value != null ? SafeText.csvField(value) : value,
            line,
            column == CsvColumn.ID);
      }
      csv.println(line);
      out.append(line);
    }
  }

  /** Writes a workload for Batsim 4 or 5. */
  public void batsim(Writer out, int version) throws IOException {
    IntFunction<@Nullable String> id = batsimIds(version);
    if (!IntStream.range(0, jobs.size()).allMatch(trace::hasEstimate)) {
      notes.add(
          "a job without an estimate gets no walltime, which a scheduler that backfills needs; --estimates exact gives each job one");
    }
    int size = processors;
    if (size == 0) {
      size = trace.widestJob();
      notes.add(
          "the machine's size is not known, so nb_res is the widest job's "
              + size
              + "; set it with --processors");
    }
    Map<String, IntFunction<@Nullable String>> labels = new LinkedHashMap<>();
    NAMES.forEach(name -> labels.put(name.key(), column(name)));
    labels.put(CsvColumn.FEATURES.key(), jobs::features);
    new BatsimWriter(trace, id, labels, shift(), version).write(out, size, start());
  }

  private IntFunction<@Nullable String> batsimIds(int version) {
    if (!IntStream.range(0, jobs.size())
        .mapToObj(column(CsvColumn.ID))
        .allMatch(new HashSet<>()::add)) {
      notes.add("Batsim needs ids that differ, so the jobs are numbered from 1");
      return TraceWriter::position;
    }
    // Batsim reads an id that holds its workload's name as in w0!12.
    if (anyIdHolds("!|w0")) {
      notes.add("Batsim takes no id with ! or w0 in it, so the jobs are numbered from 1");
      return TraceWriter::position;
    }
    if (version < 5 && anyIdHolds("[(),|}]")) {
      notes.add(
          "Batsim 4 stops at an id with any of ( ) , | } in it; --anonymize numbers the jobs");
    }
    return column(CsvColumn.ID);
  }

  private boolean anyIdHolds(String pattern) {
    return IntStream.range(0, jobs.size())
        .mapToObj(column(CsvColumn.ID))
        .anyMatch(Pattern.compile(pattern).asPredicate());
  }

  private IntFunction<@Nullable String> column(CsvColumn column) {
    return Objects.requireNonNull(columns.get(column));
  }

  private boolean isUsed(CsvColumn column) {
    return IntStream.range(0, jobs.size()).mapToObj(column(column)).anyMatch(Objects::nonNull);
  }

  private static String position(int job) {
    return Integer.toString(job + 1);
  }

  private static @Nullable String count(long count) {
    return count > 0 ? Long.toString(count) : null;
  }

  private @Nullable String estimate(int job) {
    return trace.hasEstimate(job) ? Time.seconds(jobs.estimate(job)) : null;
  }

  /** The wait from so long before the release. */
  private @Nullable String recordedWait(int job, long before) {
    return jobs.recordedWait(job) < 0 ? null : Time.seconds(jobs.recordedWait(job) + before);
  }

  /** Once releases are moved, a submission could lie before time 0. */
  private long deferral(int job) {
    return Math.min(jobs.deferral(job), jobs.release(job));
  }
}
