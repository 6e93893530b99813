package org.gantrysim.scenarios.internal.sizing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Searches the mixes of several platforms, without trusting that more is better. A mix is a number
 * of steps for each platform.
 *
 * <p>For the cheapest, all platforms double together until the mix is large enough. A descent then
 * gives steps back, or trades them for cheaper ones of another platform, in ever smaller moves.
 * Within a budget, a coarse lattice is tried, and the same moves climb from its best mix. Either
 * way, where few enough mixes could still win, all of them are tried.
 *
 * <p>A mix is safe if it meets the targets, and is large enough with one more step of any platform,
 * and of all.
 */
final class MixSearch {
  /** Mixes tried at once in a sweep. It is fixed, since they must not depend on the threads. */
  private static final int BATCH = 16;

  private final List<BigDecimal> prices;
  private final int[] most;
  private final int sweep;
  private final Function<List<List<Integer>>, List<SizeSearch.Adequacy>> judge;
  private final Comparator<List<Integer>> byCost;
  private final NavigableMap<List<Integer>, SizeSearch.Adequacy> tried;

  /**
   * Prepares a search.
   *
   * @param prices of a step of each platform, above 0
   * @param most the steps that each may take
   * @param sweep how many mixes may be tried just to leave no gap
   * @param judge tries each of several mixes, and sees no mix twice
   */
  MixSearch(
      List<BigDecimal> prices,
      int[] most,
      int sweep,
      Function<List<List<Integer>>, List<SizeSearch.Adequacy>> judge) {
    this.prices = prices;
    this.most = most.clone();
    this.sweep = sweep;
    this.judge = judge;
    this.byCost = Comparator.comparing(this::cost).thenComparing(MixSearch::steps, Arrays::compare);
    this.tried = new TreeMap<>(byCost);
  }

  private static int[] steps(List<Integer> mix) {
    return mix.stream().mapToInt(Integer::intValue).toArray();
  }

  BigDecimal cost(List<Integer> mix) {
    BigDecimal cost = BigDecimal.ZERO;
    for (int at = 0; at < prices.size(); at++) {
      cost = cost.add(prices.get(at).multiply(BigDecimal.valueOf(mix.get(at))));
    }
    return cost;
  }

  /** The mixes that were tried, from the cheapest. */
  List<List<Integer>> tried() {
    return List.copyOf(tried.keySet());
  }

  /** Searches for the cheapest mix that meets the targets, and the cheapest safe one. */
  void findCheapest() {
    List<Integer> upper = mix(at -> 0);
    attempt(List.of(upper));
    for (long steps = 1;
        tried.get(upper) == SizeSearch.Adequacy.TOO_SMALL && !upper.equals(mix(at -> most[at]));
        steps *= 2) {
      long each = steps;
      upper = mix(at -> (int) Math.min(each, most[at]));
      attempt(List.of(upper));
    }
    boolean enough = verdict(upper).largeEnough();
    if (enough) {
      descend(() -> first(mix -> verdict(mix).largeEnough()).orElseThrow(), this::cost);
    }
    if (cheapest().isEmpty()) {
      // A ceiling, such as a least utilization, leaves a narrow band that the descent can miss.
      // Where even plenty is too little, only luck can help, which is worth fewer tries.
      BigDecimal bound = cost(upper);
      sweep(cheapestFirst(1, within(bound), enough ? sweep : sweep / 8), mix -> true);
    }
    refine(mix -> true);
  }

  /** From the cheapest mix so far that meets the targets, finds cheaper ones and a safe one. */
  void refine(Predicate<List<Integer>> allowed) {
    if (cheapest().isPresent()) {
      descend(() -> cheapest().orElseThrow(), this::cost);
    }
    if (secure(allowed).isPresent()) {
      descend(() -> secure(allowed).orElseThrow(), this::cost);
    }
    safe()
        .or(this::cheapest)
        .map(this::cheaperThan)
        .filter(all -> all.size() <= sweep)
        .ifPresent(all -> sweep(all, allowed));
  }

  /** Tries mixes from the cheapest, until the rest cost more than a safe one. */
  private void sweep(List<List<Integer>> mixes, Predicate<List<Integer>> allowed) {
    for (int from = 0; from < mixes.size(); from += BATCH) {
      Optional<List<Integer>> safe = safe();
      attempt(
          mixes.subList(from, Math.min(from + BATCH, mixes.size())).stream()
              .filter(mix -> safe.isEmpty() || cost(mix).compareTo(cost(safe.get())) <= 0)
              .toList());
      secure(allowed);
    }
  }

  private List<List<Integer>> cheaperThan(List<Integer> answer) {
    return cheapestFirst(1, mix -> byCost.compare(mix, answer) < 0, sweep + 1);
  }

  /** Whether every mix that costs less was tried. */
  boolean triedAllBelow(List<Integer> answer) {
    return triedAll(mix -> cost(mix).compareTo(cost(answer)) < 0);
  }

  boolean triedAllWithin(BigDecimal budget) {
    return triedAll(within(budget));
  }

  private boolean triedAll(Predicate<List<Integer>> cheap) {
    return cheapestFirst(1, cheap, tried.size() + 1).stream().allMatch(tried::containsKey);
  }

  Predicate<List<Integer>> within(BigDecimal budget) {
    return mix -> cost(mix).compareTo(budget) <= 0;
  }

  /** Searches for the best mix within a budget. The order ranks those tried, the best first. */
  void findBest(BigDecimal budget, Comparator<List<Integer>> order) {
    Predicate<List<Integer>> affordable = within(budget);
    List<List<Integer>> lattice = cheapestFirst(1, affordable, sweep + 1);
    int spacing = 1;
    while (lattice.size() > (spacing == 1 ? sweep : sweep / 2)) {
      spacing += (spacing + 3) / 4;
      lattice = cheapestFirst(spacing, affordable, sweep + 1);
    }
    attempt(lattice);
    if (spacing > 1) {
      // The best mix mostly spends nearly all, which few points of a lattice do.
      int coarse = spacing;
      attempt(
          lattice.stream()
              .flatMap(
                  mix ->
                      axes()
                          .filter(at -> room(mix, at, budget) < coarse)
                          .mapToObj(at -> moved(mix, at, room(mix, at, budget))))
              .toList());
      descend(() -> best(budget, order), mix -> budget);
    }
  }

  /** The best mix found within a budget; of equals, the cheapest. */
  List<Integer> best(BigDecimal budget, Comparator<List<Integer>> order) {
    return tried.keySet().stream()
        .filter(within(budget))
        .min(order.thenComparing(byCost))
        .orElseThrow();
  }

  /** Moves from the leader while that finds a new one, and then halves the move. */
  private void descend(
      Supplier<List<Integer>> leader, Function<List<Integer>, BigDecimal> allowance) {
    int move = Integer.highestOneBit(Math.max(1, Collections.max(leader.get())));
    while (move > 0) {
      List<Integer> from = leader.get();
      attempt(moves(from, move, allowance.apply(from)));
      if (leader.get().equals(from)) {
        move /= 2;
      }
    }
  }

  /** Some steps fewer of one platform, and then as many of any platform as the money allows. */
  private List<List<Integer>> moves(List<Integer> from, int move, BigDecimal allowance) {
    List<List<Integer>> moves = new ArrayList<>();
    for (int sold = 0; sold < most.length; sold++) {
      List<Integer> fewer = moved(from, sold, -Math.min(move, from.get(sold)));
      moves.add(fewer);
      for (int bought = 0; bought < most.length; bought++) {
        int room = room(fewer, bought, allowance);
        moves.add(moved(fewer, bought, room));
        moves.add(moved(fewer, bought, room / 2));
        // One step of a dear platform takes many of a cheap one.
        List<Integer> more = moved(from, bought, Math.min(move, most[bought] - from.get(bought)));
        int excess = room(more, sold, allowance);
        if (excess < 0 && more.get(sold) + excess >= 0) {
          moves.add(moved(more, sold, excess));
        }
      }
    }
    return moves;
  }

  /** The steps of a platform that a mix can add within some money; negative if it costs more. */
  private int room(List<Integer> mix, int platform, BigDecimal money) {
    BigDecimal steps =
        money.subtract(cost(mix)).divide(prices.get(platform), 0, RoundingMode.FLOOR);
    return (int) Math.min(steps.doubleValue(), most[platform] - mix.get(platform));
  }

  /** Tries the neighbours of the cheapest allowed mix that may be safe, until one is. */
  private Optional<List<Integer>> secure(Predicate<List<Integer>> allowed) {
    for (int round = 0; round < sweep; round++) {
      Optional<List<Integer>> candidate =
          first(
              mix ->
                  verdict(mix) == SizeSearch.Adequacy.MET
                      && allowed.test(mix)
                      && above(mix).stream()
                          .allMatch(
                              next -> !tried.containsKey(next) || verdict(next).largeEnough()));
      if (!attempt(candidate.map(this::above).orElseGet(() -> beyond(allowed)))) {
        break;
      }
    }
    return safe().filter(allowed);
  }

  /**
   * Where every mix that met the targets was a lucky one, the search goes on at twice the dearest.
   */
  private List<List<Integer>> beyond(Predicate<List<Integer>> allowed) {
    List<Integer> dearest = tried.lastKey();
    boolean open =
        verdict(dearest) == SizeSearch.Adequacy.TOO_SMALL
            || verdict(dearest) == SizeSearch.Adequacy.MET;
    return Stream.of(mix(at -> (int) Math.min(2L * dearest.get(at) + 1, most[at])))
        .filter(mix -> open && cheapest().isPresent() && allowed.test(mix))
        .toList();
  }

  /** The cheapest mix found that meets every target. */
  Optional<List<Integer>> cheapest() {
    return first(mix -> verdict(mix) == SizeSearch.Adequacy.MET);
  }

  /** The cheapest safe mix found. */
  Optional<List<Integer>> safe() {
    return first(
        mix ->
            verdict(mix) == SizeSearch.Adequacy.MET
                && above(mix).stream()
                    .allMatch(next -> tried.containsKey(next) && verdict(next).largeEnough()));
  }

  private List<List<Integer>> above(List<Integer> mix) {
    return Stream.concat(
            axes().mapToObj(at -> moved(mix, at, 1)), Stream.of(mix(at -> mix.get(at) + 1)))
        .filter(this::allowed)
        .toList();
  }

  /**
   * So many of the cheapest mixes in multiples of a spacing; {@code cheap} holds up to some cost.
   */
  private List<List<Integer>> cheapestFirst(
      int spacing, Predicate<List<Integer>> cheap, int count) {
    List<List<Integer>> mixes = new ArrayList<>();
    NavigableSet<List<Integer>> next = new TreeSet<>(byCost);
    next.add(mix(at -> 0));
    while (mixes.size() < count && !next.isEmpty() && cheap.test(next.first())) {
      List<Integer> mix = next.first();
      next.remove(mix);
      mixes.add(mix);
      axes().mapToObj(at -> moved(mix, at, spacing)).filter(this::allowed).forEach(next::add);
    }
    return mixes;
  }

  /** Tries those of the mixes that were not yet tried, and tells if there were any. */
  private boolean attempt(List<List<Integer>> mixes) {
    List<List<Integer>> fresh =
        mixes.stream().filter(mix -> !tried.containsKey(mix)).distinct().toList();
    List<SizeSearch.Adequacy> verdicts = judge.apply(fresh);
    for (int at = 0; at < fresh.size(); at++) {
      tried.put(fresh.get(at), verdicts.get(at));
    }
    return !fresh.isEmpty();
  }

  private boolean allowed(List<Integer> mix) {
    return axes().allMatch(at -> mix.get(at) >= 0 && mix.get(at) <= most[at]);
  }

  private SizeSearch.Adequacy verdict(List<Integer> mix) {
    return Objects.requireNonNull(tried.get(mix));
  }

  private Optional<List<Integer>> first(Predicate<List<Integer>> wanted) {
    return tried.keySet().stream().filter(wanted).findFirst();
  }

  private IntStream axes() {
    return IntStream.range(0, most.length);
  }

  private List<Integer> mix(IntUnaryOperator steps) {
    return axes().map(steps).boxed().toList();
  }

  private List<Integer> moved(List<Integer> mix, int platform, int steps) {
    return mix(at -> mix.get(at) + (at == platform ? steps : 0));
  }
}
