package org.gantrysim.scenarios.internal.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.workloads.internal.cleaning.CleanTrace;
import org.gantrysim.workloads.internal.cleaning.Count;
import org.gantrysim.workloads.internal.formats.TraceWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes the jobs of a trace in another format. */
@Command(
    name = "convert",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Write a trace's runnable jobs as SWF, CSV or a Batsim workload.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry convert examples/sacct.txt shared.swf.gz --anonymize --processors 96",
      "  gantry convert examples/jobs.csv - --first 5 --output-format swf"
    })
final class ConvertCommand implements Callable<Integer> {

  private enum OutputFormat {
    SWF,
    CSV,
    BATSIM,
    BATSIM5
  }

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "TRACE",
      description = "SWF, CSV, sacct output or a Batsim workload; - reads standard input.")
  private String trace;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "A .swf, .csv or .json file, perhaps with .gz added; - is standard output.")
  private Path out;

  @Option(
      names = "--output-format",
      paramLabel = "FORMAT",
      description =
          "swf, csv, batsim (version 4) or batsim5. Default: by the name of OUT, and csv for -.")
  private @Nullable OutputFormat outputFormat;

  @Option(
      names = "--anonymize",
      description = "Replace ids, users, partitions, accounts and QOS by numbers.")
  private boolean anonymize;

  @Option(
      names = "--processors",
      paramLabel = "M",
      description = "The machine's size to write. Default: the trace's header.")
  private @Nullable Integer processors;

  @Mixin private WorkloadOptions workload;

  @Override
  public Integer call() {
    if (processors != null && processors <= 0) {
      throw new InputException(
          "--processors \"" + processors + "\" is not a positive whole number");
    }
    String name = out.toString().toLowerCase(Locale.ROOT);
    OutputFormat format = outputFormat != null ? outputFormat : formatOf(name);
    OutputFiles files = new OutputFiles(WorkloadOptions.inputs(trace));
    if (!name.equals(TraceOutput.STANDARD_OUTPUT)) {
      files.check(out);
    }
    CleanTrace jobs = workload.readInDetail(trace);
    TraceWriter writer =
        new TraceWriter(jobs, processors != null ? processors : jobs.origin().processors());
    if (anonymize) {
      writer.anonymize();
    }
    TraceOutput.write(spec, out, files, text -> write(writer, format, text));
    report(jobs, writer);
    return 0;
  }

  private OutputFormat formatOf(String name) {
    String plain = name.endsWith(".gz") ? name.substring(0, name.length() - ".gz".length()) : name;
    if (plain.endsWith(".swf")) {
      return OutputFormat.SWF;
    } else if (plain.endsWith(".csv") || name.equals(TraceOutput.STANDARD_OUTPUT)) {
      return OutputFormat.CSV;
    } else if (plain.endsWith(".json")) {
      return OutputFormat.BATSIM;
    }
    throw new InputException(
        out
            + ": the name does not show a format; end it in .swf, .csv or .json, or pass --output-format");
  }

  private static void write(TraceWriter writer, OutputFormat format, Writer text)
      throws IOException {
    switch (format) {
      case SWF -> writer.swf(text);
      case CSV -> writer.csv(text);
      case BATSIM -> writer.batsim(text, 4);
      case BATSIM5 -> writer.batsim(text, 5);
    }
  }

  /** A missing estimate is written as missing, so cleaning's warning about it does not apply. */
  private void report(CleanTrace jobs, TraceWriter writer) {
    Warnings.print(spec, jobs.origin().warnings());
    Warnings.print(spec, writer.notes());
    spec.commandLine()
        .getErr()
        .print(
            "Wrote "
                + Phrases.count(jobs.workload().size(), "job")
                + " of "
                + Phrases.count(jobs.origin().records(), "record")
                + " to "
                + (out.toString().equals(TraceOutput.STANDARD_OUTPUT)
                    ? "standard output"
                    : SafeText.forTerminal(out.toString()))
                + "."
                + counts(" Set aside: ", jobs.setAside())
                + counts(" Adjusted: ", jobs.adjusted())
                + "\n");
  }

  private static String counts(String heading, List<Count> counts) {
    return counts.isEmpty()
        ? ""
        : counts.stream()
            .map(count -> Phrases.count(count.count()) + " " + count.key())
            .collect(Collectors.joining(", ", heading, "."));
  }
}
