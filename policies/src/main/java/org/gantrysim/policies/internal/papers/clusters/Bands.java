package org.gantrysim.policies.internal.papers.clusters;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.Configuration;
import org.gantrysim.policies.internal.toolkit.packing.WidthGroups;

/**
 * A solution of the {@link RoomLp}, laid out in the real rooms.
 *
 * @param configurations first one for each of {@code places}, then those of the extra box on top
 * @param places the part of a room that a configuration has, as high as the configuration
 * @param empty the rooms, and parts of rooms, without a configuration
 */
record Bands(List<Configuration> configurations, List<Room> places, List<Room> empty) {

  /** Finds room for the groups. Sorting rooms into kinds and the LP each lose at most a step. */
  static Bands of(WidthGroups groups, List<Room> rooms, int fullWidth, long step, Budget budget) {
    Bands bands = new Bands(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    int narrowest = groups.width(groups.count() - 1);
    rooms.stream().filter(room -> room.width() < narrowest).forEach(bands.empty::add);
    List<List<Room>> kinds =
        intoKinds(rooms.stream().filter(room -> room.width() >= narrowest).toList(), step);
    List<List<Configuration>> solution =
        new RoomLp(groups, kinds.stream().map(Bands::kindOf).toList(), fullWidth, step)
            .solve(budget);
    for (int kind = 0; kind < kinds.size(); kind++) {
      bands.lay(solution.get(kind), kinds.get(kind));
    }
    bands.configurations.addAll(solution.get(kinds.size()));
    IntStream.range(0, groups.count()).forEach(group -> bands.coverRest(groups, group, fullWidth));
    return bands;
  }

  /**
   * Lemma 10: rooms, widest first, count as the narrowest of their kind. Less than a step of a kind
   * is wider.
   */
  private static List<List<Room>> intoKinds(List<Room> rooms, long step) {
    List<List<Room>> kinds = new ArrayList<>();
    List<Room> kind = List.of();
    long height = 0;
    for (Room room : rooms.stream().sorted(Comparator.comparing(Room::width).reversed()).toList()) {
      if (kind.isEmpty() || (height >= step && room.width() < kind.get(kind.size() - 1).width())) {
        kind = new ArrayList<>();
        kinds.add(kind);
        height = 0;
      }
      kind.add(room);
      height += room.height();
    }
    return kinds;
  }

  private static RoomLp.RoomKind kindOf(List<Room> rooms) {
    return new RoomLp.RoomKind(
        rooms.get(rooms.size() - 1).width(), rooms.stream().mapToLong(Room::height).sum());
  }

  /** Stacks configurations in the rooms, cutting them where a room ends. */
  private void lay(List<Configuration> solution, List<Room> rooms) {
    Deque<Configuration> waiting = new ArrayDeque<>(solution);
    for (Room room : rooms) {
      long used = 0;
      while (used < room.height() && !waiting.isEmpty()) {
        Configuration next = waiting.remove();
        long height = Math.min(next.height(), room.height() - used);
        if (height < next.height()) {
          waiting.addFirst(next.withHeight(next.height() - height));
        }
        configurations.add(next.withHeight(height));
        places.add(new Room(room.x(), room.y() + used, room.width(), height));
        used += height;
      }
      if (used < room.height()) {
        empty.add(new Room(room.x(), room.y() + used, room.width(), room.height() - used));
      }
    }
  }

  /** What floating point, or the time limit, has left uncovered goes into the extra box. */
  private void coverRest(WidthGroups groups, int group, int fullWidth) {
    long rest = groups.height(group);
    for (Configuration configuration : configurations) {
      rest -= configuration.counts()[group] * configuration.height();
    }
    if (rest > 0) {
      int[] counts = RoomLp.alone(groups, group, fullWidth);
      configurations.add(new Configuration(counts, (rest - 1) / counts[group] + 1));
    }
  }
}
