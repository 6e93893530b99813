package org.gantrysim.scenarios.internal.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.gantrysim.engine.Time;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.internal.Spreads;

/**
 * The waits of the jobs of one history, in seconds.
 *
 * @param percentiles by nearest rank: 101 values, from the shortest wait to the longest
 */
record Waits(int jobs, Spread spread, List<Double> percentiles) {
  /** Of at least one wait, in microseconds. The array is overwritten. */
  static Waits of(long[] waits) {
    Arrays.sort(waits);
    List<Double> percentiles = new ArrayList<>();
    for (int percent = 0; percent <= 100; percent++) {
      percentiles.add((double) waits[Spreads.percentileIndex(percent, waits.length)] / Time.SECOND);
    }
    Spread spread = Objects.requireNonNull(Spreads.ofTimes(waits, waits.length));
    return new Waits(waits.length, spread, List.copyOf(percentiles));
  }
}
