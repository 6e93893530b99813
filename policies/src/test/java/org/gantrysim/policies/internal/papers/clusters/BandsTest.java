package org.gantrysim.policies.internal.papers.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.Configuration;
import org.gantrysim.policies.internal.toolkit.packing.Packings;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.packing.WidthGroups;
import org.junit.jupiter.api.Test;

class BandsTest {
  private static final int WIDTH = 1_000;

  @Test
  void findsTheOnlyWayToFillTheRooms() {
    // 500 + 200 fill the first room and 300 + 300 the second; the 900 fits neither.
    WidthGroups groups =
        WidthGroups.exact(Schedules.jobs(900, 700, 500, 4_000, 300, 6_000, 200, 4_000));
    List<Room> rooms = List.of(new Room(0, 0, 700, 4_000), new Room(0, 4_000, 600, 3_000));

    Bands bands = Bands.of(groups, rooms, WIDTH, 1, Budget.unlimited());

    assertThat(bands.places()).isEqualTo(rooms);
    assertThat(bands.configurations())
        .extracting(Configuration::counts)
        .containsExactly(new int[] {0, 1, 0, 1}, new int[] {0, 0, 2, 0}, new int[] {1, 0, 0, 0});
    assertThat(heightOnTop(bands)).isEqualTo(700);
  }

  /** Grouping the jobs (Remark 1), grouping the rooms (Lemma 10) and the LP cost a step each. */
  @Test
  void losesThreeStepsOnRoomsThatTheJobsFillExactly() {
    for (int seed = 0; seed < 5; seed++) {
      Random random = Schedules.random(seed);
      List<Room> rooms = new ArrayList<>();
      long[] sizes = new long[4 * 300];
      for (int room = 0; room < 300; room++) {
        int left = 100 + random.nextInt(400);
        int right = 100 + random.nextInt(400);
        rooms.add(new Room(0, 1_000L * room, left + right, 1_000));
        System.arraycopy(new long[] {left, 1_000, right, 1_000}, 0, sizes, 4 * room, 4);
      }
      long step = 300_000 / 10;
      WidthGroups groups = SmallJobs.group(Schedules.jobs(sizes), 10);

      Bands bands = Bands.of(groups, rooms, WIDTH, step, Budget.unlimited());

      assertThat(groups.count()).isBetween(50, 100);
      assertThat(heightOnTop(bands)).isLessThanOrEqualTo(3 * step);
      assertCoversAndFits(bands, groups);
    }
  }

  @Test
  void putsEverythingOnTopWhenTheTimeIsUp() {
    Rectangles jobs = Packings.uniform(Schedules.random(1), 40, 100, WIDTH, 50);
    WidthGroups groups = WidthGroups.exact(jobs);

    Bands bands = Bands.of(groups, List.of(new Room(0, 0, WIDTH, 500)), WIDTH, 10, Budget.of(0));

    assertThat(bands.places()).isEmpty();
    assertCoversAndFits(bands, groups);
  }

  private static long heightOnTop(Bands bands) {
    return bands.configurations().stream()
        .skip(bands.places().size())
        .mapToLong(Configuration::height)
        .sum();
  }

  private static void assertCoversAndFits(Bands bands, WidthGroups groups) {
    for (int band = 0; band < bands.configurations().size(); band++) {
      int[] counts = bands.configurations().get(band).counts();
      assertThat(IntStream.range(0, counts.length).map(g -> counts[g] * groups.width(g)).sum())
          .isLessThanOrEqualTo(
              band < bands.places().size() ? bands.places().get(band).width() : WIDTH);
    }
    for (int group = 0; group < groups.count(); group++) {
      int index = group;
      assertThat(
              bands.configurations().stream().mapToLong(c -> c.counts()[index] * c.height()).sum())
          .isBetween(groups.height(group), groups.height(group) + WIDTH / groups.width(group));
    }
  }
}
