package org.gantrysim.policies.internal.papers.platforms;

import static org.gantrysim.policies.internal.toolkit.solver.LinearProgram.INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.papers.platforms.FractionalSchedule.Share;
import org.gantrysim.policies.internal.papers.platforms.Pattern.Lanes;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration;
import org.gantrysim.policies.internal.toolkit.packing.ColumnGeneration.Column;
import org.gantrysim.policies.internal.toolkit.solver.LinearProgram;

/**
 * LP (5), or LP (13) with moldable jobs, solved by column generation with the makespan as a
 * variable. Configurations fill the time of each kind of platform and cover each rung's run time; a
 * lane also serves narrower jobs, and jobs released earlier. Moldable jobs enter in bundles, whose
 * columns give every job of the bundle a rung (Dantzig and Wolfe), so they need no row each.
 *
 * <p>Times are in units of the first solution's makespan, and covering rows in shares of the work
 * that the platforms do in that time, so that all numbers are near 1.
 */
final class MasterProgram implements AutoCloseable {
  private static final int MOST_BUNDLES = 256;
  private static final double TOLERANCE = 1e-9;

  /** A generated column. */
  sealed interface Variable permits Pattern, Molding {}

  /** A rung for each job of a bundle. */
  record Molding(int bundle, List<Integer> rungs) implements Variable {}

  private final PooledInstance pooled;
  private final LinearProgram program = LinearProgram.create();
  private final ColumnGeneration<Variable> generation = new ColumnGeneration<>(program);
  private final int[] rigid;
  private final int[][] bundles;
  private final double unit;
  private final double capacity;
  private FractionalSchedule schedule;
  private double knownBound;
  private double safeBound;

  MasterProgram(FractionalSchedule first) {
    schedule = first;
    pooled = first.pooled();
    unit = first.makespan();
    capacity = pooled.capacity();
    Instance instance = pooled.instance();
    rigid = IntStream.range(0, instance.size()).filter(job -> !instance.isMoldable(job)).toArray();
    bundles = bundle(IntStream.range(0, instance.size()).filter(instance::isMoldable).toArray());
    addRows();
    addSubstitutions();
    first.durations().keySet().forEach(pattern -> generation.add(column(pattern)));
    for (int bundle = 0; bundle < bundles.length; bundle++) {
      List<Integer> rungs = Arrays.stream(bundles[bundle]).mapToObj(pooled::leanestRung).toList();
      generation.add(column(new Molding(bundle, rungs)));
    }
  }

  /** Goes on until within 1 + gap of the program's optimum, or of a bound known otherwise. */
  void solve(double gap, double bound, int rounds, Budget budget) {
    knownBound = bound;
    ColumnGeneration.Outcome<Variable> outcome = generation.solve(this::price, gap, rounds, budget);
    if (outcome != null) {
      schedule = read(outcome);
    }
  }

  /** The best solution so far. */
  FractionalSchedule schedule() {
    return schedule;
  }

  /** The best bound from any prices so far, which holds for the jobs' real widths. */
  double safeBound() {
    return safeBound;
  }

  @Override
  public void close() {
    program.close();
  }

  private int[][] bundle(int[] moldable) {
    int[] alike =
        Orders.ascending(Orders.ascending(moldable, pooled::leanestRung), pooled.periods()::of);
    int[][] made = new int[Math.min(alike.length, MOST_BUNDLES)][];
    for (int i = 0; i < made.length; i++) {
      int from = (int) ((long) i * alike.length / made.length);
      made[i] = Arrays.copyOfRange(alike, from, (int) ((i + 1L) * alike.length / made.length));
    }
    return made;
  }

  private void addRows() {
    double[] demands = new double[pooled.rows()];
    for (int job : rigid) {
      int rung = pooled.leanestRung(job);
      demands[coverRow(rung, pooled.periods().of(job))] += demand(job, rung);
    }
    Arrays.stream(demands).forEach(demand -> program.addRow(demand, INFINITY));
    Periods periods = pooled.periods();
    for (int period = 0; period < periods.count(); period++) {
      long room = period == periods.last() ? -periods.start(period) : periods.length(period);
      for (int kind = 0; kind < pooled.kinds(); kind++) {
        program.addRow(-INFINITY, (double) room / unit);
      }
    }
    Arrays.stream(bundles).forEach(bundle -> program.addRow(1, 1));
    int[] lastRows = new int[pooled.kinds()];
    Arrays.setAll(lastRows, kind -> timeRow(kind, periods.last()));
    double[] minusOnes = new double[lastRows.length];
    Arrays.fill(minusOnes, -1);
    program.addColumn(1, 0, INFINITY, lastRows, minusOnes);
  }

  private void addSubstitutions() {
    WidthLadder ladder = pooled.ladder();
    for (int period = 0; period < pooled.periods().count(); period++) {
      for (int rung = 0; rung < ladder.count(); rung++) {
        if (rung > 0) {
          double used = ladder.width(rung - 1) / (double) ladder.width(rung);
          addTransfer(coverRow(rung, period), coverRow(rung - 1, period), used);
        }
        if (period > 0) {
          addTransfer(coverRow(rung, period), coverRow(rung, period - 1), 1);
        }
      }
    }
  }

  private void addTransfer(int from, int to, double yield) {
    program.addColumn(0, 0, INFINITY, new int[] {from, to}, new double[] {-1, yield});
  }

  private ColumnGeneration.Offer<Variable> price(IntToDoubleFunction dual) {
    double[][] values = new double[pooled.periods().count()][pooled.ladder().count()];
    for (int period = 0; period < values.length; period++) {
      for (int rung = 0; rung < values[period].length; rung++) {
        values[period][rung] =
            dual.applyAsDouble(coverRow(rung, period)) * pooled.ladder().width(rung) / capacity;
      }
    }
    Prices prices = new Prices(pooled, values);
    List<Column<Variable>> columns = new ArrayList<>();
    for (Prices.Offer offer : prices.offers()) {
      int row = timeRow(offer.pattern().kind(), offer.pattern().period());
      if (offer.earning() + dual.applyAsDouble(row) > TOLERANCE) {
        columns.add(column(offer.pattern()));
      }
    }
    double cost = 0;
    double safeCost = 0;
    for (int job : rigid) {
      Prices.Quote quote = prices.quote(job);
      cost += quote.cost();
      safeCost += quote.safeCost();
    }
    for (int bundle = 0; bundle < bundles.length; bundle++) {
      List<Prices.Quote> quotes = Arrays.stream(bundles[bundle]).mapToObj(prices::quote).toList();
      double bundleCost = quotes.stream().mapToDouble(Prices.Quote::cost).sum();
      cost += bundleCost;
      safeCost += quotes.stream().mapToDouble(Prices.Quote::safeCost).sum();
      if (bundleCost / unit < dual.applyAsDouble(bundleRow(bundle)) - TOLERANCE) {
        columns.add(column(new Molding(bundle, quotes.stream().map(Prices.Quote::rung).toList())));
      }
    }
    safeBound = Math.max(safeBound, prices.timeToEarn(safeCost * (1 - TOLERANCE)));
    double bound = Math.max(knownBound, prices.timeToEarn(cost));
    return new ColumnGeneration.Offer<>(columns, bound / unit);
  }

  private Column<Variable> column(Pattern pattern) {
    Map<Integer, Double> entries = new TreeMap<>();
    entries.put(timeRow(pattern.kind(), pattern.period()), 1.0);
    for (Lanes lanes : pattern.lanes()) {
      double processors = (double) lanes.count() * pooled.ladder().width(lanes.rung());
      entries.put(
          coverRow(lanes.rung(), pattern.period()),
          processors * pooled.speed(pattern.kind()) / capacity);
    }
    return column(pattern, entries);
  }

  private Column<Variable> column(Molding molding) {
    Map<Integer, Double> entries = new TreeMap<>();
    entries.put(bundleRow(molding.bundle()), 1.0);
    int[] jobs = bundles[molding.bundle()];
    for (int i = 0; i < jobs.length; i++) {
      int rung = molding.rungs().get(i);
      entries.merge(
          coverRow(rung, pooled.periods().of(jobs[i])), -demand(jobs[i], rung), Double::sum);
    }
    return column(molding, entries);
  }

  private static Column<Variable> column(Variable variable, Map<Integer, Double> entries) {
    return new Column<>(
        variable,
        0,
        entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
        entries.values().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private FractionalSchedule read(ColumnGeneration.Outcome<Variable> outcome) {
    Map<Pattern, Double> durations = new LinkedHashMap<>();
    List<Share> shares = new ArrayList<>();
    Arrays.stream(rigid).forEach(job -> shares.add(new Share(job, pooled.leanestRung(job), 1)));
    for (Map.Entry<Variable, Double> value : outcome.values().entrySet()) {
      if (value.getKey() instanceof Pattern pattern) {
        durations.put(pattern, value.getValue() * unit);
      } else if (value.getKey() instanceof Molding molding && value.getValue() > TOLERANCE) {
        int[] jobs = bundles[molding.bundle()];
        for (int i = 0; i < jobs.length; i++) {
          shares.add(new Share(jobs[i], molding.rungs().get(i), value.getValue()));
        }
      }
    }
    return new FractionalSchedule(pooled, durations, shares, outcome.objective() * unit);
  }

  private double demand(int job, int rung) {
    return pooled.length(job, rung) * pooled.ladder().width(rung) / (capacity * unit);
  }

  private int coverRow(int rung, int period) {
    return period * pooled.ladder().count() + rung;
  }

  private int timeRow(int kind, int period) {
    return pooled.rows() + period * pooled.kinds() + kind;
  }

  private int bundleRow(int bundle) {
    return timeRow(0, pooled.periods().count()) + bundle;
  }
}
