package org.gantrysim.policies.internal.toolkit.knapsack;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gantrysim.policies.internal.toolkit.knapsack.Knapsack.Filling;
import org.jspecify.annotations.Nullable;

/**
 * The bounded knapsack for any capacity, by an expanding core: Pisinger, "A minimal algorithm for
 * the 0-1 knapsack problem".
 *
 * <p>The search starts from the greedy filling, and in turn tries adding the best bundle outside it
 * and removing the worst one inside. It keeps only states that no lighter state matches in profit
 * and that could still beat the best filling. Profits nearly proportional to huge sizes can make
 * these too many. States are then dropped, and the most that they could have reached becomes the
 * result's bound.
 */
final class ExpandingCore {
  private static final int MANY_STATES = 1 << 18;
  private static final int FEW_STATES = 1 << 10;
  private static final long STEPS_WITH_MANY_STATES = 1 << 23;
  private static final double ROUNDING = 1e-13;

  /** The greedy filling with some bundles flipped. Its room is negative while it is overfull. */
  private record State(long room, double profit, int flipped, @Nullable State parent) {}

  private final List<Bundle> bundles;

  /** Each bundle's profit for a unit of size, and then a 0. */
  private final double[] densities;

  private final long capacity;
  private final int greedyCount;
  private final State greedy;
  private List<State> states;
  private State best;
  private int nextToAdd;
  private int nextToRemove;
  private double droppedBound;
  private long steps;

  private ExpandingCore(List<Bundle> bundles, double[] densities, long capacity) {
    this.bundles = bundles;
    this.densities = densities;
    this.capacity = capacity;
    long room = capacity;
    double profit = 0;
    int taken = 0;
    while (taken < bundles.size() && bundles.get(taken).size() <= room) {
      room -= bundles.get(taken).size();
      profit += bundles.get(taken++).profit();
    }
    greedyCount = taken;
    greedy = new State(room, profit, -1, null);
    best = greedy;
    states = List.of(greedy);
    nextToAdd = taken;
    nextToRemove = taken - 1;
  }

  static Filling solve(long[] sizes, double[] profits, int[] limits, long capacity) {
    List<Bundle> bundles = new ArrayList<>();
    double[] densities = new double[sizes.length];
    for (int kind = 0; kind < sizes.length; kind++) {
      if (profits[kind] > 0) {
        densities[kind] = profits[kind] / (double) sizes[kind];
        bundles.addAll(Bundle.split(kind, sizes[kind], profits[kind], limits[kind], capacity));
      }
    }
    bundles.sort(Comparator.comparingDouble(bundle -> -densities[bundle.kind()]));
    double[] byBundle = bundles.stream().mapToDouble(bundle -> densities[bundle.kind()]).toArray();
    return new ExpandingCore(bundles, Arrays.copyOf(byBundle, byBundle.length + 1), capacity)
        .search(sizes.length);
  }

  private Filling search(int kinds) {
    while (!states.isEmpty() && (nextToAdd < bundles.size() || nextToRemove >= 0)) {
      if (nextToAdd < bundles.size()) {
        branchOn(nextToAdd++);
      }
      if (nextToRemove >= 0) {
        branchOn(nextToRemove--);
      }
    }
    int[] counts = new int[kinds];
    for (Bundle bundle : bundles.subList(0, greedyCount)) {
      counts[bundle.kind()] += bundle.count();
    }
    for (State state = best; state.parent() != null; state = state.parent()) {
      Bundle bundle = bundles.get(state.flipped());
      counts[bundle.kind()] += state.flipped() < greedyCount ? -bundle.count() : bundle.count();
    }
    return new Filling(counts, best.profit(), Math.max(best.profit(), droppedBound));
  }

  /**
   * Merges the states with their copies that flip the bundle, from the lightest to the heaviest.
   */
  private void branchOn(int index) {
    int sign = index < greedyCount ? -1 : 1;
    long size = sign * bundles.get(index).size();
    double profit = sign * bundles.get(index).profit();
    double breakDensity = densities[greedyCount];
    if (!beatsBest(greedy.profit() + profit + (double) (greedy.room() - size) * breakDensity)) {
      return;
    }
    List<State> merged = new ArrayList<>();
    double lighterProfit = Double.NEGATIVE_INFINITY;
    int kept = 0;
    int flipped = 0;
    while (kept < states.size() || flipped < states.size()) {
      State state;
      if (flipped == states.size()
          || (kept < states.size()
              && states.get(kept).room() >= states.get(flipped).room() - size)) {
        state = states.get(kept++);
      } else {
        State parent = states.get(flipped++);
        state = new State(parent.room() - size, parent.profit() + profit, index, parent);
      }
      if (state.profit() > lighterProfit) {
        lighterProfit = state.profit();
        consider(state, merged);
      }
    }
    steps += states.size();
    states = merged;
    while (states.size() > (steps < STEPS_WITH_MANY_STATES ? MANY_STATES : FEW_STATES)) {
      dropEveryOtherState();
    }
  }

  private void consider(State state, List<State> merged) {
    if (state.room() >= 0 && state.profit() > best.profit()) {
      best = state;
    }
    if (beatsBest(potential(state))) {
      int last = merged.size() - 1;
      if (last >= 0 && merged.get(last).room() == state.room()) {
        merged.set(last, state);
      } else {
        merged.add(state);
      }
    }
  }

  private void dropEveryOtherState() {
    List<State> kept = new ArrayList<>();
    for (int i = 0; i < states.size(); i++) {
      if (i % 2 == 0) {
        kept.add(states.get(i));
      } else {
        droppedBound = Math.max(droppedBound, potential(states.get(i)));
      }
    }
    states = kept;
  }

  /** The most that a state can reach, if the bundles not yet tried could be cut. */
  private double potential(State state) {
    if (state.room() >= 0) {
      return state.profit() + (double) state.room() * densities[nextToAdd];
    }
    if (nextToRemove < 0 || state.room() < -capacity) {
      return Double.NEGATIVE_INFINITY;
    }
    return state.profit() + (double) state.room() * densities[nextToRemove];
  }

  private boolean beatsBest(double profit) {
    return profit > best.profit() * (1 + ROUNDING);
  }
}
