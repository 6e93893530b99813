package org.gantrysim.policies.internal.papers.moldable;

import java.util.Set;
import org.gantrysim.engine.InputException;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;
import org.jspecify.annotations.Nullable;

/**
 * What the moldable policies share: the model that they insist on, and a search for a cheap plan
 * that spares the construction if it meets the guarantee.
 */
abstract class MoldableProvider extends PlannerProvider {
  static final String PAPER = "Jansen and Land, Scheduling monotone moldable jobs in linear time";

  abstract Guarantee guarantee(PlannerSettings settings);

  /** The paper's algorithm. It may start from the cheap plan, of which a pure run has none. */
  abstract Outcome construct(Curves jobs, PlannerSettings settings, @Nullable BoundedPlan cheap);

  /** Whether the guarantee also covers jobs that are held to a width above 1. */
  boolean takesRigidJobs() {
    return false;
  }

  @Override
  public final String question() {
    return Questions.MOLDABLE;
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of(Trait.MOLDS, Trait.ACCURACY);
  }

  @Override
  protected final Planner planner(PlannerSettings settings, PolicyOptions options) {
    return new Planner() {
      /** Only a second batch shows that jobs arrive over time. */
      private boolean jobsKeepArriving;

      @Override
      public void check(Instance run) {
        requireModel(run);
      }

      @Override
      public Outcome plan(Instance batch) {
        Curves jobs = Monotony.curves(batch);
        Outcome outcome =
            settings.pure()
                ? construct(jobs, settings, null)
                : cheapFirst(jobs, settings, jobsKeepArriving);
        jobsKeepArriving = true;
        return outcome;
      }
    };
  }

  private Outcome cheapFirst(Curves jobs, PlannerSettings settings, boolean thrifty) {
    BoundedPlan cheap = BestFitSearch.best(jobs, settings.contiguous());
    Outcome shortcut = cheap.under(guarantee(settings));
    if (shortcut.proven()) {
      return thrifty
          ? Narrowing.apply(jobs, cheap, guarantee(settings), settings.contiguous())
              .under(guarantee(settings))
          : shortcut;
    }
    Outcome built = construct(jobs, settings, cheap).withLowerBound(cheap.lowerBound());
    return built.withPlan(
        Plan.shorter(cheap.plan(), Compaction.compact(built.plan(), settings.contiguous())));
  }

  private void requireModel(Instance run) {
    if (run.platformCount() > 1) {
      throw new InputException(
          name()
              + " plans one platform, not "
              + run.platformCount()
              + "; give one --platform, or use platforms-afptas, which chooses widths on several");
    }
    for (int job = 0; !takesRigidJobs() && job < run.size(); job++) {
      if (!run.isMoldable(job) && run.width(job) > 1) {
        throw new InputException(
            name()
                + " needs moldable jobs, but job "
                + run.id(job)
                + " is rigid at width "
                + run.width(job)
                + "; give it a curve with --moldable (such as amdahl:0.05) or the speedup column,"
                + " or use moldable-2approx or platforms-afptas, which take rigid jobs too");
      }
    }
    Monotony.require(run, name());
  }
}
