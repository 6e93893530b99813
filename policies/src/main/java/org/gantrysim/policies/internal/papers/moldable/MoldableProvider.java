package org.gantrysim.policies.internal.papers.moldable;

import java.util.Set;
import org.gantrysim.engine.InputException;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.planning.Algorithm;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Driver;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider;

/**
 * What the moldable policies share: the model that they insist on, and a search for a cheap plan
 * that spares the construction if it meets the guarantee.
 */
abstract class MoldableProvider extends PlannerProvider {
  static final String PAPER = "Jansen and Land, Scheduling monotone moldable jobs in linear time";

  MoldableProvider(Listing listing) {
    super(listing);
  }

  abstract Guarantee guarantee(PlannerSettings settings);

  /** The paper's algorithm. Unless the run is pure, there is a cheap plan already. */
  abstract void construct(Curves jobs, Incumbent best);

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
    return new Driver(new Run(), settings);
  }

  /**
   * Compacts a plan that has to compete with a cheap one. Only the lower bound can prove it, since
   * the constructions reason about unrounded times.
   */
  static void offerConstructed(Incumbent best, String name, Plan plan) {
    PlannerSettings settings = best.settings();
    best.offer(
        Incumbent.CONSTRUCTION + name,
        settings.pure() ? plan : Compaction.compact(plan, settings.contiguous()));
  }

  /** The algorithm over the batches of one run. */
  private final class Run implements Algorithm {
    /** Only a second batch shows that jobs arrive over time. */
    private boolean jobsKeepArriving;

    @Override
    public void check(Instance run) {
      requireModel(run);
    }

    @Override
    public Guarantee guarantee(Instance batch, PlannerSettings settings) {
      return MoldableProvider.this.guarantee(settings);
    }

    @Override
    public void quick(Incumbent best) {
      best.settings().budget().start();
      Curves jobs = Monotony.curves(best.batch());
      BestFitSearch.offer(jobs, best);
      if (jobsKeepArriving && best.isProven()) {
        Narrowing.apply(jobs, best, guarantee(best.batch(), best.settings()));
      }
      jobsKeepArriving = true;
    }

    @Override
    public void construct(Incumbent best) {
      MoldableProvider.this.construct(Monotony.curves(best.batch()), best);
    }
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
