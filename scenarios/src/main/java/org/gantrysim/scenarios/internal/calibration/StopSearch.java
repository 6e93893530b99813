package org.gantrysim.scenarios.internal.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Time;
import org.jspecify.annotations.Nullable;

/**
 * Finds the times at which the whole site stood: nothing started, although jobs of several users
 * had room, and then they started together. A stop was planned if the site drained towards it.
 */
final class StopSearch {
  private static final int LEAST_FAULTS = 3;
  private static final int MANY_SOURCES = 5;

  /** The time between two starts, and the jobs that were idle in it. */
  private static final class Gap {
    private final int next;
    private final Map<Integer, Long> idle = new HashMap<>();
    private long firstIdle = Long.MAX_VALUE;

    Gap(int next) {
      this.next = next;
    }
  }

  private final Log log;
  private final Hypothesis rules;

  /** A real scheduler often pauses for an hour or two. One that starts jobs at once does not. */
  private final long shortest;

  private StopSearch(Log log, Hypothesis rules) {
    this.log = log;
    this.rules = rules;
    this.shortest = rules.lag() == 0 ? 30 * Time.MINUTE : 3 * Time.HOUR;
  }

  static Hypothesis fit(Log log, Hypothesis others, Trials trials) {
    Hypothesis rules = others.withStops(List.of());
    return rules.withStops(
        OutageTrial.judge(log, new StopSearch(log, rules).suspects(), rules::withStops, trials));
  }

  private List<OutageTrial.Suspect> suspects() {
    NavigableMap<Long, Gap> gaps = new TreeMap<>();
    for (int rank = 0; rank < log.size; rank++) {
      if (startAt(rank) - startAt(rank - 1) >= shortest) {
        gaps.put(startAt(rank - 1), new Gap(rank));
      }
    }
    Audit.run(
        log,
        rules,
        (job, from, to, spare) -> {
          Map.Entry<Long, Gap> before = spare == Witness.NO_ROOM ? null : gaps.floorEntry(from);
          if (before != null && from < startAt(before.getValue().next)) {
            before.getValue().idle.merge(job, to - from, Long::sum);
            before.getValue().firstIdle = Math.min(before.getValue().firstIdle, from);
          }
        });
    List<OutageTrial.Suspect> suspects = new ArrayList<>();
    long estimatedEnd = 0;
    long realEnd = 0;
    int rank = 0;
    for (Gap gap : gaps.values()) {
      for (; rank < gap.next; rank++) {
        int job = log.byStart[rank];
        estimatedEnd = Math.max(estimatedEnd, log.start[job] + log.estimate[job]);
        realEnd = Math.max(realEnd, log.end[job]);
      }
      OutageTrial.Suspect suspect = suspect(gap, estimatedEnd, realEnd);
      if (suspect != null) {
        suspects.add(suspect);
      }
    }
    return suspects;
  }

  private OutageTrial.@Nullable Suspect suspect(Gap gap, long estimatedEnd, long realEnd) {
    long to = startAt(gap.next);
    int[] idle =
        gap.idle.entrySet().stream()
            .filter(it -> it.getValue() >= shortest / 3)
            .mapToInt(Map.Entry::getKey)
            .toArray();
    long waited = Arrays.stream(idle).mapToLong(log::source).distinct().count();
    long restarted =
        Arrays.stream(idle)
            .filter(job -> log.start[job] <= to + (rules.lag() == 0 ? 0 : shortest))
            .mapToLong(log::source)
            .distinct()
            .count();
    // After a real stop, the administrators' test jobs often run alone for a while.
    if (waited < 2 || (restarted == 0 && (rules.lag() == 0 || waited < MANY_SOURCES))) {
      return null;
    }
    long begin = Math.max(gap.firstIdle, startAt(gap.next - 1) + 1);
    boolean mayBeUnplanned = to - begin >= shortest && waited >= 3 && restarted >= 2;
    return new OutageTrial.Suspect(
        to,
        List.of(
            mayBeUnplanned ? List.of(new Outage(begin, to, false)) : List.of(),
            planned(estimatedEnd, to),
            realEnd < estimatedEnd ? planned(realEnd, to) : List.of()),
        LEAST_FAULTS);
  }

  private List<Outage> planned(long from, long to) {
    return from >= log.release[0] && to - from >= Math.min(shortest, Time.HOUR)
        ? List.of(new Outage(from, to, true))
        : List.of();
  }

  /** The first release stands before the first start. */
  private long startAt(int rank) {
    return rank < 0 ? log.release[0] - 1 : log.start[log.byStart[rank]];
  }
}
