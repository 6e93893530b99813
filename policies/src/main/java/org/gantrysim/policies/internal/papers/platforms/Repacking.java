package org.gantrysim.policies.internal.papers.platforms;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.papers.platforms.IntegralAssignment.Load;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.Skyline;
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
  private final Set<String> branches = new TreeSet<>();
  private Skyline[] skylines;

  /** A plan, and how the packings that it keeps were made. */
  record Repacked(Plan plan, String branches) {}

  /** The part of a packing between two horizontal lines that cut no item, and its idle area. */
  private record Layer(long bottom, long top, double idle) {}

  private record Branch(String name, Packing packing) {}

  private Repacking(Instance instance, int[] widths, KenyonRemila packer, Budget budget) {
    this.instance = instance;
    this.widths = widths;
    this.packer = packer;
    this.budget = budget;
    plan = new Plan(instance);
    skylines = Skyline.flat(instance);
  }

  static Repacked of(
      Instance instance, IntegralAssignment assignment, KenyonRemila packer, Budget budget) {
    Repacking repacking = new Repacking(instance, assignment.widths(), packer, budget);
    assignment.loadsByPeriod().forEach(repacking::packPeriod);
    return new Repacked(
        repacking.plan,
        repacking.branches.isEmpty()
            ? "laying all jobs on top"
            : String.join(" and ", repacking.branches));
  }

  private void packPeriod(List<Load> loads) {
    loads.forEach(this::packWhole);
    skylines = SplitJobs.layOnTop(plan, loads, widths, skylines);
  }

  /** Step 5: the jobs that rounding left whole go, as one block, above the platform's others. */
  private void packWhole(Load load) {
    int[] jobs = load.whole().stream().mapToInt(Integer::intValue).toArray();
    if (jobs.length == 0) {
      return;
    }
    int platform = load.platform();
    long[] durations =
        Arrays.stream(jobs)
            .mapToLong(job -> instance.duration(job, platform, widths[job]))
            .toArray();
    Rectangles rectangles = Rectangles.of(Orders.select(widths, jobs), durations);
    Branch branch = pack(rectangles, instance.processors(platform));
    branches.add(branch.name());
    Packing packing = branch.packing();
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
  private Branch pack(Rectangles jobs, int processors) {
    KenyonRemila.Relaxation relaxed = packer.relax(jobs, processors, budget);
    Branch packing = complete(jobs, processors, relaxed);
    if (relaxed.fractional() != null || relaxed.wide().length < MANY_WIDE_JOBS) {
      return packing;
    }
    packing =
        lower(
            packing, new Branch("first-fit shelves", Shelves.firstFit(jobs, processors).stacked()));
    long distinct = Arrays.stream(relaxed.wide()).map(jobs::width).distinct().count();
    if (relaxed.wide().length < MANY_JOBS_A_WIDTH * distinct) {
      return packing;
    }
    KenyonRemila.Relaxation finer = packer.relaxFinely(jobs, processors, budget);
    return lower(packing, complete(jobs, processors, finer));
  }

  private static Branch complete(Rectangles jobs, int processors, KenyonRemila.Relaxation relaxed) {
    return new Branch(
        relaxed.fractional() == null ? "next-fit shelves" : "configurations",
        KenyonRemila.complete(jobs, processors, relaxed));
  }

  private static Branch lower(Branch first, Branch second) {
    return second.packing().height() < first.packing().height() ? second : first;
  }

  /** Where the items begin once the emptiest layer is uppermost, for split jobs to use. */
  private static long[] emptiestLayerOnTop(Rectangles items, Packing packing, int processors) {
    long[] bottoms = new long[items.count()];
    Arrays.setAll(bottoms, packing::y);
    long height = packing.height();
    Layer emptiest = emptiestLayer(items, bottoms, processors);
    for (int item = 0; item < bottoms.length; item++) {
      if (bottoms[item] >= emptiest.top()) {
        bottoms[item] -= emptiest.top() - emptiest.bottom();
      } else if (bottoms[item] >= emptiest.bottom()) {
        bottoms[item] += height - emptiest.top();
      }
    }
    return bottoms;
  }

  private static Layer emptiestLayer(Rectangles items, long[] bottoms, int processors) {
    int[] order = Orders.ascending(bottoms);
    Layer emptiest = new Layer(0, 0, 0);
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
      emptiest = idle > emptiest.idle() ? new Layer(bottom, top, idle) : emptiest;
    }
    return emptiest;
  }
}
