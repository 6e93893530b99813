package org.gantrysim.policies.internal.papers.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.papers.platforms.ForestRounding.Choice;
import org.gantrysim.policies.internal.papers.platforms.ForestRounding.Edge;
import org.junit.jupiter.api.Test;

class ForestRoundingTest {
  @Test
  void addsToNoGroupsLoadAndLeavesEachAtMostOneSplitJob() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      int jobs = 1 + random.nextInt(80);
      int groups = 1 + random.nextInt(12);
      List<Edge> edges = new ArrayList<>();
      for (int job = 0; job < jobs; job++) {
        int[] some = random.ints(1 + random.nextInt(5), 0, groups).distinct().toArray();
        // Few distinct values make several edges of a cycle run empty at once.
        int[] parts = random.ints(some.length, 1, seed % 2 == 0 ? 3 : 1000).toArray();
        for (int i = 0; i < some.length; i++) {
          double load = 1 + random.nextInt(seed % 3 == 0 ? 2 : 10_000);
          edges.add(
              new Edge(job, some[i], 1, load, parts[i] / (double) Arrays.stream(parts).sum()));
        }
      }

      assertRounded(edges, jobs, groups);
    }
  }

  @Test
  void aCycleIsCancelledInTheDirectionThatLightensTheLoad() {
    List<Edge> edges =
        List.of(
            new Edge(0, 0, 1, 2, 0.5),
            new Edge(0, 1, 1, 20, 0.5),
            new Edge(1, 0, 1, 2, 0.5),
            new Edge(1, 1, 1, 1, 0.5));

    assertThat(ForestRounding.round(edges, 2, 2)).contains(new Choice(edges.get(3), false));
  }

  /** Checks the theorem of Lenstra, Shmoys and Tardos on one assignment problem. */
  static void assertRounded(List<Edge> edges, int jobs, int groups) {
    double[] room = new double[groups];
    edges.forEach(edge -> room[edge.group()] += edge.fraction() * edge.load() * (1 + 1e-6));
    int[] split = new int[groups];
    List<Choice> choices = ForestRounding.round(edges, jobs, groups);
    for (Choice choice : choices) {
      split[choice.edge().group()] += choice.split() ? 1 : 0;
      room[choice.edge().group()] -= choice.split() ? 0 : choice.edge().load();
    }

    assertThat(choices.stream().mapToInt(choice -> choice.edge().job()).toArray())
        .isEqualTo(IntStream.range(0, jobs).toArray());
    assertThat(Arrays.stream(room).min().orElseThrow()).isNotNegative();
    assertThat(Arrays.stream(split).max().orElseThrow()).isLessThanOrEqualTo(1);
  }
}
