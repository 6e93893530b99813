package org.gantrysim.scenarios;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.Growth;
import org.gantrysim.scenarios.internal.sizing.Sizer;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;

/**
 * The search for a number of processors that meets every target, as {@code gantry size} does it. It
 * has one policy, which is the site's or {@code easy} until {@code policy} replaces it. Unless told
 * otherwise, it sizes for the trace as it is.
 */
public final class Sizing extends Experiment<Sizing> {
  private final List<Target> targets = new ArrayList<>();
  private @Nullable NamedPolicy policy;
  private @Nullable String grown;
  private int step;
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

  /** The platform to enlarge, in place of adding one. A site with one platform needs no name. */
  public Sizing grow(String platform) {
    grown = platform;
    return this;
  }

  /** How many nodes are added at a time, or processors to a pool. The default is 1. */
  public Sizing step(int nodes) {
    step = Quantities.count(Integer.toString(nodes), Integer.MAX_VALUE);
    return this;
  }

  /** Runs the search. It can be run again, also on another trace. */
  public SizingResult run(Trace trace) {
    if (targets.isEmpty()) {
      throw new InputException("a sizing needs a target, such as wait.p95<=1h");
    }
    Growth growth = growth(trace);
    targets.forEach(target -> target.check(growth.existing(), () -> trace));
    Sizer sizer =
        new Sizer(
            runs(trace, 1),
            growth,
            policy != null ? policy : NamedPolicy.of(site == null ? "easy" : site.policy()),
            List.copyOf(targets),
            size -> monitor.status("trying " + growth.describe(size)));
    List<String> warnings = sizer.warnings();
    warnings.forEach(monitor::warn);
    return new SizingResult(sizer.size(), warnings);
  }

  private Growth growth(Trace trace) {
    if (site == null && grown == null && step == 0) {
      return new Growth.NewPool(Machine.of(platforms), speed);
    }
    if (speed.compareTo(BigDecimal.ONE) != 0) {
      throw new InputException(
          "--speed is that of a new platform; one that grows keeps its own, which --set platforms.NAME.speed changes");
    }
    SiteFile today =
        site != null ? site : SiteFile.of(platforms.isEmpty() ? trace.platforms() : platforms);
    return Growth.OfPlatform.of(today, grown, Math.max(step, 1));
  }
}
