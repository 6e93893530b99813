package org.gantrysim.scenarios.internal.table;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.Interval;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.study.StudySummary.Scenario;
import org.gantrysim.scenarios.internal.table.FinishedStudy.Series;
import org.jspecify.annotations.Nullable;

/**
 * A column for each workload and a row for each policy, in a block for each set of platforms and
 * load. A ratio is to the baseline in the same block and column.
 */
public final class PolicyTable {
  private static final String NO_VALUE = "-";

  private final FinishedStudy study;
  private final boolean ratios;
  private final @Nullable Scenario baseline;
  private final List<String> workloads;
  private final List<Row> rows;

  /** A number, and the ends of its 95% interval. Each is NaN where there is none. */
  record Entry(String shown, double value, double low, double high, Set<Caveat> caveats) {}

  /** The entries under {@link #columns}, for the platforms, policy and load of a scenario. */
  record Row(Scenario scenario, List<Entry> entries) {
    List<Object> block() {
      return blockOf(scenario);
    }
  }

  public PolicyTable(FinishedStudy study, @Nullable String baseline, boolean ratios) {
    this.study = study;
    this.ratios = ratios;
    Scenario first = study.scenarios().iterator().next();
    this.baseline = baseline != null ? named(study, baseline) : ratios ? first : null;
    this.workloads = study.scenarios().stream().map(Scenario::workload).distinct().toList();
    Map<List<Object>, Set<Scenario>> blocks = new LinkedHashMap<>();
    for (Scenario scenario : study.scenarios()) {
      blocks
          .computeIfAbsent(blockOf(scenario), absent -> new LinkedHashSet<>())
          .add(at(scenario, first.workload(), scenario));
    }
    this.rows = blocks.values().stream().flatMap(Set::stream).map(this::row).toList();
  }

  private static List<Object> blockOf(Scenario scenario) {
    return List.of(scenario.platforms(), scenario.load());
  }

  private static Scenario at(Scenario block, String workload, Scenario policy) {
    return new Scenario(
        workload, block.platforms(), policy.policy(), policy.policyLabel(), block.load());
  }

  /** A label comes before a specification that reads the same. */
  private static Scenario named(FinishedStudy study, String name) {
    Set<Scenario> all = study.scenarios();
    return Stream.concat(
            all.stream().filter(each -> each.policyLabel().equals(name)),
            all.stream().filter(each -> each.policy().equals(name)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "the baseline "
                        + SafeText.quote(name)
                        + " is no policy of this study; choose one of "
                        + all.stream()
                            .map(each -> SafeText.quote(each.policyLabel()))
                            .distinct()
                            .collect(Collectors.joining(", "))));
  }

  private Row row(Scenario scenario) {
    List<Entry> entries = new ArrayList<>();
    List<Ratio> all = new ArrayList<>();
    Set<Caveat> ofAll = EnumSet.noneOf(Caveat.class);
    boolean isBaseline = baseline != null && baseline.policy().equals(scenario.policy());
    for (String workload : workloads) {
      Series own = study.series(at(scenario, workload, scenario));
      if (baseline == null) {
        entries.add(level(own));
        continue;
      }
      Series base = study.series(at(scenario, workload, baseline));
      Set<Caveat> ofBoth = EnumSet.noneOf(Caveat.class);
      ofBoth.addAll(own.caveats());
      ofBoth.addAll(base.caveats());
      ofAll.addAll(ofBoth);
      Ratio ratio = Ratio.of(own.values(), base.values());
      all.add(ratio);
      entries.add(ratios ? entry(ratio, isBaseline, ofBoth) : level(own));
    }
    if (baseline != null) {
      entries.add(entry(Ratio.geometricMean(all), isBaseline, ofAll));
    }
    return new Row(scenario, entries);
  }

  private Entry level(Series series) {
    Figure figure = study.figure();
    Interval mean = Ratio.mean(series.values());
    String shown = Double.isNaN(mean.mean()) ? NO_VALUE : figure.show(mean.mean());
    String error = mean.hasEnds() ? " \u00b1 " + figure.show(mean.halfWidth()) : "";
    return new Entry(shown + error, mean.mean(), mean.low(), mean.high(), series.caveats());
  }

  private static Entry entry(Ratio ratio, boolean isBaseline, Set<Caveat> caveats) {
    double factor = isBaseline ? Double.NaN : ratio.factor();
    double low = ratio.value() / factor;
    double high = ratio.value() * factor;
    String ends = Double.isFinite(high) ? " (" + show(low) + ", " + show(high) + ")" : "";
    return new Entry(show(ratio.value()) + ends, ratio.value(), low, high, caveats);
  }

  /** Two decimals, or two digits of a ratio that has fewer among those. */
  private static String show(double ratio) {
    if (!Double.isFinite(ratio)) {
      return NO_VALUE;
    }
    return ratio > 0 && ratio < 0.1 ? Phrases.rounded(ratio, 2) : Phrases.fixed(ratio, 2);
  }

  List<Row> rows() {
    return rows;
  }

  /** The workloads, and then the geometric mean under this heading, if there is a baseline. */
  List<String> columns(String geometricMean) {
    return Stream.concat(
            workloads.stream(), Stream.ofNullable(baseline == null ? null : geometricMean))
        .toList();
  }

  /** Such as {@code wait.mean}, or {@code wait.mean ratio}. */
  String statistic() {
    return study.figure().path() + (ratios ? " ratio" : "");
  }

  /** Its label, or nothing. */
  String baseline() {
    return baseline == null ? "" : baseline.policyLabel();
  }

  /** What the numbers are, and what their marks mean. */
  String caption() {
    List<String> sentences = new ArrayList<>();
    Figure figure = study.figure();
    String heading = figure == Figure.SLOWDOWN_MEAN ? "mean bounded slowdown" : figure.heading();
    sentences.add(
        "The "
            + heading
            + (ratios ? ", as a ratio to that of " + baseline() : "")
            + (figure.path().startsWith("bounded_slowdown")
                ? Phrases.clause(study.threshold())
                : "")
            + ".");
    if (baseline != null) {
      sentences.add(
          "The last column is the geometric mean of the ratios"
              + (ratios ? "." : " to " + baseline() + "."));
    }
    sentences.add(
        study.replications() == 1
            ? "One run of each, so there are no intervals."
            : "Means of "
                + Phrases.count(study.replications(), "replication")
                + ", with 95% intervals"
                + (baseline == null ? "." : "; those of ratios are paired."));
    List<Entry> entries = rows.stream().flatMap(row -> row.entries.stream()).toList();
    if (entries.stream().anyMatch(entry -> Double.isNaN(entry.value))) {
      sentences.add(
          "A dash stands for no result"
              + (baseline == null
                  ? "."
                  : ", a ratio to zero, or a mean over a ratio that is missing or zero."));
    }
    entries.stream()
        .flatMap(entry -> entry.caveats.stream())
        .distinct()
        .sorted()
        .forEach(caveat -> sentences.add(caveat.mark + " " + caveat.sentence));
    return String.join(" ", sentences);
  }
}
