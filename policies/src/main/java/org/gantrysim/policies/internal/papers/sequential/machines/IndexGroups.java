package org.gantrysim.policies.internal.papers.sequential.machines;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** A range of jobs or machines, cut into groups of consecutive ones. */
public final class IndexGroups {
  /** Decides whether an item belongs with the first item of the current group. */
  public interface Likeness {
    boolean holds(int first, int next);
  }

  private final int[] starts;

  private IndexGroups(int[] starts) {
    this.starts = starts;
  }

  public static IndexGroups of(int from, int to, Likeness likeness) {
    IntStream.Builder starts = IntStream.builder();
    int first = from;
    for (int next = from; next < to; next++) {
      if (next == from || !likeness.holds(first, next)) {
        first = next;
        starts.add(first);
      }
    }
    return new IndexGroups(starts.add(to).build().toArray());
  }

  /**
   * Groups descending values so that those of a group lie within the given ratio. The largest
   * values of the groups then fall at least as fast as the powers of the ratio do.
   */
  public static IndexGroups geometric(int from, int to, IntToLongFunction value, double ratio) {
    return of(
        from,
        to,
        (first, next) ->
            value.applyAsLong(first) - value.applyAsLong(next)
                <= (long) (value.applyAsLong(next) * (ratio - 1)));
  }

  /** Geometric groups of the first items, as fine as the accuracy and the most groups allow. */
  public static IndexGroups geometricWithin(
      int most, int items, IntToLongFunction value, double accuracy) {
    IndexGroups groups = geometric(0, items, value, 1 + accuracy);
    return groups.count() <= most ? groups : geometricWithin(most, items, value, accuracy * 1.5);
  }

  /** These groups, and one more for the items, if any, from their end to the given one. */
  public IndexGroups withRest(int to) {
    return new IndexGroups(
        IntStream.concat(Arrays.stream(starts), IntStream.of(to)).distinct().toArray());
  }

  public int[] starts() {
    return Arrays.copyOf(starts, count());
  }

  public int count() {
    return starts.length - 1;
  }

  public int start(int group) {
    return starts[group];
  }

  public int end(int group) {
    return starts[group + 1];
  }

  public int size(int group) {
    return end(group) - start(group);
  }

  public int[] sizes() {
    return IntStream.range(0, count()).map(this::size).toArray();
  }
}
