package org.gantrysim.scenarios.internal.comparison;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.BreakdownFormats;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.GroupKey;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.comparison.ComparisonSummary.PolicyRow;
import org.gantrysim.scenarios.internal.experiments.FigureTable;

/** The groups and the wait causes of a comparison's alternatives, as text, JSON and CSV. */
public final class WinnersAndLosers {
  private static final Figure WAIT = Figure.WAIT_MEAN;

  private WinnersAndLosers() {}

  static String text(ComparisonSummary comparison) {
    StringBuilder text = new StringBuilder();
    comparison
        .baseline()
        .breakdown()
        .groups()
        .forEach(
            (key, groups) -> {
              boolean paired =
                  comparison.baseline().groups().getOrDefault(key, List.of()).stream()
                      .anyMatch(group -> group.histories() > 0);
              text.append("\nMean wait by ")
                  .append(key.key())
                  .append(basis(comparison, paired))
                  .append(":\n");
              text.append(
                  table(comparison, key, BreakdownFormats.shown(key, groups), paired).toText());
              text.append(BreakdownFormats.footnotes(key, groups, comparison.recorded() != null));
              comparison.rows().stream()
                  .skip(1)
                  .forEach(
                      row ->
                          text.append(SafeText.forTerminal(tally(comparison, key, row)))
                              .append('\n'));
            });
    return text + causes(comparison);
  }

  private static String basis(ComparisonSummary comparison, boolean paired) {
    if (paired) {
      return ", over the same histories; jobs and recorded waits are those of the trace as it is";
    }
    return comparison.basis().resampled()
        ? ", on the trace as it is, since the histories have no calendar"
        : comparison.batches() > 0 ? ", in the whole run and without intervals" : "";
  }

  private static Table table(
      ComparisonSummary comparison, GroupKey key, List<JobGroup> groups, boolean paired) {
    boolean recorded = comparison.recorded() != null;
    boolean several = comparison.rows().size() > 1;
    List<String> headings =
        new ArrayList<>(List.of(key.key(), "jobs", comparison.kind(), WAIT.heading()));
    headings.addAll(paired ? List.of(FigureTable.AS_IT_IS) : List.of());
    headings.addAll(recorded ? List.of("recorded") : List.of());
    headings.addAll(several ? List.of("difference", "change", "verdict") : List.of());
    Table table = new Table(headings);
    List<Map<String, GroupChange>> byName =
        comparison.rows().stream().map(row -> byName(row, key)).toList();
    for (JobGroup group : groups) {
      Estimates baseline = Objects.requireNonNull(byName.get(0).get(group.name())).metrics();
      for (int row = 0; row < byName.size(); row++) {
        GroupChange own = byName.get(row).get(group.name());
        List<Cell> cells =
            new ArrayList<>(
                List.of(
                    Cell.text(row == 0 ? group.name() : ""),
                    Cell.count(own == null ? 0 : own.group().jobs()),
                    Cell.text(comparison.rows().get(row).label())));
        if (own != null) {
          cells.add(own.metrics().cell(WAIT));
          cells.addAll(
              paired ? List.of(BreakdownFormats.cell(WAIT, own.group().waiting())) : List.of());
          cells.addAll(
              recorded
                  ? List.of(
                      row == 0 ? BreakdownFormats.cell(WAIT, group.recordedWait()) : Cell.text(""))
                  : List.of());
          cells.addAll(
              row == 0
                  ? List.of()
                  : List.of(
                      own.difference().signedCell(WAIT),
                      own.difference().changeCell(WAIT, baseline),
                      Cell.text(
                          comparison
                              .rows()
                              .get(row)
                              .loss()
                              .qualify(own.difference().verdict(WAIT, baseline)))));
        }
        cells.addAll(Collections.nCopies(headings.size() - cells.size(), Cell.text("")));
        table.add(cells);
      }
    }
    return table;
  }

  private static Map<String, GroupChange> byName(PolicyRow row, GroupKey key) {
    return row.groups().getOrDefault(key, List.of()).stream()
        .collect(Collectors.toMap(change -> change.group().name(), change -> change));
  }

  private static Estimates baselineOf(GroupChange change, Map<String, GroupChange> baseline) {
    GroupChange same = baseline.get(change.group().name());
    return same == null ? Estimates.NONE : same.metrics();
  }

  /** Counts who gains and who loses among all groups, shown or not. */
  private static String tally(ComparisonSummary comparison, GroupKey key, PolicyRow row) {
    Map<String, GroupChange> baseline = byName(comparison.baseline(), key);
    List<GroupChange> all = row.groups().getOrDefault(key, List.of());
    Map<Boolean, List<GroupChange>> gains =
        all.stream()
            .filter(change -> change.difference().isClear(WAIT, baselineOf(change, baseline)))
            .collect(Collectors.partitioningBy(change -> change.difference().of(WAIT).mean() < 0));
    long own = all.stream().filter(change -> !baseline.containsKey(change.group().name())).count();
    return "Under "
        + row.label()
        + (row.loss().beyondBaseline() ? ", which loses " + row.loss().work() : "")
        + ", of "
        + Phrases.count(all.size(), "group")
        + ", "
        + side(key, gains.getOrDefault(true, List.of()), "gain")
        + " and "
        + side(key, gains.getOrDefault(false, List.of()), "lose")
        + (own == 0 ? "." : "; the baseline lacks " + Phrases.count(own) + ".");
  }

  /** Names the group whose jobs gain or lose the most time together. */
  private static String side(GroupKey key, List<GroupChange> groups, String verb) {
    return groups.stream()
        .max(
            Comparator.comparingDouble(
                change -> Math.abs(change.difference().of(WAIT).mean()) * change.group().jobs()))
        .map(
            most ->
                Phrases.count(groups.size())
                    + " "
                    + verb
                    + (groups.size() == 1 ? "s (" : " (above all ")
                    + key.key()
                    + " "
                    + most.group().name()
                    + ", "
                    + most.difference().signedCell(WAIT).shown()
                    + ")")
        .orElse("none " + verb + "s");
  }

  private static String causes(ComparisonSummary comparison) {
    if (comparison.baseline().breakdown().causes() == null) {
      return "";
    }
    List<String> names = comparison.rows().stream().map(PolicyRow::label).toList();
    List<Breakdown.Causes> causes =
        comparison.rows().stream()
            .map(row -> Objects.requireNonNull(row.breakdown().causes()))
            .toList();
    StringBuilder text = new StringBuilder("\nWaiting by cause, on the trace as it is:\n");
    text.append(
        BreakdownFormats.causes(
                comparison.kind(), names, causes.stream().map(Breakdown.Causes::total).toList())
            .toText());
    for (int row = 0; row < names.size(); row++) {
      text.append(SafeText.forTerminal(names.get(row) + ": " + causes.get(row).conclusion()))
          .append('\n');
    }
    return text.toString();
  }

  /** The fields that an entry of {@code policies} gains. */
  static void write(JsonGenerator json, PolicyRow row) throws IOException {
    BreakdownFormats.writeCauses(json, row.breakdown());
    BreakdownFormats.writeGroups(
        json,
        row.groups(),
        change ->
            out -> {
              BreakdownFormats.fields(change.group()).write(out);
              out.writeNumberField("histories", change.histories());
              change.metrics().write(out, "metrics", GroupChange.FIGURES);
              change.difference().write(out, "difference", GroupChange.FIGURES);
            });
  }

  /** The content of groups.csv, if there are groups: a row for each alternative and group. */
  public static Optional<String> csv(ComparisonSummary comparison) {
    List<String> headings = new ArrayList<>(List.of("policy"));
    headings.addAll(BreakdownFormats.csvHeadings());
    headings.add("histories");
    for (String part : List.of("metrics.", "difference.")) {
      GroupChange.FIGURES.forEach(
          figure ->
              Stream.of("", ".low", ".high")
                  .forEach(end -> headings.add(part + figure.path() + end)));
    }
    headings.addAll(List.of("verdict", "label"));
    Table table = new Table(headings);
    for (PolicyRow row : comparison.rows()) {
      row.groups()
          .forEach(
              (key, changes) -> {
                Map<String, GroupChange> baseline = byName(comparison.baseline(), key);
                for (GroupChange change : changes) {
                  List<Cell> cells = new ArrayList<>(List.of(Cell.text(row.policy())));
                  cells.addAll(BreakdownFormats.csvCells(key, change.group()));
                  cells.add(Cell.count(change.histories()));
                  GroupChange.FIGURES.forEach(
                      figure -> cells.addAll(change.metrics().csvCells(figure)));
                  GroupChange.FIGURES.forEach(
                      figure -> cells.addAll(change.difference().csvCells(figure)));
                  cells.add(
                      Cell.text(
                          row.loss()
                              .qualify(
                                  change
                                      .difference()
                                      .verdict(WAIT, baselineOf(change, baseline)))));
                  cells.add(Cell.text(row.label()));
                  table.add(cells);
                }
              });
    }
    return table.rows().isEmpty() ? Optional.empty() : Optional.of(table.toCsv());
  }
}
