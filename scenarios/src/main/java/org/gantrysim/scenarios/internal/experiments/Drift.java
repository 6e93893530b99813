package org.gantrysim.scenarios.internal.experiments;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gantrysim.reports.Interval;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;

/**
 * The mean wait on the trace as it is, beside that of its resampled histories. The two are far
 * apart if the one lies outside the other's interval, and the longer exceeds the shorter both by a
 * quarter and by ten seconds. The interval alone is no test, as more replications narrow it at
 * will.
 */
public record Drift(double asTraced, Interval resampled) {
  private static final double FAR_RATIO = 1.25;
  private static final double FAR_SECONDS = 10;

  /** For one policy on one machine. */
  public static Drift of(Estimates asTraced, Estimates resampled) {
    return new Drift(asTraced.of(Figure.WAIT_MEAN).mean(), resampled.of(Figure.WAIT_MEAN));
  }

  public boolean isFar() {
    double shorter = Math.min(asTraced, resampled.mean());
    double longer = Math.max(asTraced, resampled.mean());
    return resampled.hasEnds()
        && !resampled.covers(asTraced)
        && longer > FAR_RATIO * shorter
        && longer - shorter > FAR_SECONDS;
  }

  /** A sentence that begins with the subject, such as a policy, if the two are far apart. */
  public Optional<String> warning(String subject) {
    if (!isFar()) {
      return Optional.empty();
    }
    return Optional.of(
        subject
            + ": the mean wait is "
            + Figure.WAIT_MEAN.show(resampled.mean())
            + " over the resampled histories, but "
            + Figure.WAIT_MEAN.show(asTraced)
            + " on the trace as it is; take the level from the latter, and trust a difference only where both show it.");
  }

  /**
   * One sentence for many subjects: that of the first which is far apart, and how many more are.
   */
  public static Optional<String> warning(Map<String, Drift> bySubject) {
    List<String> all =
        bySubject.entrySet().stream()
            .flatMap(entry -> entry.getValue().warning(entry.getKey()).stream())
            .toList();
    String more = all.size() > 1 ? " The table marks " + (all.size() - 1) + " more like it." : "";
    return all.stream().findFirst().map(first -> first + more);
  }
}
