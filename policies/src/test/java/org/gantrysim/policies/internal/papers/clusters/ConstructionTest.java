package org.gantrysim.policies.internal.papers.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.papers.clusters.Gap.Kind;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConstructionTest {
  private static final Rectangles JOBS = EveryClass.jobs(1);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void placesEveryClassWhereThePaperDoes(boolean contiguous) {
    ClusterPair target = new ClusterPair(EveryClass.WIDTH, EveryClass.WIDTH / 8, contiguous);
    Gap gap = Gap.walk(JOBS, target, EveryClass.STEPS).get(0);
    Construction construction = new Construction(JOBS, target, gap);
    Packing layout = WarmStart.byLists(construction.pieces().all(), target);

    SplitSchedule schedule = construction.complete(layout, layout.height(), Budget.unlimited());

    Schedules.assertFeasible(schedule, target);
    Set<Kind> classes = EnumSet.range(Kind.LARGE, contiguous ? Kind.TALL_MEDIUM : Kind.MEDIUM);
    assertThat(classes).allSatisfy(kind -> assertThat(gap.jobsOf(kind)).isNotEmpty());
    assertThat(schedule.second()).containsExactly(gap.jobsOf(Kind.TALL_MEDIUM));
    long largeEnd = 0;
    for (Kind kind : EnumSet.of(Kind.LARGE, Kind.VERTICAL)) {
      for (int job : gap.jobsOf(kind)) {
        assertThat(schedule.start(job) % gap.layer()).isZero();
        largeEnd = Math.max(largeEnd, schedule.end(job));
      }
    }
    assertThat(shareBelow(schedule, gap.jobsOf(Kind.HORIZONTAL), largeEnd)).isGreaterThan(0.7);
    assertThat(shareBelow(schedule, gap.jobsOf(Kind.SMALL), largeEnd)).isOne();
    assertThat(shareBelow(schedule, gap.jobsOf(Kind.MEDIUM), largeEnd)).isZero();
    assertThat(construction.reserve()).isLessThanOrEqualTo(8 * gap.step());
    assertThat(schedule.length()).isLessThanOrEqualTo(layout.height() + construction.reserve());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void thousandsOfJobsMakeFewPieces(boolean contiguous) {
    ClusterPair target = new ClusterPair(EveryClass.WIDTH, EveryClass.WIDTH, contiguous);
    Gap gap = Gap.walk(JOBS, target, EveryClass.STEPS).get(0);

    Pieces pieces = new Construction(JOBS, target, gap).pieces();

    int columns = pieces.solidCount() - pieces.large().count();
    long boxed =
        IntStream.range(pieces.solidCount(), pieces.all().count())
            .mapToLong(pieces.all()::height)
            .sum();
    long stacked =
        IntStream.of(gap.jobsOf(Kind.HORIZONTAL))
            .mapToLong(job -> gap.round(JOBS.height(job)))
            .sum();
    assertThat(columns).isBetween(1, gap.jobsOf(Kind.VERTICAL).length / 2);
    assertThat(boxed).isBetween(stacked, stacked + gap.layer());
    assertThat(pieces.all().count()).isLessThan(JOBS.count() / 100);
    assertThat(pieces.all().where(piece -> pieces.all().height(piece) % gap.layer() != 0))
        .isEmpty();
  }

  @Test
  void smallJobsThatFindNoRoomGoOnTopWithLittleWaste() {
    Rectangles jobs =
        Rectangles.of(
            IntStream.range(0, 5_001).map(job -> job == 0 ? 100 : 1 + job % 24).toArray(),
            IntStream.range(0, 5_001)
                .mapToLong(job -> job == 0 ? 1_000_000 : 1 + job % 3_000)
                .toArray());
    ClusterPair target = new ClusterPair(100, 100, false);
    Gap gap = Gap.walk(jobs, target, 4).get(0);
    Construction construction = new Construction(jobs, target, gap);
    Packing layout = WarmStart.byLists(construction.pieces().all(), target);

    SplitSchedule schedule = construction.complete(layout, layout.height(), Budget.unlimited());

    Schedules.assertFeasible(schedule, target);
    assertThat(gap.jobsOf(Kind.SMALL)).hasSize(5_000);
    // Rounding adds at most a quarter, and a shelf is at least three quarters full.
    double area = jobs.select(gap.jobsOf(Kind.SMALL)).area().doubleValue();
    assertThat((double) (schedule.length() - layout.height()))
        .isBetween(area / 100, 1.25 * area / 75 + 4_000);
  }

  @Test
  void latePiecesLeaveForTheSecondClusterWhileItHasRoom() {
    Rectangles jobs = Schedules.jobs(6, 10, 3, 10, 2, 9, 2, 8);
    ClusterPair target = new ClusterPair(8, 5, false);
    Construction construction = new Construction(jobs, target, Gap.walk(jobs, target, 100).get(0));
    Packing layout = new Packing(construction.pieces().all());
    IntStream.range(0, 4).forEach(piece -> layout.place(piece, 0, 0, piece == 0 ? 0 : 10));

    SplitSchedule schedule = construction.complete(layout, 10, Budget.unlimited());

    assertThat(schedule.second()).containsExactly(1, 2);
    assertThat(schedule.length()).isEqualTo(18);
  }

  private static double shareBelow(SplitSchedule schedule, int[] jobs, long line) {
    return IntStream.of(jobs).filter(job -> schedule.start(job) < line).count()
        / (double) jobs.length;
  }
}
