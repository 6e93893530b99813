package org.gantrysim.reports.internal;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.gantrysim.engine.InputException;
import org.gantrysim.reports.PredictionError;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.Statistics;
import org.jspecify.annotations.Nullable;

/** Each number in {@link Statistics}, under the one name that JSON, CSV and options share. */
public enum Figure {
  JOBS("jobs", "jobs", Unit.COUNT),
  PROCESSORS("processors", "processors", Unit.COUNT),
  MAKESPAN("makespan", "makespan", Unit.SECONDS),
  BUSY("busy", "processor time", Unit.SECONDS),
  UTILIZATION("utilization", "utilization", Unit.FRACTION),
  QUEUE_MEAN("queue.mean", "mean queue", Unit.NUMBER),
  QUEUE_MAX("queue.max", "max queue", Unit.COUNT),
  WAIT_MEAN("wait.mean", "mean wait", Unit.SECONDS),
  WAIT_P50("wait.p50", "p50 wait", Unit.SECONDS),
  WAIT_P95("wait.p95", "p95 wait", Unit.SECONDS),
  WAIT_P99("wait.p99", "p99 wait", Unit.SECONDS),
  WAIT_MAX("wait.max", "max wait", Unit.SECONDS),
  RESPONSE_MEAN("response.mean", "mean response", Unit.SECONDS),
  RESPONSE_P50("response.p50", "p50 response", Unit.SECONDS),
  RESPONSE_P95("response.p95", "p95 response", Unit.SECONDS),
  RESPONSE_P99("response.p99", "p99 response", Unit.SECONDS),
  RESPONSE_MAX("response.max", "max response", Unit.SECONDS),
  SLOWDOWN_MEAN("bounded_slowdown.mean", "bounded slowdown", Unit.NUMBER),
  SLOWDOWN_P50("bounded_slowdown.p50", "p50 slowdown", Unit.NUMBER),
  SLOWDOWN_P95("bounded_slowdown.p95", "p95 slowdown", Unit.NUMBER),
  SLOWDOWN_P99("bounded_slowdown.p99", "p99 slowdown", Unit.NUMBER),
  SLOWDOWN_MAX("bounded_slowdown.max", "max slowdown", Unit.NUMBER),
  UTILIZATION_UP("utilization_up", "utilization of what was up", Unit.FRACTION),
  GPU_UTILIZATION("gpu_utilization", "GPU utilization", Unit.FRACTION),
  MEMORY_UTILIZATION("memory_utilization", "memory utilization", Unit.FRACTION),
  ENERGY("energy_kwh", "energy (kWh)", Unit.NUMBER),
  PREDICTION_JOBS("prediction.jobs", "predicted jobs", Unit.COUNT),
  PREDICTION_ERROR("prediction.error", "prediction error", Unit.SECONDS),
  PREDICTION_ACCURACY("prediction.accuracy", "prediction accuracy", Unit.FRACTION),
  PREDICTION_OUTLIVED("prediction.outlived", "predictions outlived", Unit.FRACTION),
  ESTIMATE_ERROR("estimate.error", "estimate error", Unit.SECONDS),
  ESTIMATE_ACCURACY("estimate.accuracy", "estimate accuracy", Unit.FRACTION);

  /** Those that every run has. */
  public static final List<Figure> COMMON = List.copyOf(EnumSet.range(JOBS, SLOWDOWN_MAX));

  /** Those that only some sites or policies have, and that output leaves out elsewhere. */
  public static final List<Figure> OPTIONAL =
      List.copyOf(EnumSet.range(UTILIZATION_UP, ESTIMATE_ACCURACY));

  /** What a figure measures, which decides how people see it. */
  public enum Unit {
    COUNT,
    SECONDS,
    FRACTION,
    NUMBER
  }

  private final String path;
  private final String heading;
  private final Unit unit;

  Figure(String path, String heading, Unit unit) {
    this.path = path;
    this.heading = heading;
    this.unit = unit;
  }

  /** The figure with a path such as {@code wait.p95}. */
  public static Figure named(String path) {
    List<String> known = new ArrayList<>();
    for (Figure figure : values()) {
      if (figure.path.equals(path)) {
        return figure;
      }
      known.add(figure.path);
    }
    throw new InputException(
        "there is no statistic \"" + path + "\"; choose one of " + String.join(", ", known));
  }

  /** The common figures, and the others that have a value. */
  public static List<Figure> present(ToDoubleFunction<Figure> value) {
    List<Figure> figures = new ArrayList<>(COMMON);
    OPTIONAL.stream()
        .filter(figure -> !Double.isNaN(value.applyAsDouble(figure)))
        .forEach(figures::add);
    return figures;
  }

  public String path() {
    return path;
  }

  public String heading() {
    return heading;
  }

  public Unit unit() {
    return unit;
  }

  /** Whether only a policy that predicts run times has it. */
  public boolean needsPredictions() {
    return compareTo(PREDICTION_JOBS) >= 0;
  }

  /** The figure's value, or NaN for a spread over no job and for what the run lacks. */
  public double of(Statistics statistics) {
    return switch (this) {
      case JOBS -> statistics.jobs();
      case PROCESSORS -> (double) statistics.processors();
      case MAKESPAN -> statistics.makespan();
      case BUSY -> statistics.busy();
      case UTILIZATION -> statistics.utilization();
      case UTILIZATION_UP -> statistics.resources().utilizationUp();
      case GPU_UTILIZATION -> statistics.resources().gpuUtilization();
      case MEMORY_UTILIZATION -> statistics.resources().memoryUtilization();
      case ENERGY -> statistics.resources().energyKwh();
      case QUEUE_MEAN -> statistics.queueMean();
      case QUEUE_MAX -> statistics.queueMax();
      case WAIT_MEAN, WAIT_P50, WAIT_P95, WAIT_P99, WAIT_MAX -> partOf(statistics.waiting());
      case RESPONSE_MEAN, RESPONSE_P50, RESPONSE_P95, RESPONSE_P99, RESPONSE_MAX ->
          partOf(statistics.response());
      case SLOWDOWN_MEAN, SLOWDOWN_P50, SLOWDOWN_P95, SLOWDOWN_P99, SLOWDOWN_MAX ->
          partOf(statistics.boundedSlowdown());
      case PREDICTION_JOBS -> predicted(statistics, PredictionError::jobs);
      case PREDICTION_ERROR -> predicted(statistics, PredictionError::error);
      case PREDICTION_ACCURACY -> predicted(statistics, PredictionError::accuracy);
      case PREDICTION_OUTLIVED -> predicted(statistics, PredictionError::outlived);
      case ESTIMATE_ERROR -> predicted(statistics, PredictionError::estimateError);
      case ESTIMATE_ACCURACY -> predicted(statistics, PredictionError::estimateAccuracy);
    };
  }

  /** A value of this figure, or a mean or difference of values, as people read it. */
  public String show(double value) {
    return switch (unit) {
      case COUNT ->
          value == Math.rint(value) ? Phrases.count((long) value) : Phrases.fixed(value, 1);
      case SECONDS -> Phrases.duration(value);
      case FRACTION -> Phrases.percent(value);
      case NUMBER -> Phrases.fixed(value, 2);
    };
  }

  /** A value of this figure in a table; NaN is an empty cell. */
  public Cell cell(double value) {
    return Double.isNaN(value) ? Cell.NONE : Cell.number(show(value), value);
  }

  double partOf(@Nullable Spread spread) {
    if (spread == null) {
      return Double.NaN;
    }
    return switch (path.substring(path.indexOf('.') + 1)) {
      case "mean" -> spread.mean();
      case "p50" -> spread.p50();
      case "p95" -> spread.p95();
      case "p99" -> spread.p99();
      default -> spread.max();
    };
  }

  private static double predicted(Statistics statistics, ToDoubleFunction<PredictionError> part) {
    PredictionError predictions = statistics.predictions();
    return predictions == null ? Double.NaN : part.applyAsDouble(predictions);
  }
}
