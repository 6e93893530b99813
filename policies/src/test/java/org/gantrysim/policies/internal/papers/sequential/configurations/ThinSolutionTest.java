package org.gantrysim.policies.internal.papers.sequential.configurations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.papers.sequential.machines.UniformInstances;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;
import org.junit.jupiter.api.Test;

class ThinSolutionTest {
  private static final long[] WEIGHTS = {8, 7, 6, 5, 4, 3, 2, 1};
  private static final long CAPACITY = 62;

  /** 2(d + 1) log2(4(d + 1)T), rounded down. */
  private static final int HALF_SUPPORT = 200;

  @Test
  void aConfigurationIsSimpleUpToTheLogarithmOfTheCapacityPlusOne() {
    BinConfiguration sixSizes = new BinConfiguration(0, new int[] {1, 1, 0, 2, 1, 1, 0, 3});

    assertThat(sixSizes.isSimple(62)).isFalse();
    assertThat(sixSizes.isSimple(63)).isTrue();
  }

  @Test
  void twoCopiesOfAComplexConfigurationSplitIntoSparserOnesOfTheSameLoad() {
    for (BinConfiguration complex :
        randomSolution(UniformInstances.random(1), 300, 6, 8).keySet()) {
      List<BinConfiguration> halves = Sparsification.split(complex, WEIGHTS);

      assertThat(jobs(Map.of(halves.get(0), 1, halves.get(1), 1)))
          .isEqualTo(jobs(Map.of(complex, 2)));
      for (BinConfiguration half : halves) {
        assertThat(half.load(WEIGHTS)).isEqualTo(complex.load(WEIGHTS));
        assertThat(complex.support())
            .contains(half.support())
            .hasSizeGreaterThan(half.support().length);
      }
    }
  }

  @Test
  void aConfigurationWithoutTwoEqualSubsetsCannotBeSplit() {
    BinConfiguration powersOfTwo = new BinConfiguration(0, new int[] {1, 0, 0, 0, 1, 0, 1, 1});

    assertThatIllegalArgumentException()
        .isThrownBy(() -> Sparsification.split(powersOfTwo, WEIGHTS));
  }

  @Test
  void aThinSolutionHasTheThreePropertiesOfTheorem1() {
    Random random = UniformInstances.random(2);
    Map<BinConfiguration, Integer> solution = randomSolution(random, 300, 6, 8);
    solution.putAll(randomSolution(random, 300, 1, 5));

    Map<BinConfiguration, Integer> thin =
        ThinSolution.of(solution, WEIGHTS, CAPACITY, Budget.unlimited());

    assertThat((int) Exchange.certainAbove(WEIGHTS.length, CAPACITY)).isEqualTo(HALF_SUPPORT);
    assertThat(complexMachines(solution)).isGreaterThan(HALF_SUPPORT);
    assertThat(solution).hasSizeGreaterThan(2 * HALF_SUPPORT);
    assertThat(thin)
        .allSatisfy((used, times) -> assertThat(times == 1 || used.isSimple(CAPACITY)).isTrue());
    assertThat(thin).hasSizeLessThanOrEqualTo(2 * HALF_SUPPORT);
    assertThat(complexMachines(thin)).isLessThanOrEqualTo(HALF_SUPPORT);
    assertThat(jobs(thin)).isEqualTo(jobs(solution));
    assertThat(machines(thin)).isEqualTo(machines(solution));
    assertThat(thin.keySet()).allMatch(used -> used.load(WEIGHTS) <= CAPACITY);
    assertThat(thin.values()).allMatch(times -> times > 0);
  }

  @Test
  void thinningByLoadKeepsEveryLoad() {
    Map<BinConfiguration, Integer> solution = randomSolution(UniformInstances.random(3), 200, 5, 8);
    ConfigurationProgram program =
        ConfigurationProgram.identical(WEIGHTS, jobs(solution), machines(solution), CAPACITY);

    Map<BinConfiguration, Integer> thin =
        ThinSolution.byLoad(program, solution, Budget.unlimited());

    assertThat(machinesByLoad(thin)).isEqualTo(machinesByLoad(solution));
    assertThat(jobs(thin)).isEqualTo(jobs(solution));
    assertThat(thin)
        .allSatisfy((used, times) -> assertThat(times == 1 || used.isSimple(CAPACITY)).isTrue());
  }

  @Test
  void theSolverFindsAnExchangeWhereNoTwoPairsMakeOne() {
    // No two pairs have one sum, but 0 + 1 + 21 = 3 + 7 + 12.
    List<BinConfiguration> used =
        IntStream.of(0, 1, 3, 7, 12, 21)
            .mapToObj(jobs -> new BinConfiguration(0, new int[] {jobs}))
            .toList();

    Exchange exchange = Exchange.bySolver(used, 1, Budget.unlimited());

    assertThat(Exchange.among(used, 1, 21, Budget.unlimited())).isNull();
    assertThat(exchange.out()).hasSize(3).doesNotContainAnyElementsOf(exchange.in());
    assertThat(exchange.out().stream().mapToInt(c -> c.count(0)).sum()).isEqualTo(22);
    assertThat(exchange.in().stream().mapToInt(c -> c.count(0)).sum()).isEqualTo(22);
  }

  private static Map<BinConfiguration, Integer> randomSolution(
      Random random, int support, int fewestSizes, int mostSizes) {
    Map<BinConfiguration, Integer> solution = new LinkedHashMap<>();
    while (solution.size() < support) {
      BinConfiguration next = new BinConfiguration(0, random.ints(WEIGHTS.length, 0, 4).toArray());
      int sizes = next.support().length;
      if (sizes >= fewestSizes && sizes <= mostSizes && next.load(WEIGHTS) <= CAPACITY) {
        solution.put(next, 1 + random.nextInt(4));
      }
    }
    return solution;
  }

  private static int[] jobs(Map<BinConfiguration, Integer> solution) {
    int[] jobs = new int[WEIGHTS.length];
    solution.forEach(
        (used, times) -> Arrays.setAll(jobs, size -> jobs[size] + times * used.count(size)));
    return jobs;
  }

  private static int machines(Map<BinConfiguration, Integer> solution) {
    return solution.values().stream().mapToInt(times -> times).sum();
  }

  private static int complexMachines(Map<BinConfiguration, Integer> solution) {
    return solution.keySet().stream()
        .filter(used -> !used.isSimple(CAPACITY))
        .mapToInt(solution::get)
        .sum();
  }

  private static Map<Long, Integer> machinesByLoad(Map<BinConfiguration, Integer> solution) {
    Map<Long, Integer> machines = new TreeMap<>();
    solution.forEach((used, times) -> machines.merge(used.load(WEIGHTS), times, Integer::sum));
    return machines;
  }
}
