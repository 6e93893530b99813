package org.gantrysim.policies.internal.papers.sequential;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.policies.internal.papers.sequential.machines.MakespanBounds;
import org.gantrysim.policies.internal.papers.sequential.objectives.Balancer;
import org.gantrysim.policies.internal.planning.Fractions;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.jspecify.annotations.Nullable;

/** {@code eptas} for the p-norm of the processors' loads, or for the least load. */
final class ObjectivePlanner implements Planner {
  /** A guarantee is shown with seven digits and rounded up, which would overstate this one. */
  private static final int SHOWN_DIGITS = 7;

  private final PlannerSettings settings;
  private final @Nullable BigDecimal exponent;

  /** Minimizes the norm with the given exponent, or without one maximizes the least load. */
  ObjectivePlanner(PlannerSettings settings, @Nullable BigDecimal exponent) {
    this.settings = settings;
    this.exponent = exponent;
  }

  @Override
  public void check(Instance run) {
    FarmPlanning.requireSequentialJobs(run, "eptas");
    if (!run.park().hasOneSpeed()) {
      throw new InputException(
          "eptas needs platforms of one speed for objective="
              + (exponent == null ? "max-min" : "norm")
              + "; with different speeds, use objective=makespan");
    }
  }

  @Override
  public Outcome plan(Instance batch) {
    long machines = batch.park().platforms().stream().mapToLong(p -> p.processors()).sum();
    FarmPlanning planning = new FarmPlanning(batch);
    long[] durations = batch.durations(0);
    return exponent == null
        ? maxMin(planning, durations, machines)
        : norm(planning, durations, machines, exponent);
  }

  private Outcome maxMin(FarmPlanning planning, long[] durations, long machines) {
    Balancer.Result result =
        new Balancer(
                Balancer.Form.MAXIMIZE_MIN,
                load -> load,
                settings.eps().doubleValue(),
                settings.pure(),
                settings.budget())
            .balance(durations, machines);
    BigDecimal ratio =
        BigDecimal.ONE.subtract(settings.eps().bigDecimalValue(SHOWN_DIGITS, RoundingMode.CEILING));
    // Every load is a multiple of the grain, so a bound on the least one can be rounded down.
    double grain = (double) planning.farm().grain();
    double bound = Math.max(result.value(), Math.floor(result.bound() / grain) * grain);
    Findings.Objective least =
        new Findings.Objective("max-min", result.value() / Time.SECOND, bound / Time.SECOND);
    return outcome(planning, result, Guarantee.ratio(Fractions.of(ratio)), least)
        .withNote("The guarantee is a floor under the least load, and not about the makespan.");
  }

  private Outcome norm(
      FarmPlanning planning, long[] durations, long machines, BigDecimal exactExponent) {
    double p = exactExponent.doubleValue();
    // Loads in this unit are at most 2 in any good plan, so their powers do not overflow.
    double unit = (double) Math.max(planning.farm().size(0), planning.farm().work() / machines);
    double epsOfSum = StrictMath.expm1(p * StrictMath.log1p(settings.eps().doubleValue()));
    Balancer.Result result =
        new Balancer(
                Balancer.Form.MINIMIZE_SUM,
                load -> StrictMath.pow(load / unit, p),
                epsOfSum,
                settings.pure(),
                settings.budget())
            .balance(durations, machines);
    Findings.Objective norm =
        new Findings.Objective(
            exactExponent.stripTrailingZeros().toPlainString() + "-norm",
            StrictMath.pow(result.value(), 1 / p) * unit / Time.SECOND,
            StrictMath.pow(result.bound(), 1 / p) * unit / Time.SECOND);
    return outcome(planning, result, Guarantee.ratio(settings.eps().add(1)), norm)
        .withNote("The guarantee is about the " + norm.name() + " of the loads, not the makespan.");
  }

  private static Outcome outcome(
      FarmPlanning planning,
      Balancer.Result result,
      Guarantee guarantee,
      Findings.Objective objective) {
    Outcome outcome =
        Outcome.of(planning.planOfBatchJobs(result.machineOf()), guarantee, result.proven())
            .withLowerBound(MakespanBounds.of(planning.farm()))
            .withObjective(objective);
    return result.proven() ? outcome : outcome.withNote(Eptas.UNPROVEN);
  }
}
