package org.gantrysim.scenarios.internal.cli;

import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.reports.internal.RunReport;
import org.gantrysim.reports.internal.html.Provenance;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The trace that {@code compare} or {@code size} is asked about, and where the answer goes. */
final class AnswerOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Parameters(
      paramLabel = "TRACE",
      description = "SWF, CSV, sacct output or a Batsim workload; - reads standard input.")
  private String source;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write the answer there, as JSON, CSV and report.html.")
  private @Nullable Path folder;

  @Option(names = "--json", description = "Print the answer as JSON, in place of the tables.")
  private boolean json;

  /** An answer in each of its forms; the page is made only if it is asked for. */
  record Answer(String text, String json, String csv, Function<Provenance, String> page) {}

  String source() {
    return source;
  }

  boolean json() {
    return json;
  }

  /** Refuses, before any long work, a folder that cannot take the files. */
  void check() {
    if (folder != null) {
      for (String name : List.of(named(".json"), named(".csv"), RunReport.PAGE)) {
        files().check(folder.resolve(name));
      }
    }
  }

  /** Writes the files, if they were asked for, and prints the answer. */
  void deliver(Answer answer, List<String> warnings) {
    if (folder != null) {
      String page = answer.page().apply(new Provenance(Reproduction.of(command), warnings));
      Map<String, OutputFiles.Content<Writer>> texts = new LinkedHashMap<>();
      texts.put(named(".csv"), out -> out.write(answer.csv()));
      texts.put(RunReport.PAGE, out -> out.write(page));
      texts.put(named(".json"), out -> out.write(answer.json()));
      files().writeTogether(folder, texts);
    }
    command.commandLine().getOut().print(json ? answer.json() : answer.text());
  }

  private String named(String extension) {
    return command.name() + extension;
  }

  private OutputFiles files() {
    return new OutputFiles(WorkloadOptions.inputs(source));
  }
}
