package org.gantrysim.scenarios;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.Sizer;
import org.gantrysim.workloads.Trace;

/**
 * The search for a number of processors that meets every target, as {@code gantry size} does it. It
 * has one policy, which is {@code easy} until {@code policy} replaces it. Unless told otherwise, it
 * sizes for the trace as it is.
 */
public final class Sizing extends Experiment<Sizing> {
  private final List<Target> targets = new ArrayList<>();
  private NamedPolicy policy = NamedPolicy.of("easy");
  private BigDecimal speed = BigDecimal.ONE;

  Sizing() {}

  @Override
  Sizing self() {
    return this;
  }

  @Override
  Sizing take(NamedPolicy policy) {
    this.policy = policy;
    return this;
  }

  /** Adds a limit on a statistic, such as {@code wait.p95<=1h}. */
  public Sizing target(String limit) {
    targets.add(Target.parse(limit));
    return this;
  }

  /** The speed of the platform that is sized. The default is 1. */
  public Sizing speed(BigDecimal speed) {
    this.speed = new Platform("to size", 1, speed).speed();
    return this;
  }

  /** Runs the search. It can be run again, also on another trace. */
  public SizingResult run(Trace trace) {
    if (targets.isEmpty()) {
      throw new InputException("a sizing needs a target, such as wait.p95<=1h");
    }
    Sizer sizer =
        new Sizer(
            runs(trace, 1),
            platforms,
            speed,
            policy,
            List.copyOf(targets),
            size -> monitor.status("trying " + Phrases.count(size, "processor")));
    List<String> warnings = sizer.warnings();
    warnings.forEach(monitor::warn);
    return new SizingResult(sizer.size(), warnings);
  }
}
