package org.gantrysim.policies.internal.papers.strips;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Set;
import org.gantrysim.policies.PolicyOption;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.ListScheduling;
import org.gantrysim.policies.internal.planning.Multiples;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.FractionalPacking;
import org.gantrysim.policies.internal.toolkit.packing.Grouping;
import org.gantrysim.policies.internal.toolkit.packing.KenyonRemila.Relaxation;
import org.gantrysim.policies.internal.toolkit.solver.NativeSolver;

/**
 * Plans rigid jobs on N identical platforms within (1 + eps) OPT + c pmax. Bougeret et al.,
 * Sections 4 and 5: round the wide jobs to at most M widths, solve the configuration LP, fill the
 * configurations, add the narrow jobs, and spread the result over the platforms. The constant c is
 * 2M + 1 on one platform, ceil((2M + 1) / N) + 1 on several, and 6 on very many.
 *
 * <p>The LP is solved by column generation, not by resource sharing. The rest takes O(n log n + M^2
 * + N M).
 */
@AutoService(PolicyProvider.class)
public final class StripsAfptas extends StripProvider {
  /** A quick plan within this part of eps of the lower bound leaves the LP nothing to gain. */
  private static final double CLOSE_ENOUGH = 0.1;

  /** With fewer jobs a platform, filling configurations loses more than the LP gains. */
  private static final int JOBS_WORTH_AN_LP = 100;

  @Override
  public String name() {
    return "strips-afptas";
  }

  @Override
  public String summary() {
    return "Packs by a linear program over rounded widths. Near the optimum on many short jobs.";
  }

  @Override
  public String guarantee() {
    return "(1 + eps) OPT + c pmax on N identical platforms; at eps=0.1, c is 475 on one and ceil(475 / N) + 1 on several, and it is 6 for very large N";
  }

  @Override
  public String source() {
    return PAPER + ", Algorithms 5 to 9";
  }

  @Override
  protected Set<Trait> traits() {
    return Set.of(Trait.PACKS_STRIPS, Trait.ACCURACY);
  }

  @Override
  protected List<PolicyOption> ownOptions() {
    return List.of(
        Grouping.option("linear is Kenyon and Remila's way, with a larger c at small eps"));
  }

  @Override
  Outcome plan(Instance batch, PlannerSettings settings, PolicyOptions options) {
    Grouping grouping = Grouping.chosenIn(options);
    StripScheme scheme =
        new StripScheme(settings.eps().doubleValue(), grouping, batch.platformCount());
    Guarantee guarantee = Guarantee.ratio(settings.eps().add(1)).plusPmax(scheme.additive());
    if (settings.pure()) {
      return construct(batch, scheme, guarantee, settings);
    }
    long bound = Bounds.best(batch);
    Plan quick = QuickPlans.best(batch, settings, bound);
    Outcome outcome = Outcome.of(quick, guarantee, guarantee.certifies(quick, bound));
    if (!outcome.proven() || lpMayGain(quick, bound, settings)) {
      outcome = construct(batch, scheme, guarantee, settings);
      outcome = outcome.withPlan(Plan.shorter(quick, tighten(outcome.plan(), settings)));
    }
    return QuickPlans.improve(outcome.withLowerBound(bound), settings);
  }

  private static boolean lpMayGain(Plan quick, long bound, PlannerSettings settings) {
    Instance batch = quick.instance();
    return batch.size() / batch.platformCount() >= JOBS_WORTH_AN_LP
        && quick.makespan() > (1 + CLOSE_ENOUGH * settings.eps().doubleValue()) * (double) bound
        && NativeSolver.isAvailable();
  }

  private static Outcome construct(
      Instance batch, StripScheme scheme, Guarantee guarantee, PlannerSettings settings) {
    Strips strips = Strips.of(batch);
    Relaxation relaxation =
        settings.pure()
            ? scheme.oneStrip().relax(strips.items(), strips.width(), settings.budget())
            : scheme.oneStrip().relaxFinely(strips.items(), strips.width(), settings.budget());
    Plan plan = scheme.pack(strips, relaxation).toPlan(batch, true);
    Outcome outcome = Outcome.of(plan, guarantee, relaxation.proven());
    if (!relaxation.proven()) {
      outcome =
          outcome.withNote(
              "The LP had too many widths or too little time for this eps, so only a lower bound can prove the guarantee.");
    }
    FractionalPacking fractional = relaxation.fractional();
    if (fractional == null) {
      return outcome;
    }
    // The platforms' plans, one after another, would be a plan for a single strip.
    long bound = (long) Math.ceil(fractional.lowerBoundFor(strips.items()) / strips.count());
    return outcome.withLowerBound(Multiples.roundUp(bound, Bounds.grain(batch)));
  }

  /** Closes the holes that configurations leave: by compaction, or as a list in plan order. */
  private static Plan tighten(Plan plan, PlannerSettings settings) {
    return Plan.shorter(
        Compaction.compact(plan, settings.contiguous()),
        ListScheduling.plan(plan.instance(), plan.byStart(), plan.widths(), settings.contiguous()));
  }
}
