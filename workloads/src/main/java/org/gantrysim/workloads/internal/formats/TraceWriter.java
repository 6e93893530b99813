package org.gantrysim.workloads.internal.formats;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.cleaning.CleanTrace;
import org.gantrysim.workloads.internal.cleaning.Selection;
import org.gantrysim.workloads.internal.cleaning.Zone;
import org.gantrysim.workloads.internal.formats.batsim.BatsimWriter;
import org.jspecify.annotations.Nullable;

/** Writes jobs as SWF, CSV or a Batsim workload, and notes what the format could not keep. */
public final class TraceWriter {
  private final CleanTrace trace;
  private final Workload jobs;
  private final int processors;
  private final List<String> notes = new ArrayList<>();
  private IntFunction<@Nullable String> ids;
  private IntFunction<@Nullable String> users;
  private IntFunction<@Nullable String> partitions;
  private IntFunction<@Nullable String> accounts;
  private IntFunction<@Nullable String> qualities;

  /** A writer of jobs for a machine of so many processors, or 0 if that is not known. */
  public TraceWriter(Workload jobs, int processors) {
    this(CleanTrace.of(jobs, "workload"), processors);
  }

  /** A writer that leaves out the estimates which cleaning made up. */
  public TraceWriter(CleanTrace trace, int processors) {
    this.trace = trace;
    this.jobs = trace.workload();
    this.processors = processors;
    this.ids = jobs::id;
    this.users = jobs::user;
    this.partitions = jobs::partition;
    this.accounts = jobs::account;
    this.qualities = jobs::qos;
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

  /** Replaces ids, users, partitions, accounts and QOS by numbers in order of appearance. */
  public void anonymize() {
    ids = TraceWriter::position;
    users = new Numbering(jobs.size(), users);
    partitions = new Numbering(jobs.size(), partitions);
    accounts = new Numbering(jobs.size(), accounts);
    qualities = new Numbering(jobs.size(), qualities);
  }

  /** What the formats written so far changed or could not hold. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  public void swf(Writer out) throws IOException {
    noteSwfLosses();
    IntFunction<@Nullable String> id = ids;
    if (!Numbering.isNumeric(jobs.size(), ids)) {
      notes.add("SWF needs numbers for ids, so the jobs are numbered from 1");
      id = TraceWriter::position;
    }
    IntFunction<@Nullable String> user = numbered(users, "users");
    IntFunction<@Nullable String> partition = numbered(partitions, "partitions");
    IntFunction<@Nullable String> group = numbered(accounts, "accounts");
    swfHeader(out, partition);
    long shift = shift();
    StringBuilder line = new StringBuilder();
    for (int job = 0; job < jobs.size(); job++) {
      line.setLength(0);
      line.append(id.apply(job)).append(' ').append(Time.seconds(jobs.release(job) - shift));
      line.append(' ').append(requireNonNullElse(recordedWait(job), "-1"));
      line.append(' ').append(Time.seconds(jobs.runtime(job)));
      line.append(' ').append(jobs.width(job)).append(" -1 -1 ").append(jobs.width(job));
      line.append(' ').append(requireNonNullElse(estimate(job), "-1"));
      line.append(' ').append(kilobytesEach(job)).append(" -1 ");
      line.append(requireNonNullElse(user.apply(job), "-1")).append(' ');
      line.append(requireNonNullElse(group.apply(job), "-1")).append(" -1 -1 ");
      line.append(requireNonNullElse(partition.apply(job), "-1")).append(" -1 -1\n");
      out.append(line);
    }
  }

  private void noteSwfLosses() {
    Map<String, IntFunction<@Nullable String>> lost = new LinkedHashMap<>();
    lost.put("speed-up curves", this::curve);
    lost.put("QOS", qualities);
    lost.put("node counts", job -> count(jobs.nodes(job)));
    lost.put("GPUs", job -> count(jobs.gpus(job)));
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
    if (!partition.equals(partitions) && partition instanceof Numbering numbering) {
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
    Map<String, IntFunction<@Nullable String>> columns = new LinkedHashMap<>();
    columns.put("id", guarded(ids));
    columns.put("release", job -> Time.seconds(jobs.release(job)));
    columns.put("runtime", job -> Time.seconds(jobs.runtime(job)));
    columns.put("width", job -> Integer.toString(jobs.width(job)));
    columns.put("estimate", this::estimate);
    columns.put("user", guarded(users));
    columns.put("partition", guarded(partitions));
    columns.put("speedup", this::curve);
    columns.put("wait", this::recordedWait);
    columns.put("account", guarded(accounts));
    columns.put("qos", guarded(qualities));
    columns.put("nodes", job -> count(jobs.nodes(job)));
    columns.put("memory", job -> count(jobs.memory(job)));
    columns.put("gpus", job -> count(jobs.gpus(job)));
    columns.values().removeIf(column -> !isUsed(column));
    out.write(String.join(",", columns.keySet()) + "\n");
    StringBuilder line = new StringBuilder();
    for (int job = 0; job < jobs.size(); job++) {
      line.setLength(0);
      for (IntFunction<@Nullable String> column : columns.values()) {
        line.append(requireNonNullElse(column.apply(job), "")).append(',');
      }
      line.setCharAt(line.length() - 1, '\n');
      out.append(line);
    }
  }

  private static IntFunction<@Nullable String> guarded(IntFunction<@Nullable String> labels) {
    return job -> {
      String label = labels.apply(job);
      return label == null ? null : SafeText.csvField(label);
    };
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
      size = IntStream.range(0, jobs.size()).map(jobs::width).max().orElseThrow();
      notes.add(
          "the machine's size is not known, so nb_res is the widest job's "
              + size
              + "; set it with --processors");
    }
    Map<String, IntFunction<@Nullable String>> labels = new LinkedHashMap<>();
    labels.put("user", users);
    labels.put("partition", partitions);
    labels.put("account", accounts);
    labels.put("qos", qualities);
    new BatsimWriter(trace, id, labels, shift(), version).write(out, size, start());
  }

  private IntFunction<@Nullable String> batsimIds(int version) {
    if (!IntStream.range(0, jobs.size()).mapToObj(ids).allMatch(new HashSet<>()::add)) {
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
    return ids;
  }

  private boolean anyIdHolds(String pattern) {
    return IntStream.range(0, jobs.size())
        .mapToObj(ids)
        .anyMatch(Pattern.compile(pattern).asPredicate());
  }

  private boolean isUsed(IntFunction<@Nullable String> column) {
    return IntStream.range(0, jobs.size()).anyMatch(job -> column.apply(job) != null);
  }

  private static String position(int job) {
    return Integer.toString(job + 1);
  }

  private static @Nullable String count(long count) {
    return count > 0 ? Long.toString(count) : null;
  }

  private @Nullable String curve(int job) {
    return jobs.speedUp(job) == null ? null : String.valueOf(jobs.speedUp(job));
  }

  private @Nullable String estimate(int job) {
    return trace.hasEstimate(job) ? Time.seconds(jobs.estimate(job)) : null;
  }

  private @Nullable String recordedWait(int job) {
    return jobs.recordedWait(job) < 0 ? null : Time.seconds(jobs.recordedWait(job));
  }
}
