package org.gantrysim.policies.internal.papers.moldable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.papers.moldable.DeadlineFit.Recipe;
import org.gantrysim.policies.internal.planning.Curves;

/** The ways to order and widen the jobs that {@link BestFitSearch} tries, and changes to them. */
final class Recipes {
  /** A job is efficient on widths that add no more than this to its work. */
  private static final double EFFICIENT = 1.001;

  private static final double TOLERABLE = 1.1;

  private final Curves jobs;
  private final long bound;
  private final int[] efficientWidths;

  Recipes(Curves jobs, long bound) {
    this.jobs = jobs;
    this.bound = bound;
    efficientWidths = new int[jobs.count()];
    Arrays.setAll(efficientWidths, job -> widest(job, EFFICIENT));
  }

  /** Narrow or efficient widths; longest or largest first; and four ways to treat gaps. */
  List<Recipe> standard() {
    int[] all = Orders.identity(jobs.count());
    int[] longestFirst = Orders.descending(all, job -> Orders.key(efficientTime(job)));
    int[] largestFirst = Orders.descending(all, job -> Orders.key(jobs.leastWork(job)));
    long veryShort = (long) efficientTime(longestFirst[all.length - 1 - all.length / 20]);
    long fairlyShort = (long) efficientTime(longestFirst[all.length - 1 - all.length / 4]);
    List<Recipe> recipes = new ArrayList<>();
    for (int[] order : List.of(longestFirst, largestFirst)) {
      for (int[] floors : List.of(new int[all.length], efficientWidths)) {
        recipes.add(new Recipe(order, floors, 0, 0));
        recipes.add(new Recipe(order, floors, 1, veryShort));
        recipes.add(new Recipe(order, floors, 1, fairlyShort));
        recipes.add(new Recipe(order, floors, 0.5, 0));
      }
    }
    return recipes;
  }

  /** Swaps two jobs or moves one, or gives one another floor, or both. */
  Recipe change(Recipe recipe, long makespan, Random random) {
    int[] order = recipe.order().clone();
    int[] floors = recipe.floors().clone();
    int from = random.nextInt(order.length);
    int to = random.nextInt(order.length);
    int job = order[from];
    int kind = random.nextInt(4);
    if (kind == 0) {
      order[from] = order[to];
      order[to] = job;
    } else if (kind < 3) {
      System.arraycopy(order, from + 1, order, from, order.length - 1 - from);
      System.arraycopy(order, to, order, to + 1, order.length - 1 - to);
      order[to] = job;
    }
    if (kind >= 2) {
      floors[job] = randomFloor(job, makespan, random);
    }
    return new Recipe(order, floors, recipe.gapWeight(), recipe.reserve());
  }

  private int randomFloor(int job, long makespan, Random random) {
    if (!jobs.instance().isMoldable(job)) {
      return 0;
    }
    int narrowest = Math.max(1, jobs.narrowest(job, (double) makespan));
    int widest = (int) Math.min(jobs.processors(), widest(job, TOLERABLE) + 1L);
    return switch (random.nextInt(3)) {
      case 0 -> 0;
      case 1 -> efficientWidths[job];
      default -> narrowest + random.nextInt(Math.max(1, widest - narrowest + 1));
    };
  }

  /** The greatest width that raises the job's work, from what the bound needs, by this factor. */
  private int widest(int job, double factor) {
    int needed = jobs.narrowest(job, Math.max((double) bound, jobs.shortestTime(job)));
    return jobs.widest(job, factor * jobs.work(job, needed));
  }

  private double efficientTime(int job) {
    return jobs.time(job, efficientWidths[job]);
  }
}
