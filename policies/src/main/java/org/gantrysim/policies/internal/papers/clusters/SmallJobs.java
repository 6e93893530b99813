package org.gantrysim.policies.internal.papers.clusters;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.toolkit.packing.BoxFiller;
import org.gantrysim.policies.internal.toolkit.packing.ConfigurationFilling;
import org.gantrysim.policies.internal.toolkit.packing.Layers;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.packing.Shelves;
import org.gantrysim.policies.internal.toolkit.packing.WidthGroups;

/**
 * Fills the room that the large jobs leave (Sections 3.3, 5.2 and 5.4): horizontal jobs into the
 * configurations of an LP, then small ones by NFDH beside those. What finds no room goes on top.
 */
final class SmallJobs {
  private final Packing packing;
  private final Gap gap;
  private final int width;
  private final List<Room> spare = new ArrayList<>();
  private long top;

  /** Prepares to add to a packing whose large jobs end at {@code top}. */
  SmallJobs(Packing packing, Gap gap, int width, long top) {
    this.packing = packing;
    this.gap = gap;
    this.width = width;
    this.top = top;
  }

  /** Linear grouping into 1/eps^2 widths. */
  static WidthGroups group(Rectangles horizontal, long steps) {
    double most = (double) steps * (double) steps;
    return most >= horizontal.count()
        ? WidthGroups.exact(horizontal)
        : WidthGroups.linear(horizontal, (int) most);
  }

  /** Places both classes, and returns the new top. */
  long fill(List<Room> rooms, Budget budget) {
    int[] horizontal = gap.jobsOf(Gap.Kind.HORIZONTAL);
    if (horizontal.length == 0) {
      spare.addAll(rooms);
    } else {
      placeHorizontal(horizontal, rooms, budget);
    }
    BoxFiller small = new BoxFiller(packing, gap.jobsOf(Gap.Kind.SMALL));
    spare.forEach(room -> small.fill(0, room.x(), room.y(), room.width(), room.height()));
    return top + small.fill(0, 0, top, width, Long.MAX_VALUE);
  }

  private void placeHorizontal(int[] jobs, List<Room> rooms, Budget budget) {
    Rectangles horizontal = packing.rectangles().select(jobs);
    WidthGroups groups = group(horizontal, gap.steps());
    Bands bands = Bands.of(groups, rooms, width, gap.step(), budget);
    Layers filled = ConfigurationFilling.fill(horizontal, groups.widths(), bands.configurations());
    List<Room> places = new ArrayList<>(bands.places());
    for (int band = places.size(); band < filled.count(); band++) {
      places.add(new Room(0, top, width, filled.height(band)));
      top += filled.height(band);
    }
    for (int job = 0; job < jobs.length; job++) {
      Room place = places.get(filled.layerOf(job));
      if (filled.y(job) + horizontal.height(job) <= place.height()) {
        packing.place(jobs[job], 0, place.x() + filled.x(job), place.y() + filled.y(job));
      }
    }
    spare.addAll(bands.empty());
    for (int band = 0; band < filled.count(); band++) {
      Room place = places.get(band);
      int used = filled.width(band);
      spare.add(new Room(place.x() + used, place.y(), place.width() - used, place.height()));
    }
    placeOnTop(IntStream.of(jobs).filter(job -> !packing.isPlaced(job)).toArray());
  }

  /** The jobs that stick out of one configuration fit side by side, so these shelves are few. */
  private void placeOnTop(int[] cut) {
    Packing shelves = Shelves.firstFit(packing.rectangles().select(cut), width).stacked();
    packing.placeAll(cut, shelves, 0, 0, top);
    top += shelves.height();
  }
}
