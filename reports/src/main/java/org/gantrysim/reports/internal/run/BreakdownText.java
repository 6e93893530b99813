package org.gantrysim.reports.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.WaitCauses;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.BreakdownFormats;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.GroupKey;
import org.gantrysim.reports.internal.RunReport;
import org.gantrysim.reports.internal.Table;

/**
 * What {@code --by}, {@code --explain-job} and {@code --explain} add to a run's text, in that
 * order.
 */
public final class BreakdownText {
  private BreakdownText() {}

  static String of(RunReport run, Breakdown breakdown) {
    StringBuilder text = new StringBuilder();
    boolean recorded = run.recorded() != null;
    breakdown
        .groups()
        .forEach(
            (key, groups) ->
                text.append('\n')
                    .append(
                        groups(
                                key,
                                BreakdownFormats.shown(key, groups),
                                run.statistics().total().busy(),
                                recorded,
                                breakdown.causes() != null)
                            .toText())
                    .append(BreakdownFormats.footnotes(key, groups, recorded)));
    for (Breakdown.Story story : breakdown.stories()) {
      text.append('\n');
      story.lines().forEach(line -> text.append(SafeText.forTerminal(line)).append('\n'));
    }
    Breakdown.Causes causes = breakdown.causes();
    if (causes != null) {
      if (causes.total().total().signum() > 0) {
        text.append("\nWaiting by cause:\n").append(platforms(run, causes).toText());
      }
      text.append('\n').append(SafeText.forTerminal(causes.conclusion())).append('\n');
    }
    return text.toString();
  }

  /** The groups under a key, also for a page; {@code busy} is the processor time of all. */
  public static Table groups(
      GroupKey key, List<JobGroup> groups, double busy, boolean recorded, boolean explained) {
    List<String> headings =
        new ArrayList<>(
            List.of(key.key(), "jobs", "of work", "mean wait", "p95 wait", "bounded slowdown"));
    headings.addAll(recorded ? List.of("recorded mean", "recorded p95") : List.of());
    headings.addAll(explained ? List.of("main cause") : List.of());
    Table table = new Table(headings);
    for (JobGroup group : groups) {
      List<Cell> cells =
          new ArrayList<>(
              List.of(
                  Cell.text(group.name()),
                  Cell.count(group.jobs()),
                  Figure.UTILIZATION.cell(group.busy() / busy),
                  BreakdownFormats.cell(Figure.WAIT_MEAN, group.waiting()),
                  BreakdownFormats.cell(Figure.WAIT_P95, group.waiting()),
                  BreakdownFormats.cell(Figure.SLOWDOWN_MEAN, group.boundedSlowdown())));
      if (recorded) {
        cells.add(BreakdownFormats.cell(Figure.WAIT_MEAN, group.recordedWait()));
        cells.add(BreakdownFormats.cell(Figure.WAIT_P95, group.recordedWait()));
      }
      if (explained) {
        cells.add(BreakdownFormats.mainCause(group.waitCauses()));
      }
      table.add(cells);
    }
    return table;
  }

  private static Table platforms(RunReport run, Breakdown.Causes causes) {
    List<String> names = new ArrayList<>();
    List<WaitCauses> rows = new ArrayList<>();
    if (causes.platforms().size() > 1) {
      run.schedule().platforms().forEach(platform -> names.add(platform.name()));
      rows.addAll(causes.platforms());
    }
    names.add("total");
    rows.add(causes.total());
    return BreakdownFormats.causes("platform", names, rows);
  }
}
