package org.gantrysim.policies.internal.papers.platforms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.papers.platforms.IntegralAssignment.Load;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.Skyline;
import org.gantrysim.policies.internal.planning.Skyline.Spot;
import org.gantrysim.policies.internal.toolkit.packing.KenyonRemila;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.packing.Shelves;

/**
 * Steps 4 to 7 of Algorithm 10: each load is packed by Algorithm 7, and the split jobs are laid
 * greedily on top. A load begins when the one before it has ended and its own jobs are released,
 * which is the shift of Section 9.
 */
final class Repacking {
  private static final int MANY_WIDE_JOBS = 200;
  private static final int MANY_JOBS_A_WIDTH = 10;

  private final Instance instance;
  private final int[] widths;
  private final KenyonRemila packer;
  private final Budget budget;
  private final Plan plan;
  private Skyline[] skylines;

  /** A split job, and the platform that rounding gave it. */
  private record Split(int job, int home) {}

  /** Where a split job runs. */
  private record Place(int job, int platform, int first, long start, long finish) {}

  /** One way to place a period's split jobs, and the outlines that it leaves. */
  private record Topping(List<Place> places, Skyline[] skylines, long height) {}

  private Repacking(Instance instance, int[] widths, KenyonRemila packer, Budget budget) {
    this.instance = instance;
    this.widths = widths;
    this.packer = packer;
    this.budget = budget;
    plan = new Plan(instance);
    skylines = Skyline.flat(instance);
  }

  static Plan plan(
      Instance instance, IntegralAssignment assignment, KenyonRemila packer, Budget budget) {
    Repacking repacking = new Repacking(instance, assignment.widths(), packer, budget);
    Map<Integer, List<Load>> byPeriod =
        assignment.loads().stream()
            .collect(Collectors.groupingBy(Load::period, TreeMap::new, Collectors.toList()));
    for (List<Load> loads : byPeriod.values()) {
      loads.forEach(repacking::packWhole);
      repacking.addSplit(loads);
    }
    return repacking.plan;
  }

  private void packWhole(Load load) {
    int[] jobs = load.whole().stream().mapToInt(Integer::intValue).toArray();
    if (jobs.length == 0) {
      return;
    }
    int platform = load.platform();
    long[] durations = Arrays.stream(jobs).mapToLong(job -> duration(job, platform)).toArray();
    Rectangles rectangles = Rectangles.of(Orders.select(widths, jobs), durations);
    Packing packing = pack(rectangles, instance.processors(platform));
    long[] bottoms = emptiestLayerOnTop(rectangles, packing, instance.processors(platform));
    long floor = skylines[platform].height();
    for (int i = 0; i < jobs.length; i++) {
      floor = Math.max(floor, instance.release(jobs[i]) - bottoms[i]);
    }
    for (int i : Orders.ascending(bottoms)) {
      plan.place(jobs[i], platform, floor + bottoms[i], widths[jobs[i]], packing.x(i));
      skylines[platform].raise(packing.x(i), widths[jobs[i]], plan.finish(jobs[i]));
    }
  }

  /**
   * One long job can send thousands of others down Algorithm 7's NFDH branch, where a fifth of the
   * platform stays idle. FFDH is then tried as well, and so is the LP branch, without rounding.
   */
  private Packing pack(Rectangles jobs, int processors) {
    KenyonRemila.Relaxation relaxed = packer.relax(jobs, processors, budget);
    Packing packing = KenyonRemila.complete(jobs, processors, relaxed);
    if (relaxed.fractional() != null || relaxed.wide().length < MANY_WIDE_JOBS) {
      return packing;
    }
    packing = lower(packing, Shelves.firstFit(jobs, processors).stacked());
    long distinct = Arrays.stream(relaxed.wide()).map(jobs::width).distinct().count();
    if (relaxed.wide().length < MANY_JOBS_A_WIDTH * distinct) {
      return packing;
    }
    KenyonRemila.Relaxation finer = packer.relaxFinely(jobs, processors, budget);
    return lower(packing, KenyonRemila.complete(jobs, processors, finer));
  }

  private static Packing lower(Packing first, Packing second) {
    return second.height() < first.height() ? second : first;
  }

  /**
   * Where the items begin once the layer with the most idle area has moved to the top, so that
   * split jobs can use it. A layer ends wherever a horizontal line cuts no item.
   */
  private static long[] emptiestLayerOnTop(Rectangles items, Packing packing, int processors) {
    long[] bottoms = new long[items.count()];
    Arrays.setAll(bottoms, packing::y);
    int[] order = Orders.ascending(bottoms);
    long from = 0;
    long to = 0;
    double mostIdle = 0;
    for (int next = 0; next < order.length; ) {
      long bottom = bottoms[order[next]];
      long top = bottom + 1;
      double area = 0;
      for (; next < order.length && bottoms[order[next]] < top; next++) {
        int item = order[next];
        top = Math.max(top, bottoms[item] + items.height(item));
        area += (double) items.height(item) * items.width(item);
      }
      double idle = (double) (top - bottom) * processors - area;
      if (idle > mostIdle) {
        mostIdle = idle;
        from = bottom;
        to = top;
      }
    }
    long height = packing.height();
    for (int item = 0; item < bottoms.length; item++) {
      if (bottoms[item] >= from) {
        bottoms[item] += bottoms[item] < to ? height - to : from - to;
      }
    }
    return bottoms;
  }

  /** The guarantee needs split jobs at home, so they move only if the period then ends sooner. */
  private void addSplit(List<Load> loads) {
    List<Split> longestFirst = new ArrayList<>();
    for (Load load : loads) {
      load.split().forEach(job -> longestFirst.add(new Split(job, load.platform())));
    }
    longestFirst.sort(Comparator.comparingLong(split -> -duration(split.job(), split.home())));
    Topping atHome = top(longestFirst, false);
    Topping moved = top(longestFirst, true);
    Topping best = moved.height() < atHome.height() ? moved : atHome;
    skylines = best.skylines();
    for (Place place : best.places()) {
      plan.place(place.job(), place.platform(), place.start(), widths[place.job()], place.first());
    }
  }

  /** Lays each job as low as it goes on its home. One that would end last of all may move. */
  private Topping top(List<Split> jobs, boolean mayMove) {
    Skyline[] raised = Arrays.stream(skylines).map(Skyline::copy).toArray(Skyline[]::new);
    long height = Arrays.stream(raised).mapToLong(Skyline::height).max().orElseThrow();
    List<Place> places = new ArrayList<>();
    for (Split split : jobs) {
      int job = split.job();
      Place best = lowest(job, split.home(), raised);
      boolean moves = mayMove && best.finish() > height;
      for (int other = 0; moves && other < raised.length; other++) {
        if (instance.processors(other) >= widths[job]) {
          Place there = lowest(job, other, raised);
          best = there.finish() < best.finish() ? there : best;
        }
      }
      raised[best.platform()].raise(best.first(), widths[job], best.finish());
      height = Math.max(height, best.finish());
      places.add(best);
    }
    return new Topping(places, raised, height);
  }

  private Place lowest(int job, int platform, Skyline[] outlines) {
    Spot spot = outlines[platform].lowest(widths[job]);
    long start = Math.max(spot.time(), instance.release(job));
    return new Place(job, platform, spot.first(), start, start + duration(job, platform));
  }

  private long duration(int job, int platform) {
    return instance.duration(job, platform, widths[job]);
  }
}
