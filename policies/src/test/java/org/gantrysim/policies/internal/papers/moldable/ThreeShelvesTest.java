package org.gantrysim.policies.internal.papers.moldable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.gantrysim.engine.Time;
import org.gantrysim.policies.internal.papers.moldable.ThreeShelves.Pair;
import org.gantrysim.policies.internal.papers.moldable.ThreeShelves.Tall;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Plan;
import org.junit.jupiter.api.Test;

/** Each rule on its own. The first shelf is 100 s high, so the top is at 150 s. */
class ThreeShelvesTest {
  private DoubleUnaryOperator filedTime = time -> time;
  private ThreeShelves shelves;
  private Plan plan;

  @Test
  void shortParallelJobGivesUpAProcessorAndMovesToTheThirdShelf() {
    transform(5, 2, "210 110 75", "140 76");
    assertThat(shelves.third()).containsExactly(0);
    assertThat(plan.widths()).containsExactly(2, 2);
    assertThat(shelves.tall()).containsExactly(new Tall(1, List.of()));
  }

  @Test
  void twoShortSequentialJobsShareAProcessor() {
    transform(3, 3, "75", "60", "70");
    assertThat(shelves.pairs()).containsExactly(new Pair(0, 1));
    assertThat(shelves.unpaired()).containsExactly(2);
    assertPlace(1, 75, 0);
    assertPlace(2, 0, 1);
  }

  @Test
  void lastShortJobRidesOnTheShortestTallJob() {
    transform(4, 3, "88", "150 80", "60");
    assertThat(shelves.tall()).containsExactly(new Tall(0, List.of()), new Tall(1, List.of(2)));
    assertThat(shelves.unpaired()).isEmpty();
    assertPlace(2, 80, plan.firstProcessor(1));
  }

  @Test
  void lastShortJobStaysIfItWouldPassTheTop() {
    transform(2, 2, "81", "70");
    assertThat(shelves.unpaired()).containsExactly(1);
  }

  @Test
  void roundedTimesLetARiderPassTheTopByTheRounding() {
    filedTime = time -> Math.floor(time / 1e7) * 1e7;
    transform(2, 2, "81", "70");
    assertThat(plan.makespan()).isEqualTo(151 * Time.SECOND);
  }

  @Test
  void jobLeavesTheSecondShelfForTheThirdIfItOutlastsTheFirst() {
    transform(4, 1, "160 90", "200 120 80 60 50");
    assertThat(shelves.third()).containsExactly(1);
    assertThat(plan.width(1)).isEqualTo(2);
  }

  @Test
  void jobLeavesTheSecondShelfForTheFirstIfItIsShortEnough() {
    transform(4, 1, "160 90", "180 95 65 50");
    assertThat(shelves.tall()).extracting(Tall::job).containsExactly(0, 1);
    assertThat(shelves.second()).isEmpty();
  }

  @Test
  void jobStaysInTheSecondShelfAndEndsAtTheTopIfTooFewProcessorsAreFree() {
    transform(4, 1, "240 120 80", "160 85 60 48");
    assertThat(shelves.second()).containsExactly(1);
    assertThat(plan.width(1)).isEqualTo(4);
    assertPlace(1, 102, 0);
  }

  @Test
  void jobFromTheSecondShelfIsPairedInTurn() {
    transform(2, 1, "70", "60 40");
    assertThat(shelves.pairs()).containsExactly(new Pair(0, 1));
  }

  @Test
  void ridersGatherOnOneHostSoThatTheSecondShelfHasConsecutiveProcessors() {
    transform(6, 2, "260 130 88", "55", "152 77 52 39", "60 30", "200 100 67 50");
    assertThat(shelves.tall()).containsExactly(new Tall(0, List.of(1)), new Tall(2, List.of(3)));
    assertPlace(3, 77, 0);
    assertPlace(1, 77, 1);
    assertPlace(4, 100, 2);
  }

  @Test
  void smallJobsFillTheGapsByNextFit() {
    transform(2, 1, "90", "40", "30", "10", "50");
    assertPlace(1, 90, 0);
    assertPlace(2, 0, 1);
    assertPlace(3, 30, 1);
    assertPlace(4, 40, 1);
  }

  /** The first {@code chosen} jobs begin in the first shelf. */
  private void transform(int processors, int chosen, String... tables) {
    Curves jobs = Fixtures.curves(Fixtures.tables(tables), processors);
    BitSet first = new BitSet();
    first.set(0, chosen);
    shelves = new ThreeShelves(jobs, new TwoShelves(100.0 * Time.SECOND, first), filedTime);
    plan = ShelfLayout.plan(jobs, shelves);
    Fixtures.assertFeasible(plan);
  }

  private void assertPlace(int job, long seconds, int firstProcessor) {
    assertThat(plan.start(job)).as("start of job %d", job).isEqualTo(seconds * Time.SECOND);
    assertThat(plan.firstProcessor(job)).as("processor of job %d", job).isEqualTo(firstProcessor);
  }
}
