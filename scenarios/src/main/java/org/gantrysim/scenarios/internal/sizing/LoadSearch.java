package org.gantrysim.scenarios.internal.sizing;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the largest load that meets the targets, in hundredths, without trusting that less is
 * better.
 *
 * <p>Doubling or halving from today's load brackets the limit, and the gap is then split until it
 * closes. The loads just above are tried too, and one that passes starts that again. The loads
 * below are tried on a grid, down to today's, or to two thirds of an answer below it. The safe load
 * is the largest below which none was too much. If today's is too much, only lighter ones count.
 */
final class LoadSearch {
  static final int TODAY = 100;
  static final int MOST = 100 * TODAY;

  /** Loads tried at once in a gap. It is fixed, since they must not depend on the threads. */
  private static final int SPLIT = 4;

  private static final int NEIGHBOURS_ABOVE = 8;
  private static final int[] PERCENTS_ABOVE = {10, 15, 20, 25};

  private final int sweep;
  private final Function<int[], List<SizeSearch.Adequacy>> judge;
  private final NavigableMap<Integer, SizeSearch.Adequacy> tried = new TreeMap<>();
  private int most = MOST;

  /**
   * Prepares a search.
   *
   * @param sweep the most loads on the grid below the answer
   * @param judge says what the machine is for each of several loads, and sees no load twice
   */
  LoadSearch(int sweep, Function<int[], List<SizeSearch.Adequacy>> judge) {
    this.sweep = sweep;
    this.judge = judge;
  }

  void run() {
    attempt(IntStream.of(TODAY));
    most = bears(TODAY) ? MOST : TODAY;
    int known;
    do {
      known = tried.size();
      while (!bears(tried.firstKey()) && tried.firstKey() > 1) {
        attempt(IntStream.of(tried.firstKey() / 2));
      }
      while (bears(tried.lastKey()) && tried.lastKey() < most) {
        attempt(IntStream.of(Math.min(2 * tried.lastKey(), most)));
      }
      OptionalInt top = last(tried.keySet().stream().filter(this::bears));
      if (top.isPresent() && !split(top.getAsInt()) && !attempt(above(top.getAsInt()))) {
        attempt(below(top.getAsInt()));
        last(steady()).ifPresent(this::split);
      }
    } while (tried.size() > known);
  }

  /** The largest load found that meets every target. */
  OptionalInt largest() {
    return last(tried.keySet().stream().filter(this::met));
  }

  /** The largest that does, below which none was too much. */
  OptionalInt safe() {
    return last(steady().filter(this::met));
  }

  private Stream<Integer> steady() {
    return tried.keySet().stream().takeWhile(this::bears);
  }

  /** Tries loads between one and the next that was tried. */
  private boolean split(int load) {
    int gap = Objects.requireNonNullElse(tried.higherKey(load), load) - load;
    return attempt(IntStream.rangeClosed(1, SPLIT).map(part -> load + gap * part / (SPLIT + 1)));
  }

  private static IntStream above(int load) {
    return IntStream.concat(
        IntStream.rangeClosed(load + 1, load + NEIGHBOURS_ABOVE),
        Arrays.stream(PERCENTS_ABOVE).map(percent -> load + load * percent / 100));
  }

  /** Multiples of a power of two, so that a range which has moved finds most of its grid tried. */
  private IntStream below(int load) {
    int from = load >= TODAY ? TODAY : load * 2 / 3;
    int wanted = (load - from + sweep - 1) / sweep;
    int step = wanted <= 1 ? 1 : 2 * Integer.highestOneBit(wanted - 1);
    return IntStream.range(from, load).filter(lighter -> lighter % step == 0);
  }

  private boolean attempt(IntStream loads) {
    int[] fresh =
        loads
            .filter(load -> load >= 1 && load <= most && !tried.containsKey(load))
            .distinct()
            .toArray();
    List<SizeSearch.Adequacy> verdicts = judge.apply(fresh);
    for (int at = 0; at < fresh.length; at++) {
      tried.put(fresh[at], verdicts.get(at));
    }
    return fresh.length > 0;
  }

  private boolean bears(int load) {
    return Objects.requireNonNull(tried.get(load)).largeEnough();
  }

  private boolean met(int load) {
    return tried.get(load) == SizeSearch.Adequacy.MET;
  }

  private static OptionalInt last(Stream<Integer> loads) {
    return loads.mapToInt(Integer::intValue).max();
  }
}
