package org.gantrysim.reports.internal.answers;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.intervals.FigureSamples;
import org.gantrysim.reports.internal.intervals.Interval;

/**
 * An interval for each figure; or for none, where no run succeeded.
 *
 * @param intervals of figures, or of their paired differences from a baseline
 */
public record Estimates(Map<Figure, Interval> intervals) {
  /** The figures that a table shows unless others are chosen. */
  public static final List<Figure> HEADLINE =
      List.of(
          Figure.WAIT_MEAN,
          Figure.WAIT_P95,
          Figure.SLOWDOWN_MEAN,
          Figure.UTILIZATION,
          Figure.MAKESPAN);

  public static final Estimates NONE = new Estimates(Map.of());

  /** The figures of one run, which have no ends. */
  public static Estimates ofRun(Statistics run) {
    FigureSamples one = new FigureSamples();
    one.add(run);
    return new Estimates(one.intervals());
  }

  public boolean isEmpty() {
    return intervals.isEmpty();
  }

  /** The differences of one run's figures from another's; none if either has none. */
  public Estimates less(Estimates baseline) {
    Map<Figure, Interval> differences = new EnumMap<>(Figure.class);
    baseline.intervals.forEach(
        (figure, base) -> differences.put(figure, Interval.point(of(figure).mean() - base.mean())));
    return isEmpty() ? NONE : new Estimates(differences);
  }

  /** A figure's interval; its mean is NaN where there is none. */
  public Interval of(Figure figure) {
    return intervals.getOrDefault(figure, Interval.point(Double.NaN));
  }

  /** Such as {@code 2h 05m ± 12m 30s}. */
  public Cell cell(Figure figure) {
    return cell(figure, "");
  }

  /** The same for a difference, with its sign. */
  Cell signedCell(Figure figure) {
    return cell(figure, of(figure).mean() > 0 && !showsAsZero(figure) ? "+" : "");
  }

  /** The cells of some figures; or none, where there are no estimates. */
  List<Cell> cells(List<Figure> figures) {
    return isEmpty() ? List.of() : figures.stream().map(this::cell).toList();
  }

  private boolean showsAsZero(Figure figure) {
    return roundsToNothing(figure.show(of(figure).mean()));
  }

  private static boolean roundsToNothing(String shown) {
    return shown.chars().noneMatch(digit -> digit >= '1' && digit <= '9');
  }

  /** A difference as a share of the baseline's figure. */
  Cell changeCell(Figure figure, Estimates baseline) {
    double change = of(figure).mean() / baseline.of(figure).mean();
    if (!Double.isFinite(change)) {
      return Cell.NONE;
    }
    String shown = Phrases.percent(change);
    return Cell.number((change > 0 && !roundsToNothing(shown) ? "+" : "") + shown, change);
  }

  private Cell cell(Figure figure, String sign) {
    Interval interval = of(figure);
    if (Double.isNaN(interval.mean())) {
      return Cell.NONE;
    }
    String error = interval.hasEnds() ? " ± " + figure.show(interval.halfWidth()) : "";
    return Cell.number(sign + figure.show(interval.mean()) + error, interval.mean());
  }

  /** What a difference from the baseline's figure amounts to, in words. */
  public String verdict(Figure figure, Estimates baseline) {
    Interval difference = of(figure);
    if (Double.isNaN(difference.mean())) {
      return "no paired runs";
    }
    if (difference.mean() == 0 && !(difference.halfWidth() > 0)) {
      return "no difference";
    }
    if (difference.covers(0)) {
      return "within noise";
    }
    double change = difference.mean() / baseline.of(figure).mean();
    if (showsAsZero(figure)
        || (Double.isFinite(change) && roundsToNothing(Phrases.percent(change)))) {
      return "negligible";
    }
    return (difference.mean() < 0 ? "lower" : "higher")
        + (difference.hasEnds() ? "" : " in this one run");
  }

  /** A field that holds {@code mean}, {@code low} and {@code high} for each figure. */
  void write(JsonGenerator json, String name) throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<Figure, Interval> entry : intervals.entrySet()) {
      json.writeObjectFieldStart(entry.getKey().path());
      Json.number(json, "mean", entry.getValue().mean());
      Json.number(json, "low", entry.getValue().low());
      Json.number(json, "high", entry.getValue().high());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  /** A field that holds a plain number for each figure. */
  void writeMeans(JsonGenerator json, String name) throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<Figure, Interval> entry : intervals.entrySet()) {
      Json.number(json, entry.getKey().path(), entry.getValue().mean());
    }
    json.writeEndObject();
  }

  /** The CSV headings of every figure's mean and ends. */
  static List<String> csvHeadings() {
    List<String> headings = new ArrayList<>();
    for (Figure figure : Figure.values()) {
      String name = figure.path();
      headings.addAll(List.of(name, name + ".low", name + ".high"));
    }
    return headings;
  }

  /** The cells under {@link #csvHeadings}. */
  List<Cell> csvCells() {
    return Arrays.stream(Figure.values()).flatMap(figure -> csvCells(figure).stream()).toList();
  }

  /** A figure's mean, low end and high end. */
  List<Cell> csvCells(Figure figure) {
    Interval interval = of(figure);
    return List.of(
        figure.cell(interval.mean()), figure.cell(interval.low()), figure.cell(interval.high()));
  }
}
