package org.gantrysim.scenarios.internal.calibration;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Outage;
import org.gantrysim.policies.internal.QueueWeights;

/**
 * What calibration has learnt so far, beyond what the site states.
 *
 * @param lag by which a start may be late
 */
record Hypothesis(
    long lag,
    List<Limit> limits,
    List<ClosedHours> hours,
    List<Outage> stops,
    List<Outage> losses,
    QueueWeights order) {
  Hypothesis withLimits(List<Limit> others) {
    return new Hypothesis(lag, others, hours, stops, losses, order);
  }

  Hypothesis withHours(List<ClosedHours> others) {
    return new Hypothesis(lag, limits, others, stops, losses, order);
  }

  Hypothesis withStops(List<Outage> others) {
    return new Hypothesis(lag, limits, hours, others, losses, order);
  }

  Hypothesis withLosses(List<Outage> others) {
    return new Hypothesis(lag, limits, hours, stops, others, order);
  }

  Hypothesis withOrder(QueueWeights other) {
    return new Hypothesis(lag, limits, hours, stops, losses, other);
  }

  /** The stops and the losses of capacity, by their beginnings. */
  List<Outage> outages() {
    return joined(stops, losses).stream().sorted(Comparator.comparingLong(Outage::from)).toList();
  }

  static <T> List<T> joined(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
