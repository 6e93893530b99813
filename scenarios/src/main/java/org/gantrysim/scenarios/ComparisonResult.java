package org.gantrysim.scenarios;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gantrysim.scenarios.internal.comparison.ComparisonFormats;
import org.gantrysim.scenarios.internal.comparison.ComparisonPage;
import org.gantrysim.scenarios.internal.comparison.ComparisonSummary;
import org.gantrysim.scenarios.internal.experiments.AnswerFiles;

/** What a {@link Comparison} found. */
public final class ComparisonResult {
  private final ComparisonSummary summary;
  private final List<String> inputWarnings;

  ComparisonResult(ComparisonSummary summary, List<String> inputWarnings) {
    this.summary = summary;
    this.inputWarnings = inputWarnings;
  }

  /** In the order in which they were given, so the baseline is the first. */
  public List<Alternative> alternatives() {
    return summary.rows().stream()
        .map(row -> new Alternative(row.policy(), row.metrics(), row.difference(), row.asTraced()))
        .toList();
  }

  /** The one with this label. */
  public Alternative alternative(String label) {
    return Alternative.among(alternatives(), label);
  }

  /** Reasons to doubt the input or the answer, a sentence each. */
  public List<String> warnings() {
    return Stream.concat(inputWarnings.stream(), summary.warnings().stream()).toList();
  }

  /** What {@code gantry compare} prints. */
  public String toText() {
    return ComparisonFormats.text(summary);
  }

  /** The content of compare.json. */
  public String toJson() {
    return ComparisonFormats.json(summary);
  }

  /**
   * Writes the files of {@code gantry compare --out}: all or none, and none in place of the trace.
   */
  public void write(Path folder) {
    write(folder, List.of());
  }

  /** The same, with the words of a command that the report shows as the way to reproduce it. */
  public void write(Path folder, List<String> command) {
    String page = ComparisonPage.of(summary, inputWarnings, command);
    new AnswerFiles("compare")
        .write(folder, summary.basis(), ComparisonFormats.csv(summary), page, toJson());
  }
}
