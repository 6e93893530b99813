package org.gantrysim.scenarios.internal.sizing;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.reports.Interval;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.scenarios.internal.experiments.ScopedFigure;
import org.gantrysim.scenarios.internal.experiments.Target;

/**
 * The figures of a whole run, and those of the platforms and groups that the targets name.
 *
 * @param scoped in the order of the targets; each holds just its one figure
 */
public record Readings(Estimates total, Map<ScopedFigure, Estimates> scoped) {
  /** Of a machine that can run no job. */
  static final Readings NONE = new Readings(Estimates.NONE, Map.of());

  /** The targets' figures, then the mean wait and the utilization. */
  public static List<ScopedFigure> shownFor(List<Target> targets) {
    return Stream.concat(
            targets.stream().map(Target::limited),
            Stream.of(Figure.WAIT_MEAN, Figure.UTILIZATION).map(ScopedFigure::of))
        .distinct()
        .toList();
  }

  private Estimates holding(ScopedFigure figure) {
    return figure.scope() == null ? total : scoped.getOrDefault(figure, Estimates.NONE);
  }

  /** Its mean is NaN where no job counts for it. */
  public Interval of(ScopedFigure figure) {
    return holding(figure).of(figure.figure());
  }

  public Cell cell(ScopedFigure figure) {
    return holding(figure).cell(figure.figure());
  }

  /** Such as "p95 wait 3h 10m, utilization 71.0%". */
  public String describe(List<ScopedFigure> figures) {
    return figures.stream()
        .distinct()
        .map(figure -> figure.heading() + " " + cell(figure).shown())
        .collect(Collectors.joining(", "));
  }

  /** Whether the whole of its interval meets a target. */
  public boolean meets(Target target) {
    return !total.isEmpty() && target.surelyMetBy(holding(target.limited()));
  }

  boolean mayMeet(Target target) {
    return !total.isEmpty() && target.possiblyMetBy(holding(target.limited()));
  }

  public List<Target> missed(List<Target> targets) {
    return targets.stream().filter(target -> !meets(target)).toList();
  }

  /** Yes, no, or within noise. */
  public String verdict(List<Target> targets) {
    return total.isEmpty() ? "no" : Target.verdict(targets, target -> holding(target.limited()));
  }

  /** The largest share of its limit that a target takes, at the worse end of its interval. */
  public double strain(List<Target> targets) {
    return targets.stream()
        .mapToDouble(target -> target.strain(holding(target.limited())))
        .max()
        .orElse(0);
  }

  /** A field with the mean and the ends of each figure, under its path. */
  void write(JsonGenerator json, String name) throws IOException {
    json.writeObjectFieldStart(name);
    for (ScopedFigure figure :
        Stream.concat(total.figures().stream().map(ScopedFigure::of), scoped.keySet().stream())
            .toList()) {
      json.writeObjectFieldStart(figure.path());
      Json.number(json, "mean", of(figure).mean());
      Json.number(json, "low", of(figure).low());
      Json.number(json, "high", of(figure).high());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  /** The figures of platforms and groups that some targets limit. */
  static List<ScopedFigure> scopedOf(List<Target> targets) {
    return shownFor(targets).stream().filter(figure -> figure.scope() != null).toList();
  }

  /** The CSV headings of their means and ends. */
  static List<String> scopedHeadings(List<Target> targets) {
    return scopedOf(targets).stream()
        .flatMap(figure -> Stream.of("", ".low", ".high").map(end -> figure.path() + end))
        .toList();
  }

  List<Cell> scopedCells(List<Target> targets) {
    return scopedOf(targets).stream()
        .flatMap(figure -> holding(figure).csvCells(figure.figure()).stream())
        .toList();
  }
}
