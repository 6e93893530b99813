package org.gantrysim.policies.internal.papers.clusters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Packings;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoomTest {
  @Test
  void aStripHasARoomOnEachSideOfAnItemAndAClusterOneForBoth() {
    Packing layout = new Packing(Schedules.jobs(4, 5, 10, 2));
    layout.place(0, 0, 2, 1);
    layout.place(1, 0, 0, 6);
    int[] both = {0, 1};

    assertThat(Room.around(layout, both, new ClusterPair(10, 0, true)))
        .containsExactly(new Room(0, 0, 10, 1), new Room(0, 1, 2, 5), new Room(6, 1, 4, 5));
    assertThat(Room.around(layout, both, new ClusterPair(10, 0, false)))
        .containsExactly(new Room(0, 0, 10, 1), new Room(0, 1, 6, 5));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void roomsAndItemsTileTheLayout(boolean contiguous) {
    ClusterPair target = new ClusterPair(30, 0, contiguous);
    for (int seed = 0; seed < 100; seed++) {
      Rectangles items = Packings.uniform(Schedules.random(seed), 25, 1, 17, 6);
      Packing layout = WarmStart.byLists(items, target);

      List<Room> rooms = Room.around(layout, Orders.identity(25), target);

      long[] sizes = new long[2 * (25 + rooms.size())];
      for (int i = 0; i < 25 + rooms.size(); i++) {
        sizes[2 * i] = i < 25 ? items.width(i) : rooms.get(i - 25).width();
        sizes[2 * i + 1] = i < 25 ? items.height(i) : rooms.get(i - 25).height();
      }
      Packing tiling = new Packing(Schedules.jobs(sizes));
      tiling.placeAll(Orders.identity(25), layout, 0, 0, 0);
      for (int room = 0; room < rooms.size(); room++) {
        tiling.place(25 + room, 0, rooms.get(room).x(), rooms.get(room).y());
      }
      Schedules.assertFeasible(tiling, 1, 30, contiguous);
      assertThat(tiling.rectangles().area().longValueExact()).isEqualTo(30 * layout.height());
      assertThat(rooms).hasSizeLessThanOrEqualTo(3 * 25 + 1);
    }
  }
}
