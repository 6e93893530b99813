package org.gantrysim.scenarios.internal.sizing;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.gantrysim.scenarios.internal.experiments.Basis;
import org.gantrysim.scenarios.internal.experiments.Target;

/**
 * One size, mix or load, held against the targets.
 *
 * @param original the figures of the trace as it is; for one replication, the {@code metrics}
 * @param met whether every target is met by the whole of its interval, and no job is left out that
 *     more nodes would run
 * @param unfit the jobs of the trace that could never run there
 * @param workLost their share of its work
 */
public record Trial(Readings metrics, Readings original, boolean met, long unfit, double workLost) {
  /** A change of less than this share, for twice the processors, is no change. */
  private static final double NO_CHANGE = 1e-4;

  /** The same, where leaving out more than so many jobs is a miss. */
  Trial allowing(long unavoidable) {
    return new Trial(metrics, original, met && unfit <= unavoidable, unfit, workLost);
  }

  /** Whether it misses a target that more processors, or less load, should meet. */
  boolean tooSmall(List<Target> targets) {
    return metrics.missed(targets).stream().anyMatch(Target::easedBySize);
  }

  /** What its machine does for the targets. */
  SizeSearch.Adequacy adequacy(List<Target> targets) {
    return tooSmall(targets)
        ? SizeSearch.Adequacy.TOO_SMALL
        : met ? SizeSearch.Adequacy.MET : SizeSearch.Adequacy.TOO_LARGE;
  }

  /** Whether one of the figures that it misses is just what it was on a smaller machine. */
  boolean stuckSince(Trial smaller, List<Target> targets) {
    return metrics.missed(targets).stream()
        .filter(Target::easedBySize)
        .map(Target::limited)
        .anyMatch(
            figure -> {
              double before = smaller.metrics.of(figure).mean();
              return Math.abs(metrics.of(figure).mean() - before) <= NO_CHANGE * before;
            });
  }

  /** The fields {@code metrics} and, beside histories, {@code original}. */
  void write(JsonGenerator json, Basis basis) throws IOException {
    metrics.write(json, "metrics");
    if (basis.resampled()) {
      original.write(json, "original");
    }
  }

  /** Whether the targets are met, in words: yes, no, or within noise. */
  public String verdict(List<Target> targets) {
    String verdict = metrics.verdict(targets);
    return !met && verdict.equals("yes") ? "not for all jobs" : verdict;
  }
}
