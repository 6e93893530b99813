package org.gantrysim.policies.internal.papers.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.papers.clusters.TwoClusterPartition.Case;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With 16 processors and U = 80, the lines are at 20 and 160, and the schedule may end at 180. */
class TwoClusterPartitionTest {
  private static final int WIDTH = 16;
  private static final long UNIT = 80;

  private record Job(int x, long start, int width, long time) {}

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void leavesAShortScheduleAsItIs(boolean contiguous) {
    Packing spread = spread(Case.SHORT, contiguous, new Job(0, 0, 14, 80), new Job(0, 80, 16, 80));

    assertThat(clusters(spread)).containsExactly(0, 0, 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void movesALightBottomToTheOtherCluster(boolean contiguous) {
    Packing spread =
        spread(
            Case.LIGHT_BOTTOM,
            contiguous,
            new Job(0, 0, 14, 80),
            new Job(14, 20, 2, 60),
            new Job(0, 120, 16, 60));

    assertThat(clusters(spread)).containsExactly(1, 0, 0, 1);
    assertThat(spread.y(2)).isEqualTo(100);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void movesALightTopToTheOtherCluster(boolean contiguous) {
    Packing spread =
        spread(
            Case.LIGHT_TOP,
            contiguous,
            new Job(0, 0, 15, 80),
            new Job(0, 80, 1, 80),
            new Job(2, 100, 14, 80));

    assertThat(clusters(spread)).containsExactly(0, 0, 1, 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void givesHeavyEndsAClusterAndRepacksTheRest(boolean contiguous) {
    Packing spread =
        spread(
            Case.HEAVY_ENDS,
            contiguous,
            new Job(0, 0, 16, 10),
            new Job(0, 10, 13, 80),
            new Job(0, 90, 1, 5),
            new Job(0, 95, 13, 75),
            new Job(0, 170, 16, 10));

    assertThat(clusters(spread)).containsExactly(1, 0, 1, 0, 1, 1);
    assertThat(spread.y(1)).isZero();
    assertThat(spread.y(3)).isEqualTo(80);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void staysWithinTwoUnitsOnRandomSchedulesOfEveryCase(boolean contiguous) {
    Set<Case> seen = EnumSet.noneOf(Case.class);
    for (int seed = 0; seed < 1_500; seed++) {
      SplitSchedule schedule = split(randomJobs(Schedules.random(seed)));
      TwoClusterPartition partition = new TwoClusterPartition(schedule, WIDTH);
      long work = schedule.jobs().area().longValueExact();

      assertThat(spread(partition, contiguous).height())
          .isLessThanOrEqualTo(2 * Math.max(UNIT, (work + 2 * WIDTH - 1) / (2 * WIDTH)));
      seen.add(partition.whichCase());
    }
    assertThat(seen).containsExactlyInAnyOrder(Case.values());
  }

  /** Lanes with a long job near each end, and short jobs or nothing around those. */
  private static List<Job> randomJobs(Random random) {
    List<Job> jobs = new ArrayList<>();
    long length = 150 + Math.min(30, random.nextInt(50));
    int slack = 1 + random.nextInt(25);
    for (int x = 0, width; x < WIDTH; x += width) {
      width = 1 + random.nextInt(WIDTH - x);
      long low = 1 + random.nextInt(10);
      long lowEnd = Math.min(low + UNIT - random.nextInt(slack), length / 2 - 1);
      long highEnd = length - 1 - random.nextInt(10);
      long high = Math.max(highEnd - UNIT + random.nextInt(slack), length / 2);
      long[] cuts = {0, low, lowEnd, high, highEnd, length};
      for (int part = 0; part < 5; part++) {
        if (part % 2 == 1 || random.nextInt(3) > 0) {
          jobs.add(new Job(x, cuts[part], width, cuts[part + 1] - cuts[part]));
        }
      }
    }
    return jobs;
  }

  private static Packing spread(Case expected, boolean contiguous, Job... jobs) {
    TwoClusterPartition partition = new TwoClusterPartition(split(List.of(jobs)), WIDTH);
    assertThat(partition.whichCase()).isEqualTo(expected);
    Packing spread = spread(partition, contiguous);
    assertThat(spread.height()).isLessThanOrEqualTo(2 * UNIT);
    return spread;
  }

  private static Packing spread(TwoClusterPartition partition, boolean contiguous) {
    ClusterPair target = new ClusterPair(WIDTH, 0, contiguous);
    Packing spread = partition.spread(jobs -> ClustersTwoApprox.withinTwoOnOne(jobs, target));
    Schedules.assertFeasible(spread, 2, WIDTH, contiguous);
    return spread;
  }

  /** The jobs, and on the second cluster one more that is as wide and long as it may be. */
  private static SplitSchedule split(List<Job> first) {
    List<Job> all = new ArrayList<>(first);
    all.add(new Job(0, 0, TwoClusterPartition.secondWidth(WIDTH), UNIT));
    Packing packing =
        new Packing(
            Rectangles.of(
                all.stream().mapToInt(Job::width).toArray(),
                all.stream().mapToLong(Job::time).toArray()));
    for (int job = 0; job < first.size(); job++) {
      packing.place(job, 0, first.get(job).x(), first.get(job).start());
    }
    return new SplitSchedule(packing, new int[] {first.size()});
  }

  private static int[] clusters(Packing packing) {
    return IntStream.range(0, packing.rectangles().count()).map(packing::strip).toArray();
  }
}
