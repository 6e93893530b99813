package org.gantrysim.reports;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.gantrysim.engine.WaitCause;

/**
 * The waiting of some jobs, by cause.
 *
 * @param seconds exact, and with every cause in its order; one that is left out counts as 0
 */
public record WaitCauses(Map<WaitCause, BigDecimal> seconds) {
  public WaitCauses {
    Map<WaitCause, BigDecimal> all = new EnumMap<>(WaitCause.class);
    for (WaitCause cause : WaitCause.values()) {
      all.put(cause, seconds.getOrDefault(cause, BigDecimal.ZERO));
    }
    seconds = Collections.unmodifiableMap(all);
  }

  /** The seconds that the jobs waited for one cause. */
  public BigDecimal of(WaitCause cause) {
    return Objects.requireNonNull(seconds.get(cause));
  }

  /** The sum of the jobs' waits, in seconds. */
  public BigDecimal total() {
    return seconds.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** A cause's part of the total, from 0 to 1; it is 0 where no job waited. */
  public double share(WaitCause cause) {
    return of(cause).signum() == 0 ? 0 : of(cause).doubleValue() / total().doubleValue();
  }
}
