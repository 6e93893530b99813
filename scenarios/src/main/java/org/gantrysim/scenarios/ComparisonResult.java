package org.gantrysim.scenarios;

import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.WaitCauses;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.GroupKey;
import org.gantrysim.reports.internal.OutputFiles;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.scenarios.internal.comparison.ComparisonFormats;
import org.gantrysim.scenarios.internal.comparison.ComparisonPage;
import org.gantrysim.scenarios.internal.comparison.ComparisonSummary;
import org.gantrysim.scenarios.internal.comparison.GroupChange;
import org.gantrysim.scenarios.internal.comparison.WinnersAndLosers;
import org.gantrysim.scenarios.internal.experiments.TraceFacts;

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
        .map(row -> new Alternative(row.label(), row.metrics(), row.difference(), row.asTraced()))
        .toList();
  }

  /** The one with this label. */
  public Alternative alternative(String label) {
    return Alternative.among(alternatives(), label);
  }

  /** Which alternative waits least, by how much and at what cost, after any work that is lost. */
  public String answer() {
    return summary.verdict().answer();
  }

  /** The share of the work, from 0 to 1, that an alternative can never run. */
  public double workLost(String label) {
    return row(label).loss().share();
  }

  /** The price of an alternative's machine; NaN unless each of its platforms has a cost. */
  public double cost(String label) {
    return row(label).contents().cost();
  }

  /** An alternative's groups under a key of {@link Comparison#by}, on the trace as it is. */
  public List<JobGroup> groups(String label, String key) {
    return changes(label, key).stream().map(GroupChange::group).toList();
  }

  /**
   * One of those groups against the baseline's, over the same histories. It has {@code wait.mean},
   * {@code wait.p95} and {@code bounded_slowdown.mean}.
   */
  public Alternative group(String label, String key, String name) {
    return Alternative.among(
        changes(label, key).stream()
            .map(
                change ->
                    new Alternative(
                        change.group().name(),
                        change.metrics(),
                        change.difference(),
                        change.asTraced()))
            .toList(),
        name);
  }

  /**
   * The causes of an alternative's waits on the trace as it is, after {@link Comparison#explain}.
   */
  public WaitCauses waitCauses(String label) {
    Breakdown.Causes causes = row(label).breakdown().causes();
    if (causes == null) {
      throw new InputException("the comparison has no causes; call explain() before run()");
    }
    return causes.total();
  }

  private List<GroupChange> changes(String label, String key) {
    List<GroupChange> changes = row(label).groups().get(GroupKey.named(key));
    if (changes == null) {
      throw new InputException(
          "the comparison has no such groups; call by(" + SafeText.quote(key) + ") before run()");
    }
    return changes;
  }

  private ComparisonSummary.PolicyRow row(String label) {
    List<Alternative> all = alternatives();
    return summary.rows().get(all.indexOf(Alternative.among(all, label)));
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
    Map<String, OutputFiles.Content<Writer>> texts = new LinkedHashMap<>();
    texts.put("compare.csv", out -> out.write(ComparisonFormats.csv(summary)));
    WinnersAndLosers.csv(summary)
        .ifPresent(csv -> texts.put(Breakdown.GROUPS_FILE, out -> out.write(csv)));
    texts.put(Page.FILE, out -> out.write(page));
    texts.put("compare.json", out -> out.write(toJson()));
    TraceFacts.sparing(summary.basis().account().trace()).writeTogether(folder, texts);
  }
}
