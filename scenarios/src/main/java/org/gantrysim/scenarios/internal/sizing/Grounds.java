package org.gantrysim.scenarios.internal.sizing;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.scenarios.internal.experiments.Basis;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.Notes;
import org.gantrysim.scenarios.internal.experiments.Runs;
import org.gantrysim.scenarios.internal.experiments.ScopedFigure;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Check;
import org.jspecify.annotations.Nullable;

/**
 * What the answer on a mix or on the headroom rests on.
 *
 * @param basis its account is that of the trace on the answer's machine
 * @param machine today's
 * @param recorded the real waits beside a replay on the trace's own machine, if it records any
 * @param check how an answer from one history fares on others
 * @param trust that of the answer; null unless the site is calibrated
 * @param floor null unless nothing that was tried meets a limit on waiting
 * @param warnings reasons to doubt the answer that the search itself has found
 */
public record Grounds(
    Basis basis,
    String policy,
    List<Target> targets,
    Machine machine,
    @Nullable Recorded recorded,
    @Nullable Check check,
    @Nullable Trust trust,
    @Nullable WaitFloor floor,
    List<String> warnings,
    List<String> notes) {

  /** Checks the case that the answer names; without a {@code trial}, there is no answer. */
  static Grounds of(
      Replays replays,
      Machine today,
      Replays.Case answer,
      @Nullable Trial trial,
      @Nullable WaitFloor floor,
      List<String> doubts) {
    Runs runs = replays.runs();
    List<String> notes = new ArrayList<>(today.notes());
    List<String> warnings = new ArrayList<>(doubts);
    Check check = null;
    if (trial != null) {
      check = replays.check(answer);
      notes.addAll(replays.caveats("With " + answer.label(), trial));
      replays.drift("with " + answer.label(), trial, check).ifPresent(warnings::add);
    }
    notes.addAll(runs.notes());
    return new Grounds(
        runs.basis(answer.machine().fit(runs.trace()), runs.replications()),
        replays.policy().name(),
        replays.targets(),
        today,
        today.fidelity(runs.trace()),
        check,
        trial == null ? null : replays.trust(answer, trial),
        floor,
        List.copyOf(warnings),
        List.copyOf(notes));
  }

  /** The targets' figures, then the mean wait and the utilization. */
  public List<ScopedFigure> figures() {
    return Readings.shownFor(targets);
  }

  /** The figures that a sentence gives: the targets', or else the mean wait. */
  List<ScopedFigure> limited() {
    return targets.isEmpty()
        ? List.of(ScopedFigure.of(Figure.WAIT_MEAN))
        : targets.stream().map(Target::limited).distinct().toList();
  }

  /** Some sentences, with the work lost before them, and the floor and the range after. */
  List<String> around(List<String> answer, Trial today) {
    List<String> sentences = new ArrayList<>(basis.account().loss().stream().toList());
    sentences.addAll(answer);
    if (today.met()) {
      reallyMissed(targets, recorded).ifPresent(sentences::add);
    }
    if (floor != null) {
      sentences.add(floor.describe());
    }
    Optional.ofNullable(trust)
        .flatMap(Trust::range)
        .ifPresent(
            range ->
                sentences.add(
                    ("The site's fit is not good, so at the answer expect " + range)
                        + ". For the range of answers, ask again with --set holds.use=none and with =all."));
    return sentences;
  }

  /** A replay that is kinder than the real scheduler must not pass for today's service. */
  static Optional<String> reallyMissed(List<Target> targets, @Nullable Recorded recorded) {
    List<Target> missed =
        targets.stream()
            .filter(target -> recorded != null && target.missedByWaits(recorded.waiting()))
            .toList();
    return missed.isEmpty()
        ? Optional.empty()
        : Optional.of("But the recorded waits miss " + Target.names(missed) + ".");
  }

  /** How the answer fares on other histories. */
  Optional<String> otherHistories() {
    return Optional.ofNullable(check)
        .map(
            others ->
                ("That is for this one history. Of "
                        + others.replications()
                        + " others, "
                        + others.method())
                    + (targets.isEmpty()
                        ? ", the answer gives "
                        : ", " + others.met() + " met every target at the answer, with ")
                    + (others.metrics().describe(limited())
                        + "; --replications searches on those."));
  }

  /** The whole answer for a terminal, around its table. */
  String text(Wording words, String table) {
    return (basis.heading() + " under " + SafeText.forTerminal(policy) + "\n")
        + (SizingFormats.method(basis) + "\n")
        + Notes.text(
            Stream.concat(Stream.of(words.question()), words.answer().stream()).toList(), "")
        + Notes.text(SizingFormats.recorded(recorded), "")
        + ("\n" + table)
        + Notes.text(words.evidence(), "")
        + Notes.text(notes, basis.account().lines(""));
  }

  /** The headings of a table's figures. */
  List<String> headings() {
    List<String> headings = new ArrayList<>(figures().stream().map(ScopedFigure::heading).toList());
    headings.add(targets.isEmpty() ? "" : "targets met");
    return headings;
  }

  /** The cells under those, where {@code roles} are such as "today". */
  List<Cell> cells(Trial trial, List<String> roles) {
    List<Cell> cells = new ArrayList<>(figures().stream().map(trial.metrics()::cell).toList());
    Stream<String> verdict = targets.isEmpty() ? Stream.of() : Stream.of(trial.verdict(targets));
    cells.add(Cell.text(Stream.concat(verdict, roles.stream()).collect(Collectors.joining(", "))));
    return cells;
  }

  /** The columns that end a row of size.csv. */
  List<String> csvHeadings() {
    return Stream.of(
            List.of("met", "work_lost"), Estimates.csvHeadings(), Readings.scopedHeadings(targets))
        .flatMap(List::stream)
        .toList();
  }

  List<Cell> csvCells(Trial trial) {
    return Stream.of(
            List.of(Cell.text(Boolean.toString(trial.met())), Cell.number("", trial.workLost())),
            trial.metrics().total().csvCells(),
            trial.metrics().scopedCells(targets))
        .flatMap(List::stream)
        .toList();
  }

  /** The fields of a trial, into the object that is open. */
  void write(JsonGenerator json, Trial trial) throws IOException {
    json.writeBooleanField("met", trial.met());
    Json.number(json, "work_lost", trial.workLost());
    trial.write(json, basis);
  }

  /** The fields that end size.json. */
  void write(JsonGenerator json) throws IOException {
    json.writeStringField("policy", policy);
    Json.strings(json, "targets", targets.stream().map(Target::text).toList());
    basis.write(json);
    Json.number(json, "work_lost", basis.account().workLost());
    machine.write(json);
    SizingFormats.writeCheck(json, "check", check);
    if (recorded != null) {
      recorded.write(json);
    }
    if (trust != null) {
      trust.write(json);
    }
    if (floor != null) {
      floor.write(json);
    }
    Json.strings(json, "warnings", warnings);
    Json.strings(json, "notes", notes);
  }
}
