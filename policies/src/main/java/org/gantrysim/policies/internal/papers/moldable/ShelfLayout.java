package org.gantrysim.policies.internal.papers.moldable;

import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.papers.moldable.ThreeShelves.Pair;
import org.gantrysim.policies.internal.papers.moldable.ThreeShelves.Tall;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Plan;

/**
 * Turns three shelves into a plan on consecutive processors, and puts the small jobs back by next
 * fit (Jansen and Land, Lemma 9). The third shelf is on the left, the first starts at 0 beside it,
 * and the second hangs from the top.
 *
 * <p>What fits is decided on unrounded times. Starts follow the rounded ones, so a plan may pass
 * the top by a microsecond for each job on a processor.
 */
final class ShelfLayout {
  /** Neighbouring processors with the same jobs at the bottom. */
  private record Column(int first, int width, double load, long finish) {}

  private final ThreeShelves shelves;
  private final Plan plan;
  private final List<Column> columns = new ArrayList<>();
  private int used;
  private int smallJobsPlaced;

  private ShelfLayout(Curves jobs, ThreeShelves shelves) {
    this.shelves = shelves;
    this.plan = new Plan(jobs.instance());
  }

  static Plan plan(Curves jobs, ThreeShelves shelves) {
    ShelfLayout layout = new ShelfLayout(jobs, shelves);
    int thirdWidth = layout.placeBottomShelves();
    long secondWidth = shelves.second().stream().mapToLong(shelves::width).sum();
    if (layout.used > jobs.processors() || thirdWidth + secondWidth > jobs.processors()) {
      throw new IllegalStateException("the shelves are wider than the platform, against Lemma 8");
    }
    layout.addColumn(jobs.processors() - layout.used, 0, 0);
    layout.placeSecondShelfAndSmallJobs(thirdWidth);
    if (layout.smallJobsPlaced < shelves.small().size()) {
      throw new IllegalStateException("a small job found no room, against Lemma 9");
    }
    return layout.plan;
  }

  /** Places the third shelf and then the first, and returns the width of the third. */
  private int placeBottomShelves() {
    shelves.third().forEach(this::placeAlone);
    for (Pair pair : shelves.pairs()) {
      place(pair.lower(), 0, used);
      placeOnTop(pair.upper(), pair.lower());
    }
    // Riders move to the shortest hosts, so that only one host is split between the two shelves.
    List<Tall> tall = shelves.tall();
    int[] shortestFirst =
        Orders.ascending(
            Orders.identity(tall.size()), i -> Orders.key(shelves.time(tall.get(i).job())));
    List<Integer> riders = new ArrayList<>();
    for (int i : shortestFirst) {
      riders.addAll(tall.get(i).riders());
    }
    int thirdWidth = used + riders.size();
    int seated = 0;
    for (int i : shortestFirst) {
      int host = tall.get(i).job();
      int end = used + shelves.width(host);
      place(host, 0, used);
      while (used < end && seated < riders.size()) {
        placeOnTop(riders.get(seated++), host);
      }
      addColumn(end - used, shelves.time(host), plan.finish(host));
    }
    shelves.unpaired().forEach(this::placeAlone);
    return thirdWidth;
  }

  private void placeAlone(int job) {
    place(job, 0, used);
    addColumn(shelves.width(job), shelves.time(job), plan.finish(job));
  }

  private void placeOnTop(int job, int below) {
    place(job, plan.finish(below), used);
    addColumn(1, shelves.time(below) + shelves.time(job), plan.finish(job));
  }

  private void addColumn(int width, double load, long finish) {
    if (width > 0) {
      columns.add(new Column(used, width, load, finish));
      used += width;
    }
  }

  private void placeSecondShelfAndSmallJobs(int thirdWidth) {
    int column = fill(0, 0, thirdWidth, shelves.top()).nextColumn();
    int first = thirdWidth;
    for (int job : shelves.second()) {
      double ceiling = shelves.top() - shelves.time(job);
      Filled below = fill(column, first, first + shelves.width(job), ceiling);
      place(job, Math.max(below.finish(), (long) ceiling), first);
      column = below.nextColumn();
      first += shelves.width(job);
    }
    fill(column, first, used, shelves.top());
  }

  /** Where a range of processors ends among the columns, and the last finish on it. */
  private record Filled(int nextColumn, long finish) {}

  /**
   * Fills the processors from {@code from} to before {@code to}, which begin in the given column.
   */
  private Filled fill(int firstColumn, int from, int to, double ceiling) {
    long finish = 0;
    int at = firstColumn;
    for (int processor = from; processor < to; ) {
      Column column = columns.get(at);
      int end = column.first() + column.width();
      finish = Math.max(finish, column.finish());
      // Once a job does not fit, it fits on none of the column's other processors either.
      for (; processor < Math.min(end, to) && nextFits(column.load(), ceiling); processor++) {
        finish = Math.max(finish, fillProcessor(processor, column, ceiling));
      }
      processor = end;
      at += end <= to ? 1 : 0;
    }
    return new Filled(at, finish);
  }

  private long fillProcessor(int processor, Column column, double ceiling) {
    double load = column.load();
    long finish = column.finish();
    while (nextFits(load, ceiling)) {
      int job = shelves.small().get(smallJobsPlaced++);
      place(job, finish, processor);
      load += shelves.time(job);
      finish = plan.finish(job);
    }
    return finish;
  }

  private boolean nextFits(double load, double ceiling) {
    return smallJobsPlaced < shelves.small().size()
        && load + shelves.time(shelves.small().get(smallJobsPlaced)) <= ceiling;
  }

  private void place(int job, long start, int firstProcessor) {
    plan.place(job, 0, start, shelves.width(job), firstProcessor);
  }
}
