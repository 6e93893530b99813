package org.gantrysim.policies.internal.papers.platforms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gantrysim.policies.internal.papers.platforms.Pattern.Lanes;
import org.gantrysim.policies.internal.planning.Park;

/**
 * A stretch of time in which one platform runs one configuration.
 *
 * @param position the length of the platform's earlier bands in the period
 * @param length the run time at speed 1 that each lane holds
 */
record Band(int platform, int period, List<Lanes> lanes, double position, double length) {
  /**
   * Deals the configurations of each kind and period to its platforms, in proportion to their
   * speeds. A platform's bands come by period, and then widest first, so neighbours are alike.
   */
  static List<Band> of(FractionalSchedule schedule) {
    Map<Integer, List<Pattern>> alike = new TreeMap<>();
    PooledInstance pooled = schedule.pooled();
    for (Pattern pattern : schedule.durations().keySet()) {
      int key = pattern.period() * pooled.kinds() + pattern.kind();
      alike.computeIfAbsent(key, unused -> new ArrayList<>()).add(pattern);
    }
    List<Band> bands = new ArrayList<>();
    for (List<Pattern> patterns : alike.values()) {
      patterns.sort(Comparator.comparing(Pattern::lanes, Band::widestFirst));
      double[] durations = patterns.stream().mapToDouble(schedule.durations()::get).toArray();
      deal(pooled, patterns, durations, bands);
    }
    return bands;
  }

  private static void deal(
      PooledInstance pooled, List<Pattern> patterns, double[] durations, List<Band> to) {
    Park park = pooled.instance().park();
    int kind = patterns.get(0).kind();
    double total = Arrays.stream(durations).sum();
    int next = 0;
    double left = durations[0] * pooled.speed(kind);
    for (int platform : park.fastestFirst()) {
      boolean member = park.platform(platform).processors() == pooled.size(kind);
      double room = member ? total * park.platform(platform).speed().doubleValue() : 0;
      double position = 0;
      while (room > 0 && next < durations.length) {
        double length = Math.min(room, left);
        Pattern pattern = patterns.get(next);
        to.add(new Band(platform, pattern.period(), pattern.lanes(), position, length));
        position += length;
        room -= length;
        left -= length;
        if (left <= 0 && ++next < durations.length) {
          left = durations[next] * pooled.speed(kind);
        }
      }
    }
  }

  private static int widestFirst(List<Lanes> first, List<Lanes> second) {
    for (int i = 0; i < Math.min(first.size(), second.size()); i++) {
      if (first.get(i).rung() != second.get(i).rung()) {
        return second.get(i).rung() - first.get(i).rung();
      }
      if (first.get(i).count() != second.get(i).count()) {
        return second.get(i).count() - first.get(i).count();
      }
    }
    return second.size() - first.size();
  }
}
