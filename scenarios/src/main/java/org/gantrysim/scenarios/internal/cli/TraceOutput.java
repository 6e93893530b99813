package org.gantrysim.scenarios.internal.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.gantrysim.engine.InputException;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.workloads.internal.TraceDetails.OutputFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** Sends a trace to a file, packed if its name ends in .gz, or to standard output for "-". */
record TraceOutput(CommandSpec spec, Path out) {
  /** Writes a trace, and returns what its format could not keep. */
  interface Jobs {
    List<String> writeTo(Writer text) throws IOException;
  }

  boolean isStandard() {
    return name().equals("-");
  }

  /** The format that the name shows, or null. */
  @Nullable OutputFormat formatByName() {
    String plain = name().replaceFirst("\\.gz$", "");
    if (plain.endsWith(".csv") || isStandard()) {
      return OutputFormat.CSV;
    }
    return plain.endsWith(".swf")
        ? OutputFormat.SWF
        : plain.endsWith(".json") ? OutputFormat.BATSIM : null;
  }

  /** Returns the notes of the writing. */
  List<String> write(OutputFiles files, Jobs jobs) {
    if (isStandard()) {
      try {
        return jobs.writeTo(spec.commandLine().getOut());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    if (name().matches("(?s).*\\.(bz2|xz|zip|zst)")) {
      throw new InputException(out + ": Gantry packs only with gzip; end the name in .gz");
    }
    List<String> notes = new ArrayList<>();
    files.writeBytes(
        out,
        stream -> {
          OutputStream packed = name().endsWith(".gz") ? new GZIPOutputStream(stream) : stream;
          try (Writer text =
              new BufferedWriter(new OutputStreamWriter(packed, StandardCharsets.UTF_8))) {
            notes.addAll(jobs.writeTo(text));
          }
        });
    return notes;
  }

  private String name() {
    return out.toString().toLowerCase(Locale.ROOT);
  }
}
