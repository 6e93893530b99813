package org.gantrysim.policies.internal.papers.sequential;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.DoubleUnaryOperator;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.policies.internal.papers.sequential.machines.MakespanBounds;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstance;
import org.gantrysim.policies.internal.papers.sequential.objectives.Balancer;
import org.gantrysim.policies.internal.planning.Algorithm;
import org.gantrysim.policies.internal.planning.Fractions;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.jspecify.annotations.Nullable;

/**
 * {@code eptas} for the p-norm of the processors' loads, or for the least load. The cheap plans are
 * {@link Balancer}'s, since the library calls that without a batch.
 */
final class ObjectiveEptas implements Algorithm {
  /** A guarantee is shown with seven digits and rounded up, which would overstate this one. */
  private static final int SHOWN_DIGITS = 7;

  private final @Nullable BigDecimal exponent;

  /** Minimizes the norm with the given exponent, or without one maximizes the least load. */
  ObjectiveEptas(@Nullable BigDecimal exponent) {
    this.exponent = exponent;
  }

  @Override
  public void check(Instance run) {
    UniformBatch.requireSequentialJobs(run, "eptas");
    if (!run.park().hasOneSpeed()) {
      throw new InputException(
          "eptas needs platforms of one speed for objective="
              + (exponent == null ? "max-min" : "norm")
              + "; with different speeds, use objective=makespan");
    }
  }

  @Override
  public Guarantee guarantee(Instance batch, PlannerSettings settings) {
    BigDecimal loss = settings.eps().bigDecimalValue(SHOWN_DIGITS, RoundingMode.CEILING);
    return Guarantee.ratio(
        exponent == null ? Fractions.of(BigDecimal.ONE.subtract(loss)) : settings.eps().add(1));
  }

  @Override
  public void construct(Incumbent best) {
    UniformBatch batch = new UniformBatch(best.batch());
    Balancer.Result result =
        exponent == null ? maxMin(best, batch.instance()) : norm(best, batch.instance(), exponent);
    best.offer(result.method(), batch.planOfBatchJobs(result.machineOf()));
    best.raise(MakespanBounds.of(batch.instance()));
    if (result.proven()) {
      best.prove(best.makespan());
    } else {
      best.note(Eptas.UNPROVEN);
    }
  }

  private static Balancer.Result maxMin(Incumbent best, UniformInstance instance) {
    double eps = best.settings().eps().doubleValue();
    Balancer.Result result = balance(best, Balancer.Form.MAXIMIZE_MIN, load -> load, eps);
    // Every load is a multiple of the grain, so a bound on the least one can be rounded down.
    double grain = (double) instance.grain();
    double bound = Math.max(result.value(), Math.floor(result.bound() / grain) * grain);
    best.judgeBy(
        new Findings.Objective("max-min", result.value() / Time.SECOND, bound / Time.SECOND));
    best.note("The guarantee is a floor under the least load, and not about the makespan.");
    return result;
  }

  private static Balancer.Result norm(
      Incumbent best, UniformInstance instance, BigDecimal exponent) {
    double p = exponent.doubleValue();
    // Loads in this unit are at most 2 in any good plan, so their powers do not overflow.
    double unit = (double) Math.max(instance.size(0), instance.work() / machines(best.batch()));
    double epsOfSum = StrictMath.expm1(p * StrictMath.log1p(best.settings().eps().doubleValue()));
    Balancer.Result result =
        balance(best, Balancer.Form.MINIMIZE_SUM, load -> StrictMath.pow(load / unit, p), epsOfSum);
    String name = exponent.stripTrailingZeros().toPlainString() + "-norm";
    best.judgeBy(
        new Findings.Objective(
            name,
            StrictMath.pow(result.value(), 1 / p) * unit / Time.SECOND,
            StrictMath.pow(result.bound(), 1 / p) * unit / Time.SECOND));
    best.note("The guarantee is about the " + name + " of the loads, not the makespan.");
    return result;
  }

  private static Balancer.Result balance(
      Incumbent best, Balancer.Form form, DoubleUnaryOperator function, double eps) {
    return new Balancer(form, function, eps, best.settings().pure(), best.settings().budget())
        .balance(best.batch().durations(0), machines(best.batch()));
  }

  private static long machines(Instance batch) {
    return batch.park().platforms().stream().mapToLong(Platform::processors).sum();
  }
}
