package org.gantrysim.reports.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.gantrysim.engine.Schedule;
import org.gantrysim.reports.Interval;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.intervals.Batches;
import org.gantrysim.reports.internal.intervals.Sample;
import org.jspecify.annotations.Nullable;

/** An interval for each figure or its paired difference; or for none, where no run succeeded. */
public final class Estimates {
  public static final Estimates NONE = new Estimates(Map.of(), null);

  private final Map<Figure, Interval> intervals;
  private final @Nullable Batches batches;

  private final boolean chaotic;

  private Estimates(Map<Figure, Interval> intervals, @Nullable Batches batches) {
    this(intervals, batches, false);
  }

  private Estimates(Map<Figure, Interval> intervals, @Nullable Batches batches, boolean chaotic) {
    this.chaotic = chaotic;
    this.intervals = intervals;
    this.batches = batches;
  }

  /** Gathers estimates from replications. The last digits depend on their order. */
  public static final class Samples {
    private final List<Figure> figures;

    private final Map<Figure, Sample> samples = new EnumMap<>(Figure.class);
    private int count;

    public Samples() {
      this(List.of(Figure.values()));
    }

    /** Of some figures only. */
    public Samples(List<Figure> figures) {
      this.figures = figures;
    }

    /** So many, each without a replication. */
    public static List<Samples> empty(int count) {
      return Stream.generate(Samples::new).limit(count).toList();
    }

    /** Adds one replication. */
    public void add(Statistics run) {
      add(figure -> figure.of(run));
    }

    /** Adds the difference between two runs on the same draw. */
    public void addDifference(Statistics run, Statistics baseline) {
      add(figure -> figure.of(run) - figure.of(baseline));
    }

    private void add(ToDoubleFunction<Figure> value) {
      count++;
      for (Figure figure : figures) {
        samples.computeIfAbsent(figure, absent -> new Sample()).add(value.applyAsDouble(figure));
      }
    }

    /** The number of replications. */
    public int count() {
      return count;
    }

    public Estimates estimates() {
      Map<Figure, Interval> intervals = new EnumMap<>(Figure.class);
      samples.forEach((figure, sample) -> intervals.put(figure, sample.interval()));
      return new Estimates(intervals, null);
    }
  }

  /** The figures of one run, which have no ends. */
  public static Estimates ofRun(Statistics run) {
    Samples one = new Samples();
    one.add(run);
    return one.estimates();
  }

  /** One figure from its value in each replication; NaN stands for a replication without one. */
  public static Estimates ofValues(Figure figure, double[] values) {
    Samples all = new Samples(List.of(figure));
    Arrays.stream(values)
        .filter(value -> !Double.isNaN(value))
        .forEach(value -> all.add(same -> value));
    return all.estimates();
  }

  /** The figures of one run after its warm-up, with ends from so many batches of it. */
  public static Estimates ofBatches(
      Schedule schedule, int warmupJobs, SlowdownThreshold threshold, int count) {
    Batches batches = new Batches(schedule, warmupJobs, threshold, count);
    return new Estimates(batches.intervals(), batches);
  }

  /** Whether the intervals come from batches that are too much alike, and so are too narrow. */
  public boolean correlated() {
    return batches != null && batches.correlated();
  }

  /** These figures of one run, with another value for one of them. */
  public Estimates with(Figure figure, double value) {
    Map<Figure, Interval> changed = new EnumMap<>(intervals);
    changed.put(figure, Interval.point(value));
    return new Estimates(changed, null);
  }

  /** These differences, of runs that change when a scheduler's timers merely shift. */
  public Estimates ofChaoticRuns() {
    return new Estimates(intervals, batches, true);
  }

  /**
   * How far two such runs may differ by chance. Slurm's mean wait moves by up to 7% with its
   * timers, and a replay's by up to 17%. The work is the same, and the makespan hardly moves.
   */
  private static double chance(Figure figure) {
    return switch (figure) {
      case JOBS, PROCESSORS, BUSY, PREDICTION_JOBS, ESTIMATE_ERROR, ESTIMATE_ACCURACY -> 0;
      case MAKESPAN, UTILIZATION, UTILIZATION_UP, GPU_UTILIZATION, MEMORY_UTILIZATION, ENERGY ->
          0.05;
      default -> 0.2;
    };
  }

  /** The figures that these estimates are of. */
  public List<Figure> figures() {
    return isEmpty() ? List.of() : Figure.present(figure -> of(figure).mean());
  }

  public boolean isEmpty() {
    return intervals.isEmpty();
  }

  /**
   * The differences of one run's figures from another's, paired by batch where both have batches;
   * none if either has none.
   */
  public Estimates less(Estimates baseline) {
    if (batches != null && baseline.batches != null) {
      return new Estimates(batches.differencesFrom(baseline.batches), null);
    }
    Map<Figure, Interval> differences = new EnumMap<>(Figure.class);
    baseline.intervals.forEach(
        (figure, base) -> differences.put(figure, Interval.point(of(figure).mean() - base.mean())));
    return isEmpty() ? NONE : new Estimates(differences, null);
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
  public Cell signedCell(Figure figure) {
    return cell(figure, of(figure).mean() > 0 && !showsAsZero(figure) ? "+" : "");
  }

  /** The cells of some figures; or none, where there are no estimates. */
  public List<Cell> cells(List<Figure> figures) {
    return isEmpty() ? List.of() : figures.stream().map(this::cell).toList();
  }

  private boolean showsAsZero(Figure figure) {
    return roundsToNothing(figure.show(of(figure).mean()));
  }

  private static boolean roundsToNothing(String shown) {
    return shown.chars().noneMatch(digit -> digit >= '1' && digit <= '9');
  }

  /** A difference as a share of the baseline's figure. */
  public Cell changeCell(Figure figure, Estimates baseline) {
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
      return figure.needsPredictions() && !isEmpty() ? "not both predict" : "no paired runs";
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
    if (chaotic && !difference.hasEnds() && Math.abs(change) < chance(figure)) {
      return "within noise";
    }
    return (difference.mean() < 0 ? "lower" : "higher")
        + (difference.hasEnds() ? "" : " in this one run");
  }

  /** Whether that verdict is that the figure is lower, or higher. */
  public boolean isClear(Figure figure, Estimates baseline) {
    String verdict = verdict(figure, baseline);
    return verdict.startsWith("lower") || verdict.startsWith("higher");
  }

  /** A field that holds {@code mean}, {@code low} and {@code high} for each figure. */
  public void write(JsonGenerator json, String name) throws IOException {
    write(json, name, figures());
  }

  /** The same for some figures. */
  public void write(JsonGenerator json, String name, List<Figure> figures) throws IOException {
    json.writeObjectFieldStart(name);
    for (Figure figure : figures) {
      json.writeObjectFieldStart(figure.path());
      Json.number(json, "mean", of(figure).mean());
      Json.number(json, "low", of(figure).low());
      Json.number(json, "high", of(figure).high());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  /** A field that holds a plain number for each figure. */
  public void writeMeans(JsonGenerator json, String name) throws IOException {
    json.writeObjectFieldStart(name);
    for (Figure figure : figures()) {
      Json.number(json, figure.path(), of(figure).mean());
    }
    json.writeEndObject();
  }

  /** A field of a page's charts: each figure's mean and half width; either may be null. */
  public void writeForCharts(JsonGenerator json, String name) throws IOException {
    json.writeObjectFieldStart(name);
    for (Figure figure : Figure.values()) {
      json.writeObjectFieldStart(figure.path());
      Json.number(json, "mean", of(figure).mean());
      Json.number(json, "error", of(figure).halfWidth());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  /** The CSV headings of every figure's mean and ends. */
  public static List<String> csvHeadings() {
    List<String> headings = new ArrayList<>();
    for (Figure figure : Figure.values()) {
      String name = figure.path();
      headings.addAll(List.of(name, name + ".low", name + ".high"));
    }
    return headings;
  }

  /** The cells under {@link #csvHeadings}. */
  public List<Cell> csvCells() {
    return Arrays.stream(Figure.values()).flatMap(figure -> csvCells(figure).stream()).toList();
  }

  /** A figure's mean, low end and high end. */
  public List<Cell> csvCells(Figure figure) {
    Interval interval = of(figure);
    return List.of(
        figure.cell(interval.mean()), figure.cell(interval.low()), figure.cell(interval.high()));
  }
}
