package org.gantrysim.scenarios.internal.sizing;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds the smallest size that meets the targets, and the smallest safe one, without trusting that
 * larger is better. A size is any integer: only the judge knows what it counts.
 *
 * <p>Doubling and bisection find a size that is large enough while the one below is not. One more
 * processor can lengthen waits, so the sizes around it are tried as well, and a smaller one that is
 * large enough starts the search again. Where few sizes are left below, all are tried.
 *
 * <p>A size is safe if it meets the targets, and none that was tried from there to its {@link
 * #reach} is too small. That window is tried on a grid, and then between the sizes that came
 * closest to missing. A miss moves the window above it.
 */
final class SizeSearch {
  private static final int NEIGHBOURS_BELOW = 8;
  private static final int NEIGHBOURS_ABOVE = 3;
  private static final int[] PERCENTS_BELOW = {1, 2, 4, 8};

  /** These show how steep the curve is below the answer. */
  private static final int[] PERCENTS_FAR_BELOW = {12, 16, 20};

  /** The neighbours of a size that takes this share of a limit may well miss it. */
  private static final double CLOSE = 0.75;

  /** Gaps halved at once. It is fixed, since the sizes tried must not depend on the threads. */
  private static final int BATCH = 16;

  /** What a size does for the targets. */
  enum Adequacy {
    /** It misses a target that more processors should meet. */
    TOO_SMALL,
    /** It is too small, and more processors would change nothing. */
    HOPELESS,
    /** It misses only targets that more processors make harder, such as a least utilization. */
    TOO_LARGE,
    MET;

    boolean largeEnough() {
      return this == TOO_LARGE || this == MET;
    }
  }

  /**
   * The judge's word on a size.
   *
   * @param strain the largest share of its limit that a target takes, of those that size eases
   */
  record Probe(Adequacy verdict, double strain) {}

  /**
   * How many sizes the search can afford.
   *
   * @param sweep if no more sizes than this are left below the answer, all of them are tried
   * @param grid the most sizes on a window's grid; as many again may go between them
   */
  record Effort(int sweep, int grid) {}

  private final int least;
  private final int most;
  private final Effort effort;
  private final Function<int[], List<Probe>> judge;
  private final NavigableMap<Integer, Probe> tried = new TreeMap<>();

  /**
   * Prepares a search of the sizes from {@code least} to {@code most}.
   *
   * @param judge tries each of several sizes, and sees no size twice
   */
  SizeSearch(int least, int most, Effort effort, Function<int[], List<Probe>> judge) {
    this.least = least;
    this.most = most;
    this.effort = effort;
    this.judge = judge;
  }

  /** Searches from a guess. The {@code landmarks} are tried too, where they are allowed. */
  void run(int guess, int... landmarks) {
    growFrom(Math.max(least, Math.min(guess, most)));
    descend();
    attempt(landmarks);
    fewest().ifPresent(size -> attempt(below(size, PERCENTS_FAR_BELOW).toArray()));
    untilSettled(
        () -> {
          descend();
          fewest().ifPresent(this::secure);
        });
  }

  /** The smallest size found that meets every target, if any does. */
  OptionalInt fewest() {
    return smallest(size -> verdict(size) == Adequacy.MET);
  }

  /** The smallest safe size, if there is one. */
  OptionalInt safe() {
    return smallest(size -> verdict(size) == Adequacy.MET && isSteady(size));
  }

  /** Half as much again: the end of the window above a size. */
  int reach(int size) {
    return (int) Math.min(size + (size + 1L) / 2, most);
  }

  private void growFrom(int guess) {
    int size = guess;
    attempt(size);
    while (verdict(size) == Adequacy.TOO_SMALL && size < most) {
      size = (int) Math.min(Math.max(2L * size, 1), most);
      attempt(size);
    }
  }

  private void descend() {
    untilSettled(
        () -> {
          bisect();
          tryAround(candidate());
        });
  }

  private void untilSettled(Runnable step) {
    int known;
    do {
      known = tried.size();
      step.run();
    } while (tried.size() > known);
  }

  private void bisect() {
    for (OptionalInt enough = smallestEnough(); enough.isPresent(); enough = smallestEnough()) {
      int upper = enough.getAsInt();
      Integer lower = tried.lowerKey(upper);
      int gap = upper - (lower == null ? least - 1 : lower);
      if (gap <= 1) {
        return;
      }
      attempt(upper - gap / 2);
    }
  }

  /**
   * The size whose neighbours matter; where none is large enough, the sweep is all that is left.
   */
  private int candidate() {
    return fewest().orElse(smallestEnough().orElse(tried.lastKey()));
  }

  private void tryAround(int size) {
    if (untriedBelow(size) <= effort.sweep()) {
      attempt(IntStream.range(least, size).toArray());
    }
    if (smallestEnough().isPresent()) {
      IntStream near = IntStream.rangeClosed(-NEIGHBOURS_BELOW, NEIGHBOURS_ABOVE);
      attempt(
          IntStream.concat(near.map(step -> size + step), below(size, PERCENTS_BELOW)).toArray());
    }
  }

  private static IntStream below(int size, int[] percents) {
    return Arrays.stream(percents).map(percent -> size - (size / 100) * percent);
  }

  /** Takes the next step in the window of the smallest size that may still be safe. */
  private void secure(int fewest) {
    OptionalInt steady =
        safe().isPresent() ? safe() : smallest(size -> size > fewest && isSteady(size));
    if (steady.isEmpty()) {
      growFrom(tried.lastKey());
      return;
    }
    int size = steady.getAsInt();
    if (!attempt(edges(size)) && !attempt(grid(size))) {
      attempt(closeCalls(size));
    }
  }

  /**
   * The window's end, and its multiples of a power of two. Waits jump where one more wide job fits,
   * which is mostly at such a size; and a window that has moved finds most of its grid tried.
   */
  private int[] grid(int size) {
    int reach = reach(size);
    int wanted = (reach - size + effort.grid() - 1) / effort.grid();
    int step = wanted <= 1 ? 1 : 2 * Integer.highestOneBit(wanted - 1);
    IntStream multiples = IntStream.rangeClosed(size / step + 1, reach / step).map(n -> n * step);
    return IntStream.concat(multiples, IntStream.of(reach)).toArray();
  }

  /** Halves the gaps where the verdict changes: below the window, and where sizes get too large. */
  private int[] edges(int size) {
    return window(size).keySet().stream()
        .filter(upper -> upper > least && verdict(previous(upper)) != verdict(upper))
        .mapToInt(this::middleBelow)
        .toArray();
  }

  /** Halves the gaps beside the sizes that came closest to missing, while the effort allows. */
  private int[] closeCalls(int size) {
    NavigableMap<Integer, Probe> window = window(size);
    ToDoubleFunction<Integer> strain =
        upper -> Math.max(probe(previous(upper)).strain(), probe(upper).strain());
    return window.tailMap(size, false).keySet().stream()
        .filter(upper -> upper - previous(upper) > 1 && strain.applyAsDouble(upper) >= CLOSE)
        // A wide gap has more room for a miss than a narrow one that is as close.
        .sorted(
            Comparator.comparingDouble(
                upper -> (1 - strain.applyAsDouble(upper)) / Math.sqrt(upper - previous(upper))))
        .limit(Math.max(0, Math.min(BATCH, 2 * effort.grid() - window.size())))
        .mapToInt(this::middleBelow)
        .toArray();
  }

  private NavigableMap<Integer, Probe> window(int size) {
    return tried.subMap(size, true, reach(size), true);
  }

  /** The next smaller size that was tried, or the size itself if it is the first. */
  private int previous(int size) {
    return Objects.requireNonNullElse(tried.lowerKey(size), size);
  }

  private int middleBelow(int size) {
    return size - (size - previous(size)) / 2;
  }

  private int untriedBelow(int size) {
    return size - least - tried.headMap(size).size();
  }

  /** Tries those of the sizes that are allowed and not yet tried, and tells if there were any. */
  private boolean attempt(int... sizes) {
    int[] fresh =
        Arrays.stream(sizes)
            .filter(size -> size >= least && size <= most && !tried.containsKey(size))
            .distinct()
            .toArray();
    List<Probe> probes = judge.apply(fresh);
    for (int i = 0; i < fresh.length; i++) {
      tried.put(fresh[i], probes.get(i));
    }
    return fresh.length > 0;
  }

  private Probe probe(int size) {
    return Objects.requireNonNull(tried.get(size));
  }

  private Adequacy verdict(int size) {
    return probe(size).verdict();
  }

  private OptionalInt smallestEnough() {
    return smallest(size -> verdict(size).largeEnough());
  }

  /** Whether no size in its window is known to be too small. */
  private boolean isSteady(int size) {
    return window(size).values().stream().allMatch(probe -> probe.verdict().largeEnough());
  }

  private OptionalInt smallest(IntPredicate wanted) {
    return tried.keySet().stream().mapToInt(Integer::intValue).filter(wanted).findFirst();
  }
}
