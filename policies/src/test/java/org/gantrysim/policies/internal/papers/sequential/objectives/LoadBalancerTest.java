package org.gantrysim.policies.internal.papers.sequential.objectives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.testing.Tries;
import org.gantrysim.policies.LoadBalancer;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstances;
import org.gantrysim.policies.internal.papers.sequential.objectives.Balancer.Form;
import org.gantrysim.policies.internal.planning.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LoadBalancerTest {
  private static final List<DoubleUnaryOperator> CONVEX =
      List.of(x -> x * x * x, x -> 1000 + Math.abs(x - 9000), x -> 1 / (x + 500));
  private static final List<DoubleUnaryOperator> CONCAVE =
      List.of(Math::sqrt, x -> Math.min(x, 8000), x -> 1e10 - (x - 7000) * (x - 7000));

  @ParameterizedTest
  @EnumSource(Form.class)
  void everyFormIsWithinEpsOfExhaustiveSearch(Form form) {
    for (int seed = 0; seed < Tries.of(36); seed++) {
      Random random = UniformInstances.random(seed);
      DoubleUnaryOperator function = (form.sign() > 0 ? CONVEX : CONCAVE).get(seed % 3);
      int machines = 1 + random.nextInt(4);
      long[] sizes =
          random.doubles(1 + random.nextInt(9)).mapToLong(x -> 1 + (long) (9000 * x * x)).toArray();
      double eps = seed % 2 == 0 ? 0.2 : 0.02;
      double least =
          UniformInstances.least(
              sizes,
              UniformInstances.machines(UniformInstances.ones(machines)),
              loads -> form.sign() * value(form, function, loads));

      LoadBalancer.Result result = balancer(form, function).balance(sizes, machines, eps);
      Balancer.Result pure =
          new Balancer(form, function, eps, true, Budget.unlimited()).balance(sizes, machines);

      int[] machineOf = result.machines().stream().mapToInt(machine -> machine).toArray();
      for (Balancer.Result found :
          List.of(
              new Balancer.Result(machineOf, "", result.value(), result.bound(), result.proven()),
              pure)) {
        long[] loads = new long[machines];
        IntStream.range(0, sizes.length)
            .forEach(job -> loads[found.machineOf()[job]] += sizes[job]);
        double slack = 1e-12 * Math.abs(least);
        assertThat(found.proven()).as("seed " + seed).isTrue();
        assertThat(found.value()).isCloseTo(value(form, function, loads), within(slack));
        assertThat(form.sign() * found.bound()).isLessThanOrEqualTo(least + slack);
        assertThat(Math.max(found.value(), found.bound()))
            .isLessThanOrEqualTo((1 + eps) * Math.min(found.value(), found.bound()) + slack);
      }
    }
  }

  /** Too many jobs to branch on, and far from even loads: only the relaxation can prove this. */
  @ParameterizedTest
  @EnumSource(Form.class)
  void theRelaxationProvesALargeInput(Form form) {
    DoubleUnaryOperator function = form.sign() > 0 ? x -> x * x * x : Math::sqrt;
    long[] sizes = LongStream.range(0, 300).map(job -> job < 200 ? 1000 : 1001).toArray();
    long[] best = LongStream.range(0, 200).map(machine -> machine < 100 ? 2000 : 1001).toArray();
    double optimum = value(form, function, best);

    LoadBalancer.Result result = balancer(form, function).balance(sizes, 200, 0.01);

    assertThat(result.proven()).isTrue();
    assertThat(result.value()).isCloseTo(optimum, within(optimum / 100));
    assertThat(form.sign() * result.bound())
        .isLessThanOrEqualTo(form.sign() * optimum + 1e-9 * optimum);
  }

  @Test
  void aSpentLimitGivesAnAssignmentWithoutAProof() {
    long[] sizes = LongStream.range(0, 300).map(job -> 1000 + job % 2).toArray();

    LoadBalancer.Result result =
        LoadBalancer.maximizingMin(x -> x).balance(sizes, 200, 0.01, Duration.ZERO);

    assertThat(result.machines()).hasSize(300);
    assertThat(result.proven()).isFalse();
    assertThat(result.limitReached()).isTrue();
  }

  @Test
  void idleMachinesCountWithALoadOfZero() {
    LoadBalancer balancer = LoadBalancer.minimizingSum(x -> 1 + x * x);

    assertThat(balancer.balance(new long[] {2, 3}, Integer.MAX_VALUE, 0.1))
        .isEqualTo(
            new LoadBalancer.Result(
                List.of(1, 0), 13.0 + Integer.MAX_VALUE, 13.0 + Integer.MAX_VALUE, true, false));
    assertThat(balancer.balance(new long[0], 3, 0.1).value()).isEqualTo(3);
  }

  @Test
  void refusesBadInput() {
    long[] sizes = {4, 5, 6};
    LoadBalancer squares = LoadBalancer.minimizingSum(x -> x * x);

    assertRefused(() -> squares.balance(sizes, 0, 0.1), "machines must be");
    assertRefused(() -> squares.balance(sizes, 2, Double.NaN), "eps must be");
    assertRefused(() -> squares.balance(sizes, 2, 0.1, Duration.ofSeconds(-1)), "limit must not");
    assertRefused(() -> squares.balance(new long[] {4, 0}, 2, 0.1), "sizes[1]");
    assertRefused(() -> squares.balance(new long[] {Long.MAX_VALUE, 1}, 2, 0.1), "add up to more");
    assertRefused(() -> LoadBalancer.minimizingMax(Math::sqrt).balance(sizes, 2, 0.1), "convex");
    assertRefused(() -> LoadBalancer.maximizingSum(x -> x * x).balance(sizes, 2, 0.1), "concave");
    assertRefused(
        () -> LoadBalancer.maximizingSum(Math::log).balance(sizes, 2, 0.1),
        "finite and not negative");
  }

  private static void assertRefused(ThrowingCallable call, String fault) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(fault);
  }

  private static LoadBalancer balancer(Form form, DoubleUnaryOperator function) {
    return switch (form) {
      case MINIMIZE_SUM -> LoadBalancer.minimizingSum(function);
      case MINIMIZE_MAX -> LoadBalancer.minimizingMax(function);
      case MAXIMIZE_SUM -> LoadBalancer.maximizingSum(function);
      case MAXIMIZE_MIN -> LoadBalancer.maximizingMin(function);
    };
  }

  private static double value(Form form, DoubleUnaryOperator function, long[] loads) {
    DoubleSummaryStatistics values =
        Arrays.stream(loads).asDoubleStream().map(function).summaryStatistics();
    return switch (form) {
      case MINIMIZE_SUM, MAXIMIZE_SUM -> values.getSum();
      case MINIMIZE_MAX -> values.getMax();
      case MAXIMIZE_MIN -> values.getMin();
    };
  }
}
