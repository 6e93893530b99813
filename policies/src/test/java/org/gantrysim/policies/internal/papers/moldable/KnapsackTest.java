package org.gantrysim.policies.internal.papers.moldable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each knapsack against the textbook table. Profits are whole, so that sums are exact. */
class KnapsackTest {
  private final Random random = new Random(1);

  @Test
  void plainKnapsackFindsTheOptimum() {
    for (int round = 0; round < 300; round++) {
      List<KnapsackItem> items = randomItems(random.nextInt(30), 40, Integer.MAX_VALUE, 1);
      int capacity = random.nextInt(200);
      List<KnapsackItem> chosen = PlainKnapsack.solve(items, capacity);
      assertFits(chosen, items, capacity, 0);
      assertThat(profit(chosen)).isEqualTo(optimum(items, capacity));
    }
  }

  @Test
  void onePassGivesTheOptimumForEveryCapacity() {
    List<KnapsackItem> items = randomItems(20, 15, Integer.MAX_VALUE, 1);
    double[] profits = PlainKnapsack.profits(items, 100);
    for (int capacity = 0; capacity <= 100; capacity++) {
      assertThat(profits[capacity]).isEqualTo(optimum(items, capacity));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.1, 0.01})
  void compressibleKnapsackMatchesTheOptimumAndFitsOnceCompressed(double factor) {
    assertTheorem15(
        factor,
        () -> randomItems(1 + random.nextInt(30), 2000, (int) (1 / factor), 1),
        (items, capacity) -> CompressibleKnapsack.solve(items, capacity, factor));
  }

  @Test
  void compressibleKnapsackNeedsNoTableOfItsCapacity() {
    List<KnapsackItem> items = randomItems(40, 100, 0, 1);
    int scale = 1 << 23;
    List<KnapsackItem> huge =
        items.stream()
            .map(item -> new KnapsackItem(item.id(), item.size() * scale, item.profit(), true))
            .toList();
    List<KnapsackItem> chosen = CompressibleKnapsack.solve(huge, 255 * scale, 0.01);
    assertFits(chosen, huge, 255 * scale, 0.01);
    assertThat(profit(chosen)).isGreaterThanOrEqualTo(optimum(items, 255));
  }

  @Test
  void boundedKnapsackFindsTheOptimumOfIncompressibleItems() {
    for (int round = 0; round < 500; round++) {
      List<KnapsackItem> items =
          randomItems(1 + random.nextInt(20), 12, Integer.MAX_VALUE, 1 + round % 12);
      int capacity = random.nextInt(2 + (int) PlainKnapsack.totalSize(items));
      List<KnapsackItem> chosen = BoundedKnapsack.solve(items, capacity, 0.1);
      assertFits(chosen, items, capacity, 0);
      assertThat(profit(chosen)).isEqualTo(optimum(items, capacity));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.02})
  void boundedKnapsackMatchesTheOptimumAndFitsOnceCompressed(double factor) {
    assertTheorem15(
        factor,
        () -> randomItems(1 + random.nextInt(12), 300, (int) (1 / factor), 10),
        (items, capacity) -> BoundedKnapsack.solve(items, capacity, factor));
  }

  /** The relaxation prefers the wider jobs, of which one fits; five of the others save more. */
  @Test
  void roundedWideJobsShareContainersThatBeatTheDensestChoice() {
    List<BigJob> jobs = new ArrayList<>();
    for (int job = 0; job < 10; job++) {
      int width = job < 2 ? 3100 : 1000 - job % 2;
      int secondWidth = job < 2 ? 4 * width : 3900;
      jobs.add(new BigJob(job, new BigJob.Shape(width, 100), new BigJob.Shape(secondWidth, 50)));
    }

    List<KnapsackItem> chosen = ShelfKnapsack.Bounded.within(0.05).choose(jobs, 5000, 100);

    assertThat(chosen).hasSize(5).allMatch(item -> item.compressible() && item.id() >= 2);
  }

  /** Only Algorithm 2 can overfill, so the count shows that the inputs reach it. */
  private void assertTheorem15(
      double factor,
      Supplier<List<KnapsackItem>> inputs,
      BiFunction<List<KnapsackItem>, Integer, List<KnapsackItem>> knapsack) {
    int overfull = 0;
    for (int round = 0; round < 200; round++) {
      List<KnapsackItem> items = inputs.get();
      int capacity = random.nextInt(1 + (int) Math.min(5000, PlainKnapsack.totalSize(items)));

      List<KnapsackItem> chosen = knapsack.apply(items, capacity);

      assertFits(chosen, items, capacity, factor);
      assertThat(profit(chosen)).isGreaterThanOrEqualTo(optimum(items, capacity));
      overfull += PlainKnapsack.totalSize(chosen) > capacity ? 1 : 0;
    }
    assertThat(overfull).as("solutions that needed compression").isGreaterThan(10);
  }

  /** Sizes of every magnitude, with profits that are unrelated, close, or equal to them. */
  private List<KnapsackItem> randomItems(int types, int largest, int wide, int mostCopies) {
    List<KnapsackItem> items = new ArrayList<>();
    int kind = random.nextInt(3);
    for (int type = 0; type < types; type++) {
      int size = (int) Math.pow(largest, random.nextDouble());
      int profit =
          kind == 0 ? 1 + random.nextInt(1000) : 10 * size + (kind - 1) * random.nextInt(10);
      for (int copies = random.nextInt(mostCopies); copies >= 0; copies--) {
        items.add(new KnapsackItem(items.size(), size, profit, size >= wide));
      }
    }
    return items;
  }

  private static double optimum(List<KnapsackItem> items, int capacity) {
    double[] best = new double[capacity + 1];
    for (KnapsackItem item : items) {
      for (int room = capacity; room >= item.size(); room--) {
        best[room] = Math.max(best[room], best[room - item.size()] + item.profit());
      }
    }
    return best[capacity];
  }

  private static double profit(List<KnapsackItem> items) {
    return items.stream().mapToDouble(KnapsackItem::profit).sum();
  }

  private static void assertFits(
      List<KnapsackItem> chosen, List<KnapsackItem> items, int capacity, double factor) {
    assertThat(chosen.stream().map(KnapsackItem::id).distinct().map(items::get).toList())
        .isEqualTo(chosen);
    assertThat(
            chosen.stream()
                .mapToDouble(item -> item.size() * (item.compressible() ? 1 - factor : 1))
                .sum())
        .isLessThanOrEqualTo(capacity + 1e-6);
  }
}
