package org.gantrysim.scenarios.internal.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.scenarios.internal.experiments.Basis;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.Opening;
import org.jspecify.annotations.Nullable;

/** What the pages of a size, a mix and the headroom share: the opening, and the details. */
final class SizingFrame {
  private static final int ROWS_BESIDE_ANSWER = 15;

  private final Wording words;
  private final Basis basis;
  private final Page page;
  private @Nullable Recorded recorded;

  SizingFrame(Wording words, Basis basis, String policy, List<String> command) {
    this.words = words;
    this.basis = basis;
    String subtitle =
        (Page.fileName(basis.account().trace())
                + ": "
                + Phrases.count(basis.account().jobs(), "job"))
            + (" under " + policy + ". " + SizingFormats.method(basis));
    page = new Page("sizing", words.question(), subtitle, command);
  }

  /** Writes the opening, and returns the page for what follows it. */
  Page open(Machine today, @Nullable Recorded fit, @Nullable Trust trust, List<String> warnings) {
    recorded = fit;
    List<String> lost = basis.account().loss().stream().toList();
    List<String> answer = new ArrayList<>(words.answer());
    answer.removeAll(lost);
    // A sentence of the answer that gives the range belongs with the trust.
    Optional<String> range = Optional.ofNullable(trust).flatMap(Trust::range);
    List<String> ranges =
        answer.stream().filter(sentence -> range.filter(sentence::contains).isPresent()).toList();
    answer.removeAll(ranges);
    Page.Confidence confidence =
        Opening.confidence(today, fit, ranges.isEmpty() ? trust : null, "the answer");
    page.brief(
        lost,
        answer,
        new Page.Confidence(
            confidence.level(),
            Stream.concat(confidence.sentences().stream(), ranges.stream()).toList()),
        Opening.beside(Stream.ofNullable(fit).toList(), warnings));
    return page;
  }

  /**
   * Begins the details, after a word on who gains and loses by these changes of the site or load.
   */
  void details(List<String> changes) {
    page.charts();
    Opening.askForGroups(
        page,
        changes.isEmpty()
            ? "gantry run on each machine"
            : "gantry compare --try " + String.join(",", changes));
    page.part("Details");
    page.sentences("How sure this is", words.evidence());
  }

  /** A table with the answer's row marked, or -1. Of a long one, it holds the rows around that. */
  void table(String heading, Table table, int answer) {
    int rows = table.rows().size();
    if (answer < 0) {
      page.table(heading, table);
      return;
    }
    int from =
        Math.max(0, Math.min(answer - ROWS_BESIDE_ANSWER, rows - 2 * ROWS_BESIDE_ANSWER - 1));
    Table near = new Table(table.headings());
    table.rows().stream().skip(from).limit(2L * ROWS_BESIDE_ANSWER + 1).forEach(near::add);
    String lead =
        near.rows().size() == rows
            ? ""
            : "These are the rows around the answer, of "
                + Phrases.count(rows)
                + "; the chart and size.csv have them all.";
    page.answerTable(heading, lead, near, Set.of(answer - from));
  }

  String finish(List<String> notes, SizingChart chart) {
    page.charts(Page.Place.FIT);
    page.weeks("", recorded, basis.account().dates());
    if (recorded != null) {
      page.waits(recorded);
    }
    page.sentences("Notes", notes);
    page.cleaning("", basis.account());
    return page.finish(chart.chosen(), chart);
  }
}
