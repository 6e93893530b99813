package org.gantrysim.scenarios.internal.calibration;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.Orders;

/**
 * Finds lost capacity: spans in which no start took a lane above some level, while jobs that would
 * have done so stayed waiting. A machine that grew or shrank is a long span of that kind.
 */
final class LossSearch {
  private static final long SHORTEST = 6 * Time.HOUR;
  private static final long LASTING = 7 * Time.DAY;
  private static final int LEAST_JOBS = 10;
  private static final int LEAST_SOURCES = 3;

  /**
   * The longest span in which no start took the lane above a level.
   *
   * @param explained the idle jobs that would have passed it, by when they were first idle
   * @param idle the number of all idle jobs; some of the others stood behind one that had no room
   */
  private record Span(long from, long to, int level, int[] explained, int idle) {}

  private final Log log;
  private final int lane;
  private final Idling idling;

  /** The lane's jobs that were idle, by when they first were. */
  private final int[] idle;

  private final long[] idleFrom;

  /** For each job, when it was idle, and the most that would have been left beside it. */
  private static final class Idling implements Witness {
    private final long[] first;
    private final long[] last;
    private final long[] total;
    private final int[] mostSpare;

    Idling(int jobs) {
      first = new long[jobs];
      last = new long[jobs];
      total = new long[jobs];
      mostSpare = new int[jobs];
    }

    @Override
    public void passedOver(int job, long from, long to, int spare) {
      if (spare != NO_ROOM) {
        first[job] = total[job] == 0 ? from : first[job];
        last[job] = to;
        total[job] += to - from;
        mostSpare[job] = Math.max(mostSpare[job], spare);
      }
    }
  }

  private LossSearch(Log log, int lane, Idling idling, long lag) {
    this.log = log;
    this.lane = lane;
    this.idling = idling;
    idle =
        Orders.ascending(
            IntStream.range(0, log.size)
                .filter(job -> log.lane[job] == lane && idling.total[job] > lag)
                .toArray(),
            job -> idling.first[job]);
    idleFrom = Orders.select(idling.first, idle);
  }

  /** A second turn finds the losses that lie within others. */
  static Hypothesis fit(Log log, Hypothesis others, Trials trials) {
    Hypothesis rules = others.withLosses(List.of());
    for (int turn = 0, known = -1; turn < 2 && rules.losses().size() > known; turn++) {
      known = rules.losses().size();
      Idling idling = Audit.run(log, rules, new Idling(log.size));
      for (int lane = 0; lane < log.layout.lanes(); lane++) {
        Hypothesis before = rules;
        Function<List<Outage>, Hypothesis> with =
            more -> before.withLosses(Hypothesis.joined(before.losses(), more));
        rules =
            with.apply(
                OutageTrial.judge(
                    log,
                    new LossSearch(log, lane, idling, rules.lag()).suspects(before),
                    with,
                    trials));
      }
    }
    return rules;
  }

  private List<OutageTrial.Suspect> suspects(Hypothesis rules) {
    NavigableMap<Long, Span> chosen = new TreeMap<>();
    List<Span> spans = idle.length < LEAST_JOBS ? new ArrayList<>() : spans(rules);
    spans.sort(
        Comparator.comparingInt((Span span) -> -span.explained.length)
            .thenComparingInt(span -> -span.level));
    for (Span span : spans) {
      Map.Entry<Long, Span> before = chosen.lowerEntry(span.to);
      if (before == null || before.getValue().to <= span.from) {
        chosen.put(span.from, span);
      }
    }
    return chosen.values().stream().map(this::suspect).toList();
  }

  /** Each start has its span, between the nearest starts on either side that went higher. */
  private List<Span> spans(Hypothesis rules) {
    Lanes lanes = new Lanes(log, Hypothesis.joined(log.layout.site().outages(), rules.outages()));
    int[] starts = Arrays.stream(log.byStart).filter(job -> log.lane[job] == lane).toArray();
    int[] levels = new int[starts.length];
    for (int rank = 0, ended = 0, used = 0; rank < starts.length; rank++) {
      int job = starts[rank];
      for (; log.end[log.byEnd[ended]] <= log.start[job]; ended++) {
        used -= log.lane[log.byEnd[ended]] == lane ? log.takes[log.byEnd[ended]] : 0;
      }
      used += log.takes[job];
      lanes.advanceTo(log.start[job]);
      levels[rank] = used + log.layout.capacity(lane) - lanes.of(job).free();
    }
    List<Span> spans = new ArrayList<>();
    ArrayDeque<Integer> falling = new ArrayDeque<>();
    for (int rank = 0; rank <= starts.length; rank++) {
      while (!falling.isEmpty()
          && (rank == starts.length || levels[falling.element()] <= levels[rank])) {
        int level = levels[falling.pop()];
        long from = falling.isEmpty() ? log.release[0] : log.start[starts[falling.element()]] + 1;
        if (rank == starts.length || level < levels[rank]) {
          span(from, rank == starts.length ? Time.MAX : log.start[starts[rank]], level)
              .ifPresent(spans::add);
        }
      }
      falling.push(rank);
    }
    return spans;
  }

  private Optional<Span> span(long from, long to, int level) {
    int lost = log.layout.capacity(lane) - level;
    if (to - from < SHORTEST || lost <= 0) {
      return Optional.empty();
    }
    int first = firstIdleAt(from - 1);
    int end = firstIdleAt(to);
    int[] explained =
        Arrays.stream(idle, first, end)
            .filter(job -> idling.mostSpare[job] < lost && idling.last[job] <= to)
            .toArray();
    boolean enough =
        explained.length >= LEAST_JOBS
            && 5 * explained.length >= end - first
            && Arrays.stream(explained)
                    .mapToLong(log::source)
                    .distinct()
                    .limit(LEAST_SOURCES)
                    .count()
                == LEAST_SOURCES;
    return enough
        ? Optional.of(new Span(from, to, level, explained, end - first))
        : Optional.empty();
  }

  private int firstIdleAt(long time) {
    int at = Arrays.binarySearch(idleFrom, time);
    while (at > 0 && idleFrom[at - 1] == time) {
      at--;
    }
    return at < 0 ? -at - 1 : at;
  }

  /** The outage lasts as long as it explains anything. */
  private OutageTrial.Suspect suspect(Span span) {
    long from = Math.max(span.from, idling.first[span.explained[0]]);
    long to = Arrays.stream(span.explained).mapToLong(job -> idling.last[job]).max().orElseThrow();
    // A loss that has lasted a week when the log ends is a machine that shrank.
    to = span.to == Time.MAX && to - from >= LASTING && log.to - to < to - from ? Time.MAX : to;
    long drained = drained(span.from, span.level);
    int lost = log.layout.capacity(lane) - span.level;
    return new OutageTrial.Suspect(
        to,
        List.of(outages(from, to, false, lost), outages(drained, to, true, lost)),
        Math.max(LEAST_JOBS, span.idle / 2));
  }

  /** When the estimates of the jobs that ran at a time bring the lane down to a level. */
  private long drained(long time, int level) {
    int[] running =
        IntStream.range(0, log.size)
            .filter(job -> log.start[job] < time && log.end[job] >= time && log.lane[job] == lane)
            .toArray();
    int left = 0;
    for (int job : Orders.descending(running, it -> log.start[it] + log.estimate[it])) {
      left += log.takes[job];
      if (left > level) {
        return log.start[job] + log.estimate[job];
      }
    }
    return time;
  }

  /**
   * The log does not say which nodes were lost, so the lane's largest platform loses them first.
   */
  private List<Outage> outages(long from, long to, boolean planned, int processors) {
    List<Platform> platforms = log.layout.site().platforms();
    List<Outage> outages = new ArrayList<>();
    int left = from < to ? processors : 0;
    for (int index :
        Orders.descending(
            Orders.identity(platforms.size()), it -> platforms.get(it).processors())) {
      Platform platform = platforms.get(index);
      Node node = platform.node();
      int unit = node == null ? 1 : node.cpus();
      int count =
          log.layout.laneOfPlatform(index) == lane
              ? Math.min(left, platform.processors()) / unit
              : 0;
      if (count > 0) {
        outages.add(new Outage(from, to, planned, platform.name(), count, List.of()));
        left -= count * unit;
      }
    }
    return outages;
  }
}
