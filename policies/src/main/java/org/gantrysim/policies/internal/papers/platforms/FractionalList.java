package org.gantrysim.policies.internal.papers.platforms;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.policies.internal.papers.platforms.FractionalSchedule.Share;
import org.gantrysim.policies.internal.papers.platforms.Pattern.Lanes;

/**
 * A first solution of the linear program, by preemptive list scheduling: every platform runs the
 * widest released work that fits, until some rung has none left or a period ends.
 */
final class FractionalList {
  private final PooledInstance pooled;
  private final double[] waiting;
  private final BitSet stocked = new BitSet();
  private final Map<Pattern, Double> durations = new LinkedHashMap<>();

  private FractionalList(PooledInstance pooled) {
    this.pooled = pooled;
    this.waiting = new double[pooled.ladder().count()];
  }

  static FractionalSchedule of(PooledInstance pooled) {
    return new FractionalList(pooled).schedule();
  }

  private FractionalSchedule schedule() {
    Periods periods = pooled.periods();
    List<Share> shares = new ArrayList<>();
    double makespan = 0;
    int job = 0;
    for (int period = 0; period < periods.count(); period++) {
      for (; job < pooled.instance().size() && periods.of(job) == period; job++) {
        int rung = pooled.leanestRung(job);
        shares.add(new Share(job, rung, 1));
        waiting[rung] += pooled.length(job, rung);
        stocked.set(rung);
      }
      double left = period == periods.last() ? Double.MAX_VALUE : (double) periods.length(period);
      makespan = (double) periods.start(period);
      while (left > 0 && !stocked.isEmpty()) {
        double step = advance(period, left);
        left -= step;
        makespan += step;
      }
    }
    return new FractionalSchedule(pooled, durations, shares, makespan);
  }

  /** Runs one configuration on each kind, and returns for how long. */
  private double advance(int period, double atMost) {
    List<Pattern> running = new ArrayList<>();
    Map<Integer, Double> rates = new LinkedHashMap<>();
    for (int kind = 0; kind < pooled.kinds(); kind++) {
      List<Lanes> lanes = widestFirst(pooled.size(kind));
      for (Lanes some : lanes) {
        rates.merge(some.rung(), some.count() * pooled.speed(kind), Double::sum);
      }
      if (!lanes.isEmpty()) {
        running.add(new Pattern(kind, period, lanes));
      }
    }
    double step = atMost;
    for (Map.Entry<Integer, Double> rate : rates.entrySet()) {
      step = Math.min(step, waiting[rate.getKey()] / rate.getValue());
    }
    for (Map.Entry<Integer, Double> rate : rates.entrySet()) {
      int rung = rate.getKey();
      boolean done = waiting[rung] / rate.getValue() <= step;
      waiting[rung] = done ? 0 : waiting[rung] - rate.getValue() * step;
      stocked.set(rung, waiting[rung] > 0);
    }
    for (Pattern pattern : running) {
      durations.merge(pattern, step, Double::sum);
    }
    return step;
  }

  private List<Lanes> widestFirst(int size) {
    WidthLadder ladder = pooled.ladder();
    List<Lanes> lanes = new ArrayList<>();
    int room = size;
    for (int rung = stocked.previousSetBit(ladder.below(room));
        rung >= 0;
        rung = stocked.previousSetBit(ladder.below(room))) {
      lanes.add(new Lanes(rung, room / ladder.width(rung)));
      room %= ladder.width(rung);
    }
    return lanes;
  }
}
