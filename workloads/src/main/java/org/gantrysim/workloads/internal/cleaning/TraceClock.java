package org.gantrysim.workloads.internal.cleaning;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.cleaning.Selection.Moment;
import org.jspecify.annotations.Nullable;

/**
 * How recorded time maps to the time of a trace whose jobs have been selected, moved or resampled.
 * A span is an array of its first moment and the one after its last.
 *
 * @param first the first release of the whole trace, as it was read
 * @param last its last one
 * @param load the factor by which the gaps between releases have been divided
 * @param moves gives the spans that a recorded one has become, in order; null if nothing has moved
 */
record TraceClock(
    Origin origin,
    long first,
    long last,
    BigDecimal load,
    @Nullable Function<long[], List<long[]>> moves) {

  static TraceClock of(Origin origin, Workload whole) {
    return new TraceClock(
        origin, whole.release(0), whole.release(whole.size() - 1), BigDecimal.ONE, null);
  }

  /** What the site's clocks showed at time 0, or null if the trace's times are not dates. */
  @Nullable ZonedDateTime timeZero() {
    long offset = first >= Selection.CALENDAR ? 0 : origin.epochOffset();
    return offset < 0
        ? null
        : Instant.EPOCH
            .plusSeconds(offset / Time.SECOND)
            .plusNanos(offset % Time.SECOND * 1000)
            .atZone(Objects.requireNonNullElse(origin.zone().known(), ZoneOffset.UTC));
  }

  /** The clock after one more move, which divides the gaps by {@code factor}. */
  TraceClock then(BigDecimal factor, Function<long[], List<long[]>> move) {
    return new TraceClock(
        origin,
        first,
        last,
        load.multiply(factor),
        span -> moved(span).stream().flatMap(part -> move.apply(part).stream()).toList());
  }

  /** What became of a recorded span. One without an end lasts until {@code end}, on this clock. */
  List<long[]> spans(Moment from, @Nullable Moment to, long end) {
    String what = "the times of outages";
    long[] recorded = {from.on(this, what), to == null ? last + 1 : to.on(this, what)};
    if (to != null && recorded[0] >= recorded[1]) {
      throw new InputException("from must be earlier than to");
    }
    List<long[]> spans = new ArrayList<>();
    for (long[] part : moved(recorded)) {
      long start = Math.max(part[0], 0);
      long stop = to == null ? Math.min(part[1], end) : part[1];
      long[] previous = spans.isEmpty() ? null : spans.get(spans.size() - 1);
      if (previous != null && start <= previous[1]) {
        previous[1] = Math.max(previous[1], stop);
      } else if (start < stop) {
        spans.add(new long[] {start, stop});
      }
    }
    return spans;
  }

  private List<long[]> moved(long[] span) {
    return moves == null ? List.of(span) : moves.apply(span);
  }
}
