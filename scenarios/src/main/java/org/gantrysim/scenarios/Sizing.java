package org.gantrysim.scenarios;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.Buyer;
import org.gantrysim.scenarios.internal.sizing.Growth;
import org.gantrysim.scenarios.internal.sizing.Headroom;
import org.gantrysim.scenarios.internal.sizing.Replays;
import org.gantrysim.scenarios.internal.sizing.Sizer;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;

/**
 * The searches of {@code gantry size}: for the processors or nodes that meet every target, for the
 * best nodes within a budget, or for the largest load. It has one policy, which is the site's or
 * {@code easy} until {@code policy} replaces it. Unless told otherwise, it sizes for the trace as
 * it is.
 */
public final class Sizing extends Experiment<Sizing> {
  private static final String LOAD = "load";

  private final List<Target> targets = new ArrayList<>();

  /** The step of each platform that grows, or 0 for the common one. */
  private final Map<String, Integer> grown = new LinkedHashMap<>();

  private @Nullable NamedPolicy policy;
  private int step;
  private BigDecimal speed = BigDecimal.ONE;
  private @Nullable BigDecimal budget;
  private @Nullable BigDecimal yearlyGrowth;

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

  /**
   * Adds a limit on a statistic, such as {@code wait.p95<=1h} or {@code user[ann].wait.max<=1d}.
   */
  public Sizing target(String limit) {
    targets.add(Target.parseScoped(limit));
    return this;
  }

  /** The speed of the platform that is sized. The default is 1. */
  public Sizing speed(BigDecimal speed) {
    this.speed = new Platform("to size", 1, speed).speed();
    return this;
  }

  /**
   * A platform to enlarge, in place of adding one. A site with one platform needs no name. With
   * several, the search is for the cheapest mix; with {@code load}, for the largest load.
   */
  public Sizing grow(String platform) {
    if (grown.putIfAbsent(platform, 0) != null) {
      throw new InputException(
          "--grow names " + SafeText.quote(platform) + " twice; name each once");
    }
    return this;
  }

  /** The same, with a step of its own. */
  public Sizing grow(String platform, int step) {
    int nodes = Quantities.count(Integer.toString(step), Integer.MAX_VALUE);
    grow(platform).grown.put(platform, nodes);
    return this;
  }

  /** How many nodes are added at a time, or processors to a pool. The default is 1. */
  public Sizing step(int nodes) {
    step = Quantities.count(Integer.toString(nodes), Integer.MAX_VALUE);
    return this;
  }

  /** Searches for the best nodes that cost at most so much. Targets are then optional. */
  public Sizing budget(BigDecimal money) {
    if (money.signum() < 0) {
      throw new InputException("a budget cannot be negative");
    }
    budget = money;
    return this;
  }

  /** With {@code grow("load")}, the share by which the load grows in a year: 0.2 for 20%. */
  public Sizing growth(BigDecimal yearly) {
    if (yearly.signum() <= 0) {
      throw new InputException("the growth must be above 0, such as 20%");
    }
    yearlyGrowth = yearly;
    return this;
  }

  /** Runs the search. It can be run again, also on another trace. */
  public SizingResult run(Trace trace) {
    checkQuestion();
    Replays replays =
        new Replays(
            runs(trace, 1),
            policy != null ? policy : NamedPolicy.of(site == null ? "easy" : site.policy()),
            List.copyOf(targets),
            monitor::status);
    if (grown.containsKey(LOAD)) {
      Machine machine = site != null ? Machine.of(site) : Machine.of(pools(trace));
      List<String> warnings = prepare(machine, trace, machine.warnings(trace));
      return new SizingResult(
          new Headroom(replays, machine, loaded -> runs(loaded, 1)).find(yearlyGrowth), warnings);
    } else if (budget != null || grown.size() > 1) {
      Buyer buyer = new Buyer(replays, growths(trace));
      List<String> warnings = prepare(buyer.roomy(), trace, buyer.warnings());
      return new SizingResult(buyer.buy(budget), warnings);
    }
    Growth growth =
        addsPool() ? new Growth.NewPool(Machine.of(platforms), speed) : growths(trace).get(0);
    Sizer sizer = new Sizer(replays, growth);
    List<String> warnings = prepare(sizer.roomy(), trace, sizer.warnings());
    return new SizingResult(sizer.size(), warnings);
  }

  private boolean addsPool() {
    return site == null && grown.isEmpty() && step == 0 && budget == null;
  }

  private void checkQuestion() {
    boolean load = grown.containsKey(LOAD);
    if (load && (grown.size() > 1 || budget != null)) {
      throw new InputException(
          "--grow load keeps the machine as it is, so it takes no --budget and no other --grow; add nodes with --set platforms.NAME.nodes=+K");
    } else if (load && (step > 0 || !grown.containsValue(0))) {
      throw new InputException(
          "--step counts nodes, and --grow load goes in hundredths; drop --step");
    } else if (!load && yearlyGrowth != null) {
      throw new InputException("--growth dates the end of the headroom; add --grow load");
    } else if (targets.isEmpty() && budget == null) {
      throw new InputException(
          "a sizing needs a target, such as --target 'wait.p95<=1h'"
              + (load ? "" : ", or a --budget"));
    } else if (!addsPool() && speed.compareTo(BigDecimal.ONE) != 0) {
      throw new InputException(
          "--speed is that of a new platform; one that grows keeps its own, which --set platforms.NAME.speed changes");
    }
  }

  /** Checks the targets against a machine, and passes the warnings on before the long work. */
  private List<String> prepare(Machine machine, Trace trace, List<String> warnings) {
    targets.forEach(target -> target.check(machine, () -> trace));
    warnings.forEach(monitor::warn);
    return warnings;
  }

  private List<Platform> pools(Trace trace) {
    return platforms.isEmpty() ? trace.platforms() : platforms;
  }

  private List<Growth.OfPlatform> growths(Trace trace) {
    SiteFile today = site != null ? site : SiteFile.of(pools(trace));
    int usual = Math.max(step, 1);
    return grown.isEmpty()
        ? List.of(Growth.OfPlatform.of(today, null, usual))
        : grown.entrySet().stream()
            .map(
                each ->
                    Growth.OfPlatform.of(
                        today, each.getKey(), each.getValue() > 0 ? each.getValue() : usual))
            .toList();
  }
}
