package org.gantrysim.scenarios;

import java.nio.file.Path;
import java.util.Locale;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.scenarios.internal.table.FinishedStudy;
import org.gantrysim.scenarios.internal.table.PolicyTable;
import org.gantrysim.scenarios.internal.table.TableText;
import org.jspecify.annotations.Nullable;

/**
 * A table of policies by workloads for a paper, as {@code gantry table} prints it. It comes from
 * the files in a finished study's folder, which are read each time that it is printed; nothing is
 * run. A bad setting or folder is refused with {@code InputException}.
 */
public final class StudyTable {
  private final Path folder;
  private Figure figure = Figure.SLOWDOWN_MEAN;
  private @Nullable String baseline;
  private boolean ratios;

  private StudyTable(Path folder) {
    this.folder = folder;
  }

  /** Of the study that wrote this folder, in any release. */
  public static StudyTable of(Path folder) {
    return new StudyTable(folder);
  }

  /** Such as {@code wait.p95}. The default is {@code bounded_slowdown.mean}. */
  public StudyTable statistic(String name) {
    figure = Figure.named(name.strip().toLowerCase(Locale.ROOT));
    return this;
  }

  /** Adds the geometric mean of the ratios to the policy with this label or specification. */
  public StudyTable baseline(String policy) {
    baseline = policy.strip();
    return this;
  }

  /**
   * Shows each figure as its ratio to the baseline's, which is the first policy unless one is set.
   */
  public StudyTable ratios() {
    ratios = true;
    return this;
  }

  /** A pipe table, with its caption below it. */
  public String toMarkdown() {
    return TableText.markdown(table());
  }

  /** A {@code table} environment, which needs the package booktabs. */
  public String toLatex() {
    return TableText.latex(table());
  }

  /** The numbers in full, with times in seconds, and the ends of each interval beside it. */
  public String toCsv() {
    return TableText.csv(table());
  }

  private PolicyTable table() {
    return new PolicyTable(FinishedStudy.read(folder, figure), baseline, ratios);
  }
}
