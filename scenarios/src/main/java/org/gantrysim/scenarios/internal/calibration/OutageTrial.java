package org.gantrysim.scenarios.internal.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.gantrysim.engine.Outage;

/**
 * Judges many outages in a few audits. Each suspect has a stretch of the log to itself, and up to
 * one reading in each audit; it gets the reading under which its stretch has the fewest faults.
 */
final class OutageTrial {
  /**
   * A time in which the site may have been down.
   *
   * @param end of its stretch, which begins where the one before ends
   * @param readings each a list of outages, perhaps empty; on a tie the first is taken
   * @param leastGain the faults that it must explain
   */
  record Suspect(long end, List<List<Outage>> readings, int leastGain) {}

  private OutageTrial() {}

  /** The outages that are kept. The suspects are in order, with equally many readings. */
  static List<Outage> judge(
      Log log, List<Suspect> suspects, Function<List<Outage>, Hypothesis> with, Trials trials) {
    if (suspects.isEmpty()) {
      return List.of();
    }
    long[] ends = suspects.stream().mapToLong(Suspect::end).toArray();
    List<List<Outage>> sets = new ArrayList<>(List.of(List.of()));
    for (int reading = 0; reading < suspects.get(0).readings.size(); reading++) {
      int own = reading;
      sets.add(suspects.stream().flatMap(suspect -> suspect.readings.get(own).stream()).toList());
    }
    List<int[]> faults =
        trials.of(sets, outages -> faultsByStretch(log, with.apply(outages), ends));
    List<Outage> kept = new ArrayList<>();
    for (int at = 0; at < ends.length; at++) {
      Suspect suspect = suspects.get(at);
      int fewest = faults.get(0)[at] - suspect.leastGain + 1;
      List<Outage> best = List.of();
      for (int reading = 0; reading < suspect.readings.size(); reading++) {
        if (!suspect.readings.get(reading).isEmpty() && faults.get(reading + 1)[at] < fewest) {
          fewest = faults.get(reading + 1)[at];
          best = suspect.readings.get(reading);
        }
      }
      kept.addAll(best);
    }
    return kept;
  }

  private static int[] faultsByStretch(Log log, Hypothesis rules, long[] ends) {
    int[] faults = new int[ends.length + 1];
    int[] stretchOf = new int[log.size];
    long[] passed = new long[log.size];
    Audit.run(
        log,
        rules,
        new Witness() {
          private int stretch;

          @Override
          public void passedOver(int job, long from, long to, int spare) {
            moveTo(from);
            long before = stretchOf[job] == stretch ? passed[job] : 0;
            stretchOf[job] = stretch;
            passed[job] = before + to - from;
            faults[stretch] += before <= rules.lag() && passed[job] > rules.lag() ? 1 : 0;
          }

          @Override
          public void surprise(int job) {
            moveTo(log.start[job]);
            faults[stretch]++;
          }

          private void moveTo(long time) {
            while (stretch < ends.length && ends[stretch] < time) {
              stretch++;
            }
          }
        });
    return faults;
  }
}
