package org.gantrysim.scenarios.internal.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.scenarios.StudyTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code gantry table}: a finished study's policies by its workloads, for a paper. */
@Command(
    name = "table",
    description =
        "Print a finished study's policies by its workloads as Markdown, LaTeX or CSV. It runs nothing.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  gantry table results --statistic wait.p95",
      "  gantry table results --ratios --baseline easy --format latex"
    })
final class TableCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The folder that gantry study wrote.")
  private Path folder;

  @Option(
      names = "--statistic",
      paramLabel = "NAME",
      description = "What the table shows. The default is bounded_slowdown.mean.")
  private @Nullable String statistic;

  @Option(
      names = "--baseline",
      paramLabel = "POLICY",
      description =
          "Add the geometric mean of the ratios to this policy, by its label or specification.")
  private @Nullable String baseline;

  @Option(
      names = "--ratios",
      description = "Show each figure as a ratio to the baseline's, by default the first policy's.")
  private boolean ratios;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "markdown, which is the default, latex or csv.")
  private String format = "markdown";

  @Override
  public void run() {
    StudyTable table = StudyTable.of(folder);
    if (statistic != null) {
      OptionValues.parse("--statistic", statistic, table::statistic);
    }
    if (baseline != null) {
      table.baseline(baseline);
    }
    if (ratios) {
      table.ratios();
    }
    String text =
        switch (format.strip().toLowerCase(Locale.ROOT)) {
          case "markdown", "md" -> table.toMarkdown();
          case "latex", "tex" -> table.toLatex();
          case "csv" -> table.toCsv();
          default ->
              throw new InputException(
                  "--format: "
                      + SafeText.quote(format)
                      + " is not a table's format; choose markdown, latex or csv");
        };
    spec.commandLine().getOut().print(text);
    spec.commandLine().getOut().flush();
  }
}
