package org.gantrysim.policies.internal.papers.strips;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Set;
import org.gantrysim.policies.PolicyOption;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Driver;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.ListScheduling;
import org.gantrysim.policies.internal.planning.Multiples;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.FractionalPacking;
import org.gantrysim.policies.internal.toolkit.packing.Grouping;
import org.gantrysim.policies.internal.toolkit.packing.KenyonRemila.Relaxation;
import org.gantrysim.policies.internal.toolkit.search.PlanSearch;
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

  private final Grouping grouping;

  public StripsAfptas() {
    this(Grouping.GEOMETRIC);
  }

  private StripsAfptas(Grouping grouping) {
    super(
        new Listing(
            "strips-afptas",
            "Packs by a linear program over rounded widths. Near the optimum on many short jobs.",
            "(1 + eps) OPT + c pmax on N identical platforms; at eps=0.1, c is 475 on one and ceil(475 / N) + 1 on several, and it is 6 for very large N",
            PAPER + ", Algorithms 5 to 9"));
    this.grouping = grouping;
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
  protected Planner planner(PlannerSettings settings, PolicyOptions options) {
    return new Driver(new StripsAfptas(Grouping.chosenIn(options)), settings);
  }

  @Override
  public Guarantee guarantee(Instance batch, PlannerSettings settings) {
    return Guarantee.ratio(settings.eps().add(1)).plusPmax(scheme(batch, settings).additive());
  }

  @Override
  public void quick(Incumbent best) {
    QuickPackings.offer(best);
  }

  @Override
  public void polish(Incumbent best) {
    PlanSearch.improve(best);
  }

  @Override
  public boolean needsConstruction(Incumbent best) {
    double closeEnough = 1 + CLOSE_ENOUGH * best.settings().eps().doubleValue();
    return !best.isProven()
        || (best.batch().size() / best.batch().platformCount() >= JOBS_WORTH_AN_LP
            && best.makespan() > closeEnough * (double) best.lowerBound()
            && NativeSolver.isAvailable());
  }

  @Override
  public void construct(Incumbent best) {
    Instance batch = best.batch();
    PlannerSettings settings = best.settings();
    Strips strips = Strips.of(batch);
    StripScheme scheme = scheme(batch, settings);
    Relaxation relaxation =
        settings.pure()
            ? scheme.oneStrip().relax(strips.items(), strips.width(), settings.budget())
            : scheme.oneStrip().relaxFinely(strips.items(), strips.width(), settings.budget());
    Plan plan = scheme.pack(strips, relaxation).toPlan(batch, true);
    FractionalPacking fractional = relaxation.fractional();
    best.offer(scheme.method(relaxation), settings.pure() ? plan : tighten(plan, settings));
    if (relaxation.proven()) {
      best.prove(plan.makespan());
    } else {
      best.note(
          "The LP had too many widths or too little time for this eps, so only a lower bound can prove the guarantee.");
    }
    if (fractional != null) {
      // The platforms' plans, one after another, would be a plan for a single strip.
      long bound = (long) Math.ceil(fractional.lowerBoundFor(strips.items()) / strips.count());
      best.raise(Multiples.roundUp(bound, Bounds.grain(batch)));
    }
  }

  private StripScheme scheme(Instance batch, PlannerSettings settings) {
    return new StripScheme(settings.eps().doubleValue(), grouping, batch.platformCount());
  }

  /** Closes the holes that configurations leave: by compaction, or as a list in plan order. */
  private static Plan tighten(Plan plan, PlannerSettings settings) {
    return Plan.shorter(
        Compaction.compact(plan, settings.contiguous()),
        ListScheduling.plan(plan.instance(), plan.byStart(), plan.widths(), settings.contiguous()));
  }
}
