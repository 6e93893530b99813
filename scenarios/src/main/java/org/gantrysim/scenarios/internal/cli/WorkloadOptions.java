package org.gantrysim.scenarios.internal.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;
import org.gantrysim.workloads.internal.cleaning.CleanTrace;
import org.gantrysim.workloads.internal.formats.Settings;
import org.gantrysim.workloads.internal.formats.TraceReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a trace, as a mixin. */
final class WorkloadOptions {
  private static final String STANDARD_INPUT = "-";
  private static final String STANDARD_INPUT_NAME = "stdin";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "swf, csv, sacct or batsim. By default it is recognised from the content.")
  private @Nullable String format;

  @Option(
      names = "--first",
      paramLabel = "N",
      description = "Keep only the first N jobs that can run.")
  private @Nullable String first;

  @Option(
      names = "--from",
      paramLabel = "T",
      description = "Keep jobs released at T or later: a duration such as 30d, or a date.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "T", description = "Keep jobs released before T.")
  private @Nullable String to;

  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      description =
          "The zone of dates without an offset, such as Europe/Berlin. Default: the trace's header, or UTC.")
  private @Nullable String timezone;

  @Option(
      names = "--cluster",
      paramLabel = "NAME",
      description = "Keep only the jobs of this cluster, by sacct's Cluster column.")
  private @Nullable String cluster;

  @Option(
      names = "--max-width",
      paramLabel = "K",
      description = "Keep only jobs of at most K processors.")
  private @Nullable String maxWidth;

  @Option(
      names = "--load",
      paramLabel = "F",
      description = "Divide the gaps between releases by F: 1.2 is a fifth more load.")
  private @Nullable String load;

  @Option(
      names = "--release",
      paramLabel = "given|submit|zero",
      description =
          "submit releases a job at sacct's Submit, not at Eligible; zero releases all at time 0.")
  private @Nullable String release;

  @Option(
      names = "--estimates",
      paramLabel = "given|exact",
      description = "exact replaces each estimate by the run time.")
  private @Nullable String estimates;

  @Option(
      names = "--overrun",
      paramLabel = "extend|kill",
      description = "Raise the estimate of a job that outran it (default), or cut the job there.")
  private @Nullable String overrun;

  @Option(
      names = "--moldable",
      paramLabel = "CURVE",
      description = "Make rigid jobs moldable: linear, amdahl:0.05, power:0.8 or 'downey:A SIGMA'.")
  private @Nullable String moldable;

  @Option(
      names = "--columns",
      paramLabel = "NAMES",
      description =
          "The columns of a CSV or sacct file without a header; or renamings, as in runtime=Seconds.")
  private @Nullable String columns;

  @Option(
      names = "--unit",
      paramLabel = "cpus|nodes",
      description = "What a job's width counts, in sacct and CSV files.")
  private @Nullable String unit;

  @Option(
      names = "--skip-bad-lines",
      description = "Count malformed lines and go on, instead of stopping at the first.")
  private boolean skipBadLines;

  @Option(
      names = "--delimiter",
      paramLabel = "TEXT",
      description = "What separates fields, where it is not recognised.")
  private @Nullable String delimiter;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of a file that is not UTF-8 or UTF-16, such as windows-1251.")
  private @Nullable String encoding;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark, where 1,234 is ambiguous.")
  private @Nullable String decimal;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "The order of day and month, where 03/04/2025 is ambiguous.")
  private @Nullable String dateOrder;

  @Option(
      names = "--short-times",
      paramLabel = "mm:ss|hh:mm",
      description = "What a duration such as 1:30 means.")
  private @Nullable String shortTimes;

  /** The options as typed, checked. */
  TraceOptions options() {
    TraceOptions options = TraceOptions.DEFAULTS;
    options = with(options, "format", format);
    options = with(options, "first", first);
    options = with(options, "from", from);
    options = with(options, "to", to);
    options = with(options, "timezone", timezone);
    options = with(options, "cluster", cluster);
    options = with(options, "max-width", maxWidth);
    options = with(options, "load", load);
    options = with(options, "release", release);
    options = with(options, "estimates", estimates);
    options = with(options, "overrun", overrun);
    options = with(options, "moldable", moldable);
    options = with(options, "columns", columns);
    options = with(options, "unit", unit);
    options = with(options, "delimiter", delimiter);
    options = with(options, "encoding", encoding);
    options = with(options, "decimal", decimal);
    options = with(options, "date-order", dateOrder);
    options = with(options, "short-times", shortTimes);
    return with(options, "skip-bad-lines", skipBadLines ? "true" : null);
  }

  private static TraceOptions with(TraceOptions options, String name, @Nullable String value) {
    return value == null ? options : options.with(name, value);
  }

  /** Reads the TRACE argument, which is a path or "-". */
  Trace read(String trace) {
    return trace.equals(STANDARD_INPUT)
        ? Trace.read(System.in, STANDARD_INPUT_NAME, options())
        : Trace.read(path(trace), options());
  }

  /** Reads the TRACE argument with the details of its cleaning, which the public API leaves out. */
  CleanTrace readInDetail(String trace) {
    Settings settings = Settings.of(options().values());
    return trace.equals(STANDARD_INPUT)
        ? TraceReader.read(System.in, STANDARD_INPUT_NAME, settings)
        : TraceReader.read(path(trace), settings);
  }

  /** The files behind the TRACE argument, which no output may overwrite. */
  static List<Path> inputs(String trace) {
    return List.of(trace.equals(STANDARD_INPUT) ? Path.of("/dev/stdin") : path(trace));
  }

  private static Path path(String trace) {
    try {
      return Path.of(trace);
    } catch (InvalidPathException e) {
      throw new InputException(
          SafeText.quote(trace)
              + " is not a file name in this locale; pass the file on standard input with -",
          e);
    }
  }
}
