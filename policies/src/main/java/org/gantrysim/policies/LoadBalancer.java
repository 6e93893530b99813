package org.gantrysim.policies;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleUnaryOperator;
import org.gantrysim.engine.InputException;
import org.gantrysim.policies.internal.papers.sequential.objectives.Balancer;
import org.gantrysim.policies.internal.papers.sequential.objectives.Balancer.Form;
import org.gantrysim.policies.internal.planning.Budget;

/**
 * Spreads jobs over identical machines so that a function of the machines' loads is within a factor
 * 1 + eps of its best value, by the scheme of Jansen, Klein and Verschae.
 *
 * <pre>{@code
 * LoadBalancer.Result result =
 *     LoadBalancer.minimizingSum(load -> load * load).balance(new long[] {3, 3, 2, 2, 2}, 2, 0.01);
 * }</pre>
 *
 * <p>The function takes a load in the unit of the sizes, and must be finite and not negative from 0
 * to their total. Its shape is checked at sample points only; the bound relies on it everywhere.
 */
public final class LoadBalancer {
  private static final int SAMPLES = 256;
  private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(60);

  /**
   * An assignment, and how good it is.
   *
   * @param machines the machine of each job, counted from 0
   * @param value the objective's value, in which idle machines count with a load of 0
   * @param bound a value that no assignment beats
   * @param proven whether the value is within a factor 1 + eps of the bound
   * @param limitReached whether the time limit cut the search short, so that another may differ
   */
  public record Result(
      List<Integer> machines, double value, double bound, boolean proven, boolean limitReached) {
    public Result {
      machines = List.copyOf(machines);
    }
  }

  private final Form form;
  private final DoubleUnaryOperator function;

  private LoadBalancer(Form form, DoubleUnaryOperator function) {
    this.form = form;
    this.function = function;
  }

  public static LoadBalancer minimizingSum(DoubleUnaryOperator convex) {
    return new LoadBalancer(Form.MINIMIZE_SUM, convex);
  }

  public static LoadBalancer minimizingMax(DoubleUnaryOperator convex) {
    return new LoadBalancer(Form.MINIMIZE_MAX, convex);
  }

  public static LoadBalancer maximizingSum(DoubleUnaryOperator concave) {
    return new LoadBalancer(Form.MAXIMIZE_SUM, concave);
  }

  public static LoadBalancer maximizingMin(DoubleUnaryOperator concave) {
    return new LoadBalancer(Form.MAXIMIZE_MIN, concave);
  }

  /** Balances with a time limit of a minute. */
  public Result balance(long[] sizes, int machines, double eps) {
    return balance(sizes, machines, eps, DEFAULT_LIMIT);
  }

  /**
   * Assigns each job to a machine. Once the limit is spent, the best assignment so far is returned.
   *
   * @throws InputException for a size or a machine count below 1, an eps outside (0, 1], a negative
   *     limit, or a function that is seen to break its conditions
   */
  public Result balance(long[] sizes, int machines, double eps, Duration limit) {
    require(machines > 0, "machines must be at least 1, but is " + machines);
    require(eps > 0 && eps <= 1, "eps must be above 0 and at most 1, but is " + eps);
    require(!limit.isNegative(), "the limit must not be negative, but is " + limit);
    for (int job = 0; job < sizes.length; job++) {
      if (sizes[job] <= 0) {
        throw new InputException("sizes[" + job + "] must be at least 1, but is " + sizes[job]);
      }
    }
    double work = Arrays.stream(sizes).asDoubleStream().sum();
    checkShape(work);
    checkShape(Math.min(work, 2 * work / machines));
    Budget budget = Budget.of(TimeUnit.MICROSECONDS.convert(limit));
    Balancer.Result result =
        new Balancer(form, load -> valueAt(load, work), eps, false, budget)
            .balance(sizes, machines);
    return new Result(
        Arrays.stream(result.machineOf()).boxed().toList(),
        result.value(),
        result.bound(),
        result.proven(),
        budget.wasReached());
  }

  private double valueAt(double load, double work) {
    double value = function.applyAsDouble(Math.min(load, work));
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw new InputException(
          "the function must be finite and not negative, but is " + value + " at the load " + load);
    }
    return value;
  }

  private void checkShape(double upTo) {
    double step = upTo / SAMPLES;
    for (int i = 1; i < SAMPLES; i++) {
      double chord = valueAt((i - 1) * step, upTo) / 2 + valueAt((i + 1) * step, upTo) / 2;
      double middle = valueAt(i * step, upTo);
      if (form.sign() * (middle - chord) > 1e-9 * Math.max(middle, chord)) {
        throw new InputException(
            (form.sign() > 0
                    ? "a function to minimize must be convex"
                    : "a function to maximize must be concave")
                + ", but is not near the load "
                + i * step);
      }
    }
  }

  private static void require(boolean condition, String fault) {
    if (!condition) {
      throw new InputException(fault);
    }
  }
}
