package org.gantrysim.scenarios.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.scenarios.internal.experiments.Contender;
import org.gantrysim.scenarios.internal.experiments.Contents;
import org.gantrysim.scenarios.internal.experiments.Judgement;
import org.gantrysim.scenarios.internal.experiments.Opening;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.study.StudySummary.Scenario;
import org.gantrysim.scenarios.internal.study.StudySummary.ScenarioRow;

/**
 * What a study asks, and its answer in words. An alternative is a set of platforms under a policy,
 * which one can choose. A case is a workload at a load, which one must be ready for.
 */
final class StudyVerdict {
  private static final int MOST_SENTENCES = 6;
  private static final int MOST_NAMED = 3;
  private static final Set<Figure.Unit> LESS_IS_BETTER =
      EnumSet.of(Figure.Unit.SECONDS, Figure.Unit.NUMBER);

  private final StudySummary study;
  private final Figure figure;
  private final List<List<ScenarioRow>> alternatives;
  private final List<List<ScenarioRow>> cases;
  private final boolean machinesVary;
  private final boolean policiesVary;
  private final boolean workloadsVary;
  private final boolean loadsVary;
  private final boolean priced;

  StudyVerdict(StudySummary study) {
    this.study = study;
    figure =
        study.targets().isEmpty()
            ? study.figures().stream()
                .filter(each -> LESS_IS_BETTER.contains(each.unit()) && !each.needsPredictions())
                .findFirst()
                .orElse(Figure.WAIT_MEAN)
            : study.targets().get(0).figure();
    alternatives = grouped(each -> List.of(each.platforms(), each.policy()));
    cases = grouped(each -> List.of(each.workload(), each.load()));
    machinesVary = grouped(Scenario::platforms).size() > 1;
    policiesVary = grouped(Scenario::policy).size() > 1;
    workloadsVary = grouped(Scenario::workload).size() > 1;
    loadsVary = grouped(Scenario::load).size() > 1;
    priced = machinesVary && study.rows().stream().allMatch(row -> Double.isFinite(addedCost(row)));
  }

  private List<List<ScenarioRow>> grouped(Function<Scenario, Object> key) {
    Map<Object, List<ScenarioRow>> groups = new LinkedHashMap<>();
    for (ScenarioRow row : study.rows()) {
      groups.computeIfAbsent(key.apply(row.scenario()), absent -> new ArrayList<>()).add(row);
    }
    return List.copyOf(groups.values());
  }

  String question() {
    String across =
        (workloadsVary ? " on " + Phrases.count(study.methods().size(), "workload") : "")
            + (loadsVary ? " as the load changes" : "");
    if (!hasChoice()) {
      String only = name(study.rows().get(0));
      return study.targets().isEmpty()
          ? "What is the " + figure.heading() + " of " + only + across + "?"
          : "Does " + only + " meet " + targets() + across + "?";
    }
    return "Which of "
        + Phrases.count(alternatives.size())
        + (machinesVary ? " alternatives " : " policies ")
        + (study.targets().isEmpty()
            ? "gives the lowest " + figure.heading()
            : "meets " + targets())
        + across
        + "?";
  }

  /** A sentence for each machine that cannot run every job, with the most that it loses. */
  List<String> lost() {
    return capped(
        grouped(each -> List.of(each.workload(), each.platforms())).stream()
            .map(rows -> Collections.max(rows, Comparator.comparingDouble(ScenarioRow::workLost)))
            .filter(row -> row.tooWide() > 0)
            .sorted(Comparator.comparingDouble(ScenarioRow::workLost).reversed())
            .map(
                row ->
                    row.scenario().platforms()
                        + " loses "
                        + StudyFormats.workLost(row).shown()
                        + " of the work"
                        + (workloadsVary ? " of " + row.scenario().workload() : "")
                        + ": "
                        + Phrases.count(jobsLost(row), "job")
                        + " in a run could never start, which flatters its waits.")
            .toList());
  }

  /** The answer in a sentence, and then that for each case. */
  List<String> answer() {
    if (study.rows().stream().noneMatch(row -> row.failed() == 0)) {
      return List.of("There is no answer: runs failed in every scenario.");
    }
    boolean targeted = !study.targets().isEmpty();
    List<String> each =
        cases.stream().map(rows -> targeted ? whoMeets(rows) : whoLeads(rows)).toList();
    if (cases.size() == 1 && !targeted) {
      return each;
    }
    List<String> sentences = new ArrayList<>(List.of(targeted ? meetsAll() : leadsAll()));
    if (cases.size() > 1 || (hasChoice() && !chosen().isEmpty())) {
      sentences.addAll(capped(each));
    }
    return sentences;
  }

  /**
   * The scenarios that the answer recommends: those of the cheapest alternative that meets the
   * targets in every case, or without targets each that clearly beats the first of its case.
   */
  List<ScenarioRow> chosen() {
    if (study.targets().isEmpty()) {
      return cases.stream()
          .flatMap(rows -> Stream.of(compared(rows).best()).filter(best -> best > 0).map(rows::get))
          .toList();
    }
    return alternatives.stream()
        .filter(rows -> rows.size() == cases.size() && rows.stream().allMatch(this::meets))
        .min(
            Comparator.comparing(
                this::hardest,
                Comparator.<ScenarioRow>comparingDouble(
                        row -> priced ? addedCost(row) : row.processors())
                    .thenComparingDouble(this::strain)))
        .orElse(List.of());
  }

  /** For each workload, with the range of the recommended scenario, or else of the first. */
  Page.Confidence confidence() {
    List<ScenarioRow> chosen = chosen();
    List<Page.Confidence> each = new ArrayList<>();
    for (List<ScenarioRow> rows : grouped(Scenario::workload)) {
      String workload = rows.get(0).scenario().workload();
      List<ScenarioRow> own =
          chosen.stream().filter(row -> row.scenario().workload().equals(workload)).toList();
      ScenarioRow row = own.isEmpty() ? rows.get(0) : hardest(own);
      Recorded recorded = study.recorded().get(workload);
      each.add(
          Opening.confidence(
              study.machine(row),
              recorded,
              study.trust().apply(row).orElse(null),
              name(row) + when(" ", row)));
    }
    return Opening.leastOf(List.copyOf(study.methods().keySet()), each);
  }

  /** The question, the answer and the trust, as a comparison has them. */
  Judgement summary() {
    return new Judgement(
        question(), lost(), answer().get(0), String.join(" ", confidence().sentences()), figure, 0);
  }

  private String meetsAll() {
    List<ScenarioRow> chosen = chosen();
    String always = cases.size() > 1 ? " in every case" : "";
    if (chosen.isEmpty()) {
      return (hasChoice()
              ? "No alternative surely meets "
              : "No: " + name(study.rows().get(0)) + " does not surely meet ")
          + (targets() + always + closest() + ".");
    }
    ScenarioRow row = hardest(chosen);
    long able = alternatives.stream().filter(rows -> rows.stream().allMatch(this::meets)).count();
    String rank =
        able == 1 ? "only one" : priced ? "cheapest" : machinesVary ? "smallest" : "safest policy";
    return (hasChoice() ? name(row) + " is the " + rank + " that" : "Yes: " + name(row))
        + (" meets " + targets() + always + ": " + figures(row) + when(" ", row))
        + (extraCost(row) + "." + asTraced(chosen));
  }

  private String closest() {
    return alternatives.stream()
        .filter(rows -> rows.stream().allMatch(row -> row.failed() == 0 && row.tooWide() == 0))
        .map(this::hardest)
        .min(Comparator.comparingDouble(this::strain))
        .map(
            row ->
                (hasChoice() ? "; " + name(row) + " comes closest, with " : ", with ")
                    + figures(row)
                    + when(" ", row))
        .orElse(", for want of runs that hold every job");
  }

  private String extraCost(ScenarioRow row) {
    double extra = addedCost(row);
    return !priced || extra == 0
        ? ""
        : (extra > 0 ? ", at an added cost of " : ", at a saving of ")
            + Contents.money(Math.abs(extra));
  }

  private double addedCost(ScenarioRow row) {
    return study.contents(row).costOver(study.contents(study.rows().get(0)));
  }

  /** Resampled histories can be kinder than the trace that they are drawn from. */
  private String asTraced(List<ScenarioRow> chosen) {
    return chosen.stream()
        .filter(row -> StudyFormats.targetsMet(study, row, row.asTraced()).equals("no"))
        .findFirst()
        .map(row -> " But it misses on the trace as it is" + when(" ", row) + ".")
        .orElse("");
  }

  private String whoMeets(List<ScenarioRow> rows) {
    if (!hasChoice()) {
      ScenarioRow row = rows.get(0);
      String met =
          switch (met(row)) {
            case "yes" -> "met";
            case "no" -> "missed";
            case "" -> "not known, as runs failed";
            default -> met(row);
          };
      return when(row) + met + ", with " + figures(row) + ".";
    }
    List<ScenarioRow> sure = rows.stream().filter(this::meets).toList();
    List<ScenarioRow> near = rows.stream().filter(row -> met(row).equals("within noise")).toList();
    String who = sure.isEmpty() ? "none" : sure.size() == rows.size() ? "all" : names(sure);
    return when(rows.get(0))
        + (cases.size() > 1 ? "met by " : "Met by ")
        + who
        + (near.isEmpty() ? "" : "; within noise for " + names(near))
        + ".";
  }

  private String leadsAll() {
    if (!hasChoice()) {
      DoubleSummaryStatistics means =
          study.rows().stream()
              .mapToDouble(this::mean)
              .filter(Double::isFinite)
              .summaryStatistics();
      return means.getCount() == 0
          ? "No run has a " + figure.heading() + "."
          : ("The " + figure.heading() + " ranges from " + figure.show(means.getMin()))
              + (" to " + figure.show(means.getMax()) + ".");
    }
    String baseline = name(study.rows().get(0));
    Map<String, Integer> wins = new LinkedHashMap<>();
    chosen().forEach(row -> wins.merge(name(row), 1, Integer::sum));
    if (wins.isEmpty()) {
      return "No alternative clearly beats " + baseline + " in any case.";
    }
    Map.Entry<String, Integer> most =
        Collections.max(wins.entrySet(), Map.Entry.comparingByValue());
    return (most.getKey()
            + " has the lowest "
            + figure.heading()
            + ", and clearly beats "
            + baseline
            + ", in ")
        + (most.getValue() == cases.size()
            ? "every case."
            : most.getValue() + " of " + cases.size() + " cases.");
  }

  /**
   * One case as a comparison with its first scenario. None wins on the runs that happened to
   * finish.
   */
  private Judgement compared(List<ScenarioRow> rows) {
    Scenario first = rows.get(0).scenario();
    List<Contender> contenders = new ArrayList<>();
    for (ScenarioRow row : rows) {
      Optional<StudySummary.Difference> paired =
          row.differences().stream()
              .filter(each -> each.baseline().equals(first) && row.failed() == 0)
              .findFirst();
      contenders.add(
          new Contender(
              name(row),
              study.contents(row),
              row.metrics(),
              paired.map(StudySummary.Difference::estimates).orElse(Estimates.NONE),
              paired.map(StudySummary.Difference::asTraced).orElse(Estimates.NONE),
              new Contender.Loss(
                  row.workLost(), jobsLost(row), row.tooWide() > rows.get(0).tooWide())));
    }
    return Judgement.by(figure, "", contenders, (one, other) -> Estimates.NONE, "");
  }

  private String whoLeads(List<ScenarioRow> rows) {
    return when(rows.get(0)) + compared(rows).finding();
  }

  private static long jobsLost(ScenarioRow row) {
    return (long) Math.ceil((double) row.tooWide() / Math.max(row.runs(), 1));
  }

  private double mean(ScenarioRow row) {
    return row.metrics().of(figure).mean();
  }

  private String met(ScenarioRow row) {
    return StudyFormats.targetsMet(study, row, row.metrics());
  }

  private boolean meets(ScenarioRow row) {
    return met(row).equals("yes");
  }

  private double strain(ScenarioRow row) {
    return study.targets().stream()
        .mapToDouble(target -> target.strain(row.metrics()))
        .max()
        .orElse(0);
  }

  /** The case in which an alternative is nearest to its limits, or furthest beyond them. */
  private ScenarioRow hardest(List<ScenarioRow> rows) {
    return Collections.max(rows, Comparator.comparingDouble(this::strain));
  }

  private boolean hasChoice() {
    return alternatives.size() > 1;
  }

  private String targets() {
    return Target.names(study.targets());
  }

  private String figures(ScenarioRow row) {
    return Stream.concat(Stream.of(figure), study.targets().stream().map(Target::figure))
        .distinct()
        .map(each -> each.heading() + " " + row.metrics().cell(each).shown())
        .collect(Collectors.joining(", "));
  }

  /** An alternative, by what tells it from the others. */
  private String name(ScenarioRow row) {
    Scenario scenario = row.scenario();
    if (machinesVary == policiesVary) {
      return scenario.platforms() + " under " + scenario.policyLabel();
    }
    return machinesVary ? scenario.platforms() : scenario.policyLabel();
  }

  private String names(List<ScenarioRow> rows) {
    String more =
        rows.size() > MOST_NAMED ? " and " + Phrases.count(rows.size() - MOST_NAMED) + " more" : "";
    return rows.stream()
        .limit(MOST_NAMED)
        .map(this::name)
        .collect(Collectors.joining(", ", "", more));
  }

  /**
   * A scenario's case, such as "on kth at load 1.2", after some text; or nothing, if it is the only
   * one.
   */
  private String when(String before, ScenarioRow row) {
    StringJoiner words = new StringJoiner(" ", before, "").setEmptyValue("");
    if (workloadsVary) {
      words.add("on " + row.scenario().workload());
    }
    if (loadsVary) {
      words.add("at load " + row.scenario().load().toPlainString());
    }
    return words.toString();
  }

  /** The same to begin a sentence. */
  private String when(ScenarioRow row) {
    String when = when("", row);
    return when.isEmpty() ? "" : Character.toUpperCase(when.charAt(0)) + when.substring(1) + ": ";
  }

  private static List<String> capped(List<String> sentences) {
    return sentences.size() <= MOST_SENTENCES + 1
        ? sentences
        : Stream.concat(
                sentences.stream().limit(MOST_SENTENCES),
                Stream.of(
                    "The table of scenarios has "
                        + Phrases.count(sentences.size() - MOST_SENTENCES)
                        + " more."))
            .toList();
  }
}
