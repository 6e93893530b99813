package org.gantrysim.scenarios.internal.sizing;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.MixSummary.Mix;
import org.gantrysim.scenarios.internal.sizing.MixSummary.Purchase;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes to buy for a site. No mix meets a target by leaving out jobs that more would run.
 */
public final class Buyer {
  private final Replays replays;
  private final Trace trace;
  private final List<Target> targets;
  private final List<Growth.OfPlatform> platforms;
  private final Machine today;
  private final Machine roomy;
  private final long unavoidable;
  private final long plenty;
  private final MixSearch search;
  private final Map<List<Integer>, Trial> trials = new HashMap<>();

  /** The platforms are of one site. */
  public Buyer(Replays replays, List<Growth.OfPlatform> platforms) {
    this.replays = replays;
    this.trace = replays.runs().trace();
    this.targets = replays.targets();
    this.platforms = platforms;
    this.today = platforms.get(0).existing();
    List<BigDecimal> prices = platforms.stream().map(Buyer::price).toList();
    this.roomy =
        machine(platforms.stream().map(growth -> growth.stepsForAny(trace.workload())).toList());
    this.unavoidable = roomy.unfit(trace);
    BigDecimal slowest =
        platforms.stream().map(Growth::speed).min(Comparator.naturalOrder()).orElseThrow();
    this.plenty = SizeHints.of(trace.workload(), today.platforms(), slowest).plenty();
    // Together they stay within what one platform may add.
    int[] most =
        platforms.stream()
            .mapToInt(growth -> growth.most() / growth.stride() / platforms.size())
            .toArray();
    this.search = new MixSearch(prices, most, replays.sweep(), this::judge);
  }

  private static BigDecimal price(Growth.OfPlatform growth) {
    double cost = growth.platform().cost();
    if (!(cost > 0)) {
      String name = SafeText.forTerminal(growth.platform().name());
      throw new InputException(
          ("the platform " + name + (cost == 0 ? " costs 0" : " has no cost"))
              + (", and a mix or a budget needs the price of a " + growth.unit())
              + ("; give it in the site file, or with --set platforms." + name + ".cost=PRICE"));
    }
    return BigDecimal.valueOf(cost).multiply(BigDecimal.valueOf(growth.step()));
  }

  /** A machine that runs every job which any mix can. */
  public Machine roomy() {
    return roomy;
  }

  /** The doubts about the site and the trace that no purchase removes. */
  public List<String> warnings() {
    return Stream.concat(
            platforms.get(0).site().warnings(trace).stream(),
            Sizer.regardlessOfSize(roomy.fit(trace)).stream())
        .toList();
  }

  /** Runs the search; the budget may be null. */
  public MixSummary buy(@Nullable BigDecimal budget) {
    Predicate<List<Integer>> affordable = budget == null ? steps -> true : search.within(budget);
    Comparator<List<Integer>> order = Comparator.comparing(this::trial, ranking());
    if (budget == null) {
      search.findCheapest();
    } else {
      search.findBest(budget, order);
      if (!targets.isEmpty()) {
        search.refine(affordable);
      }
    }
    Predicate<List<Integer>> wanted = affordable.and(steps -> !targets.isEmpty());
    Optional<List<Integer>> cheapest = search.cheapest().filter(wanted);
    Optional<List<Integer>> safe = search.safe().filter(wanted);
    Optional<List<Integer>> best =
        Optional.ofNullable(budget).map(money -> search.best(money, order));
    Optional<List<Integer>> answer = best.or(() -> safe).or(() -> cheapest);
    List<List<Integer>> tried = search.tried().stream().filter(affordable).toList();
    List<Integer> shown = answer.orElse(tried.get(tried.size() - 1));
    Replays.Case bought = at(shown);
    WaitFloor floor =
        cheapest.isPresent() ? null : replays.floor("with " + bought.label(), bought, trial(shown));
    return new MixSummary(
        Grounds.of(replays, today, bought, answer.map(this::trial).orElse(null), floor, List.of()),
        platforms,
        budget == null ? Double.NaN : budget.doubleValue(),
        tried.stream().map(this::mix).toList(),
        cheapest.map(this::mix).orElse(null),
        safe.map(this::mix).orElse(null),
        best.map(this::mix).orElse(null),
        budget == null
            ? answer.map(search::triedAllBelow).orElse(false)
            : search.triedAllWithin(budget));
  }

  /** The least work lost, then the least strain; the mean wait decides where no strain can. */
  private Comparator<Trial> ranking() {
    return Comparator.comparingDouble(Trial::workLost)
        .thenComparing(trial -> !trial.met())
        .thenComparingDouble(trial -> trial.metrics().strain(targets))
        .thenComparingDouble(
            trial ->
                targets.isEmpty() || Double.isInfinite(trial.metrics().strain(targets))
                    ? trial.metrics().total().of(Figure.WAIT_MEAN).mean()
                    : 0);
  }

  private List<SizeSearch.Adequacy> judge(List<List<Integer>> mixes) {
    int jobs = trace.workload().size();
    boolean anyRuns = today.unfit(trace) < jobs;
    List<List<Integer>> running =
        mixes.stream().filter(steps -> anyRuns || machine(steps).unfit(trace) < jobs).toList();
    mixes.forEach(
        steps -> trials.put(steps, new Trial(Readings.NONE, Readings.NONE, false, jobs, 1)));
    List<Trial> measured = replays.measure(running.stream().map(this::at).toList());
    for (int at = 0; at < running.size(); at++) {
      trials.put(running.get(at), measured.get(at).allowing(unavoidable));
    }
    return mixes.stream().map(this::verdict).toList();
  }

  private SizeSearch.Adequacy verdict(List<Integer> steps) {
    Trial trial = trial(steps);
    if (trial.unfit() > unavoidable) {
      return SizeSearch.Adequacy.TOO_SMALL;
    } else if (!trial.tooSmall(targets)) {
      return trial.adequacy(targets);
    }
    List<Integer> half = steps.stream().map(step -> step / 2).toList();
    boolean hopeless =
        trials.containsKey(half)
            && purchases(half).stream().allMatch(purchase -> purchase.processors() >= plenty)
            && trial.stuckSince(trial(half), targets);
    return hopeless ? SizeSearch.Adequacy.HOPELESS : SizeSearch.Adequacy.TOO_SMALL;
  }

  private Trial trial(List<Integer> steps) {
    return Objects.requireNonNull(trials.get(steps));
  }

  private Replays.Case at(List<Integer> steps) {
    return replays.on(MixSummary.describe(purchases(steps)) + " added", machine(steps));
  }

  private Machine machine(List<Integer> steps) {
    String[] changes =
        IntStream.range(0, steps.size())
            .filter(at -> steps.get(at) > 0)
            .mapToObj(at -> platforms.get(at).change(steps.get(at) * platforms.get(at).stride()))
            .toArray(String[]::new);
    return changes.length == 0 ? today : Machine.of(platforms.get(0).site().set(changes));
  }

  private Mix mix(List<Integer> steps) {
    return new Mix(purchases(steps), search.cost(steps).doubleValue(), trial(steps));
  }

  private List<Purchase> purchases(List<Integer> steps) {
    return IntStream.range(0, steps.size())
        .mapToObj(at -> platforms.get(at).purchase(steps.get(at) * platforms.get(at).stride()))
        .toList();
  }
}
