package org.gantrysim.scenarios;

import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.comparison.Comparer;
import org.gantrysim.scenarios.internal.comparison.Lineup;
import org.gantrysim.scenarios.internal.comparison.WhatIf;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.Runs;
import org.gantrysim.workloads.Trace;

/**
 * Alternatives on the same histories of a trace, as {@code gantry compare} runs them. The machine
 * is the baseline, and each call of {@link #versus} or {@link #whatIf} adds another. Each runs
 * under every {@code policy}, or without one under its site's. Unless told otherwise, it runs 20
 * replications on the machine of the trace's header.
 */
public final class Comparison extends Experiment<Comparison> {
  private static final int USUAL_REPLICATIONS = 20;

  private static final List<Figure> USUAL_FIGURES =
      List.of(
          Figure.WAIT_MEAN,
          Figure.WAIT_P95,
          Figure.SLOWDOWN_MEAN,
          Figure.UTILIZATION,
          Figure.MAKESPAN);

  private final List<NamedPolicy> policies = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();
  private final List<SiteFile> otherSites = new ArrayList<>();
  private final List<WhatIf> tries = new ArrayList<>();
  private int batches;
  private Breakdown.Request request = Breakdown.Request.NOTHING;

  Comparison() {}

  @Override
  Comparison self() {
    return this;
  }

  /** A registered policy, perhaps after a label, as in {@code SJF=easy:order=shortest}. */
  @Override
  public Comparison policy(String specification) {
    return take(NamedPolicy.perhapsLabelled(specification));
  }

  @Override
  Comparison take(NamedPolicy policy) {
    if (policies.size() == Lineup.MOST) {
      throw new InputException("compare takes at most " + Lineup.MOST + " policies; use a study");
    }
    policy.checkDistinctFrom(policies);
    policies.add(policy);
    return this;
  }

  /** Adds another site as an alternative, as a further {@code --site} does. */
  public Comparison versus(SiteFile other) {
    otherSites.add(other);
    return this;
  }

  /**
   * Adds the baseline with changes as an alternative, as {@code --try} does: such as {@code
   * platforms.gpu.nodes=+4,load=1.2}, which is also its label.
   */
  public Comparison whatIf(String changes) {
    tries.add(WhatIf.parse(changes));
    return this;
  }

  /** Adds a statistic for the tables to show, such as {@code wait.p99}. All are measured anyway. */
  public Comparison statistic(String name) {
    figures.add(Figure.named(name));
    return this;
  }

  /** Does not resample, and takes the intervals from so many batches of one long run. */
  public Comparison batches(int count) {
    batches = (int) Quantities.whole(Integer.toString(count), 2, Comparer.MOST_BATCHES);
    return this;
  }

  /** Also compares each group of jobs, by the keys of {@link Result#by}. */
  public Comparison by(String... keys) {
    request = request.by(keys);
    return this;
  }

  /** Also gives the causes of each alternative's waits, on the trace as it is. */
  public Comparison explain() {
    request = request.explained();
    return this;
  }

  /** Runs the comparison. It can be run again, also on another trace. */
  public ComparisonResult run(Trace trace) {
    if (policies.isEmpty() && site == null && otherSites.isEmpty() && tries.isEmpty()) {
      throw new InputException("a comparison needs a policy, such as easy");
    }
    if (batches > 0 && replicationsOr(1) > 1) {
      throw new InputException("batches cut up one run; give them or replications, not both");
    }
    Machine machine = new Machine(platforms.isEmpty() ? trace.platforms() : platforms, site);
    Runs runs = runs(trace, batches > 0 ? 1 : USUAL_REPLICATIONS);
    Lineup lineup = Lineup.of(runs, machine, otherSites, tries, policies);
    List<String> warnings = new ArrayList<>(lineup.warnings());
    List<String> notes = new ArrayList<>(lineup.notes());
    if (platformSpecs.size() > 1) {
      // Names and speeds suggest parts of a machine; bare sizes read like alternatives.
      boolean bare = platformSpecs.stream().allMatch(typed -> typed.strip().matches("\\d+"));
      (bare ? warnings : notes).add(oneMachine());
    }
    warnings.forEach(monitor::warn);
    List<Figure> shown = figures.isEmpty() ? USUAL_FIGURES : List.copyOf(figures);
    try (Monitor.Meter meter = monitor.follow(lineup.entrants().size() * runs.perAlternative())) {
      Comparer comparer = new Comparer(lineup, shown, batches, request, meter::step);
      return new ComparisonResult(comparer.compare(notes), warnings);
    }
  }

  private String oneMachine() {
    return "Every --platform is a part of one machine, here of "
        + Phrases.count(platforms.stream().mapToLong(Platform::processors).sum(), "processor")
        + ". To compare them as alternatives, give the first alone and --try platforms."
        + platforms.get(0).name()
        + ".processors="
        + platforms.get(1).processors()
        + ", or run gantry study with platforms: { a: ["
        + platformSpecs.get(0)
        + "], b: ["
        + platformSpecs.get(1)
        + "] }";
  }
}
