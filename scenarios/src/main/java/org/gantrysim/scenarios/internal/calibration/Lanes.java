package org.gantrysim.scenarios.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.Downtime;

/** The outlook of each lane during an audit, with the outages as a scheduler would know them. */
final class Lanes {
  /** Later outages are in nobody's way yet, and would only slow the outlook. */
  private static final long HORIZON = 120 * Time.DAY;

  private final Log log;
  private final Outlook[] outlooks;
  private final int[] up;
  private final Downtime downtime;
  private final List<Downtime.Stop> planned;
  private List<Downtime.Stop> failures = List.of();
  private int announced;

  Lanes(Log log, List<Outage> outages) {
    this.log = log;
    up = IntStream.range(0, log.layout.lanes()).map(log.layout::capacity).toArray();
    outlooks = Arrays.stream(up).mapToObj(Outlook::new).toArray(Outlook[]::new);
    downtime =
        new Downtime(
            log.layout
                .site()
                .withOutages(
                    outages.stream()
                        .filter(
                            outage -> outage.to() > log.from && outage.from() - HORIZON < log.to)
                        .toList()));
    planned = downtime.ahead();
  }

  Outlook of(int job) {
    return outlooks[log.lane[job]];
  }

  /** The processors that no unplanned outage has. */
  int up(int lane) {
    return up[lane];
  }

  int mostFree() {
    int most = 0;
    for (Outlook outlook : outlooks) {
      most = Math.max(most, outlook.free());
    }
    return most;
  }

  boolean anyFree() {
    return mostFree() > 0;
  }

  long nextChange() {
    return downtime.nextChange();
  }

  void advanceTo(long now) {
    for (Outlook outlook : outlooks) {
      outlook.advanceTo(now);
    }
    for (;
        announced < planned.size() && planned.get(announced).from() < now + HORIZON;
        announced++) {
      Downtime.Stop stop = planned.get(announced);
      outlooks[log.layout.laneOfPlatform(stop.platform())].take(
          stop.from(), stop.to(), stop.processors());
    }
    if (now >= downtime.nextChange()) {
      downtime.advanceTo(now);
      failures.forEach(stop -> fail(stop, -1, now));
      failures = downtime.active().stream().filter(stop -> !stop.planned()).toList();
      failures.forEach(stop -> fail(stop, 1, now));
    }
  }

  private void fail(Downtime.Stop stop, int sign, long now) {
    int lane = log.layout.laneOfPlatform(stop.platform());
    outlooks[lane].take(now, Long.MAX_VALUE, sign * stop.processors());
    up[lane] -= sign * stop.processors();
  }
}
