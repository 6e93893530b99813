package org.gantrysim.policies.internal.planning.batches;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.gantrysim.engine.Policy;
import org.gantrysim.policies.PolicyOption;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.internal.BuiltInProvider;
import org.gantrysim.policies.internal.planning.AccuracyLadder;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Driver;
import org.gantrysim.policies.internal.planning.Fractions;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;

/** Registers a planner as a policy, with the options that all planners share. */
public abstract class PlannerProvider extends BuiltInProvider {
  /** What sets a planner apart, as far as the adaptor is concerned. */
  public enum Trait {
    /** Its guarantee depends on {@code eps}. */
    ACCURACY,
    /** It chooses the widths of moldable jobs. Other planners see them as rigid. */
    MOLDS,
    /** It models release times, and so accepts {@code releases=ahead}. */
    RELEASES,
    /** It models release times, and plans ahead unless told not to. */
    AHEAD_BY_DEFAULT,
    /** Its pure plan names consecutive processors, and keeps them. */
    PACKS_STRIPS,
    /** Every plan of it names processors and keeps them, because their loads are the result. */
    NAMES_PROCESSORS
  }

  protected PlannerProvider(Listing listing) {
    super(listing);
  }

  protected abstract Set<Trait> traits();

  /** The planner for one run. */
  protected abstract Planner planner(PlannerSettings settings, PolicyOptions options);

  /** The options beyond the common ones. */
  protected List<PolicyOption> ownOptions() {
    return List.of();
  }

  protected String defaultLimit() {
    return "60s";
  }

  @Override
  public final List<PolicyOption> options() {
    boolean ahead = traits().contains(Trait.AHEAD_BY_DEFAULT);
    boolean accuracy = traits().contains(Trait.ACCURACY);
    List<PolicyOption> options = new ArrayList<>(ownOptions());
    options.add(
        PolicyOption.of(
            "eps",
            "0.1",
            accuracy
                ? "the accuracy of the result, above 0 and at most 1"
                : "no effect on this planner"));
    options.add(
        PolicyOption.flag(
            "pure", "the construction alone: no shortcut, compaction or gap filling"));
    options.add(PolicyOption.flag("contiguous", "keep each job on consecutive processors"));
    options.add(PolicyOption.of("limit", defaultLimit(), "solver time for the whole run"));
    options.add(
        PolicyOption.choice(
            "runtimes", "plan on real run times, or on estimates", "known", "estimated"));
    options.add(
        new PolicyOption(
            "releases",
            ahead ? "ahead" : "batch",
            List.of("batch", "ahead"),
            modelsReleases()
                ? "plan the waiting jobs in batches, or all jobs at once"
                : "this planner can only plan in batches"));
    return options;
  }

  @Override
  public final Policy create(PolicyOptions options) {
    BigDecimal eps = options.number("eps");
    if (eps.signum() <= 0 || eps.compareTo(BigDecimal.ONE) > 0) {
      throw options.refusal("eps", "must be above 0 and at most 1");
    }
    boolean ahead = options.text("releases").equals("ahead");
    if (ahead && !modelsReleases()) {
      throw options.refusal(
          "releases",
          "needs an algorithm that models release times; use releases=batch, or platforms-afptas, exact or auto");
    }
    PlannerSettings settings =
        new PlannerSettings(
            Fractions.of(eps),
            options.flag("pure"),
            options.flag("contiguous"),
            ahead,
            Budget.of(options.duration("limit")));
    boolean estimated = options.text("runtimes").equals("estimated");
    Ledger ledger = new Ledger(settings, estimated);
    if (options.isGiven("eps") && !traits().contains(Trait.ACCURACY)) {
      ledger.note("eps has no effect on " + name() + ".");
    }
    Planner planner = planner(settings, options);
    if (planner instanceof Driver driver && traits().contains(Trait.ACCURACY) && !settings.pure()) {
      planner =
          new AccuracyLadder(
              driver, settings.contiguous() || traits().contains(Trait.NAMES_PROCESSORS));
    }
    return new BatchPolicy(planner, settings, traits(), estimated, ledger);
  }

  /** The planner with its default options, for another planner to call. */
  public final Planner planner(PlannerSettings settings) {
    return planner(settings, new PolicyOptions(this, ""));
  }

  public final boolean molds() {
    return traits().contains(Trait.MOLDS);
  }

  public final boolean modelsReleases() {
    return traits().contains(Trait.RELEASES) || traits().contains(Trait.AHEAD_BY_DEFAULT);
  }
}
