package org.gantrysim.policies.internal.planning;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The time that a run may spend in solvers and searches, counted from when it is first consulted.
 * It is the only clock that a planner may read, and it remembers if it ever cut something short.
 */
public final class Budget {
  private static final long UNSET = Long.MIN_VALUE;
  private static final long SLACK_MICROS = 100_000;

  private final @Nullable Budget parent;
  private final long micros;
  private long began = UNSET;
  private boolean reached;

  private Budget(@Nullable Budget parent, long micros) {
    this.parent = parent;
    this.micros = micros;
  }

  public static Budget of(long micros) {
    return new Budget(null, Math.min(micros, Duration.ofDays(10_000).toMillis() * 1000));
  }

  public static Budget unlimited() {
    return of(Long.MAX_VALUE);
  }

  /** A budget for one step: a part of what is left. If it runs out, the whole is marked too. */
  public Budget portion(double fraction) {
    return new Budget(this, (long) (Math.min(fraction, 1) * microsLeft()));
  }

  /** Whether time is up. Ask only where a yes cuts work short, since the result then says so. */
  public boolean isSpent() {
    if (microsLeft() > 0) {
      return false;
    }
    markReached();
    return true;
  }

  /** Starts the clock, if it is not running, so that a search's preparations count too. */
  public void start() {
    microsLeft();
  }

  public boolean wasReached() {
    return reached;
  }

  public long microsLeft() {
    long now = System.nanoTime() / 1000;
    began = began == UNSET ? now : began;
    long left = Math.max(0, micros - (now - began));
    return parent == null ? left : Math.min(left, parent.microsLeft());
  }

  /** A solver that ends without a conclusion at about the deadline was stopped by it. */
  public void noteInconclusiveEnd() {
    if (microsLeft() < SLACK_MICROS) {
      markReached();
    }
  }

  public void markReached() {
    reached = true;
    if (parent != null) {
      parent.markReached();
    }
  }
}
