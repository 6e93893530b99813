package org.gantrysim.policies.internal.papers.platforms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gantrysim.policies.internal.papers.platforms.IntegralAssignment.Load;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.Skyline;

/**
 * Step 6 of Algorithm 10: the jobs that rounding left split are laid on top, longest first, each as
 * low as it goes. The guarantee needs each on the platform that rounding gave it, so they move to
 * others only if the period then ends sooner.
 */
final class SplitJobs {
  private record Split(int job, int platform, long duration) {}

  private record Place(int job, int platform, int first, long start, long finish) {}

  private final Instance instance;
  private final int[] widths;
  private final Skyline[] skylines;
  private final List<Place> places = new ArrayList<>();
  private long height;

  private SplitJobs(Instance instance, int[] widths, Skyline[] below) {
    this.instance = instance;
    this.widths = widths;
    skylines = Arrays.stream(below).map(Skyline::copy).toArray(Skyline[]::new);
    height = Arrays.stream(below).mapToLong(Skyline::height).max().orElseThrow();
  }

  /** Adds the split jobs of a period's loads to the plan, and returns the outlines above them. */
  static Skyline[] layOnTop(Plan plan, List<Load> loads, int[] widths, Skyline[] below) {
    SplitJobs staying = new SplitJobs(plan.instance(), widths, below);
    SplitJobs moving = new SplitJobs(plan.instance(), widths, below);
    for (Split split : longestFirst(plan.instance(), loads, widths)) {
      staying.lay(staying.lowest(split.job(), split.platform()));
      moving.lay(moving.elsewhereIfLast(moving.lowest(split.job(), split.platform())));
    }
    SplitJobs lower = moving.height < staying.height ? moving : staying;
    for (Place place : lower.places) {
      plan.place(place.job(), place.platform(), place.start(), widths[place.job()], place.first());
    }
    return lower.skylines;
  }

  private static List<Split> longestFirst(Instance instance, List<Load> loads, int[] widths) {
    List<Split> splits = new ArrayList<>();
    for (Load load : loads) {
      for (int job : load.split()) {
        long duration = instance.duration(job, load.platform(), widths[job]);
        splits.add(new Split(job, load.platform(), duration));
      }
    }
    splits.sort(Comparator.comparingLong(split -> -split.duration()));
    return splits;
  }

  private Place lowest(int job, int platform) {
    Skyline.Spot spot = skylines[platform].lowest(widths[job]);
    long start = Math.max(spot.time(), instance.release(job));
    long finish = start + instance.duration(job, platform, widths[job]);
    return new Place(job, platform, spot.first(), start, finish);
  }

  /** A job that would end last of all goes wherever it ends first. */
  private Place elsewhereIfLast(Place given) {
    Place best = given;
    for (int other = 0; given.finish() > height && other < skylines.length; other++) {
      if (instance.processors(other) >= widths[given.job()]) {
        Place there = lowest(given.job(), other);
        best = there.finish() < best.finish() ? there : best;
      }
    }
    return best;
  }

  private void lay(Place place) {
    skylines[place.platform()].raise(place.first(), widths[place.job()], place.finish());
    height = Math.max(height, place.finish());
    places.add(place);
  }
}
