package org.gantrysim.policies.internal.papers.platforms;

import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Instance;

/**
 * The widths that the linear program tells apart, called rungs. While the jobs have few widths,
 * each is a rung. Otherwise a job is rounded up to the next rung for the schedule, and down for the
 * lower bound, so the gap between the two shows what the rounding costs.
 */
final class WidthLadder {
  /** Up to this many jobs abreast, no job is rounded past the width at which one fewer fits. */
  private static final int MOST_ABREAST = 4;

  private final int[] widths;
  private final boolean exact;

  /** About {@code rungs} rungs for the rigid jobs, and as many again for the moldable ones. */
  WidthLadder(Curves curves, int[] leanest, int rungs) {
    Instance instance = curves.instance();
    TreeMap<Integer, Double> stack = new TreeMap<>();
    int useful = 0;
    for (int job = 0; job < instance.size(); job++) {
      stack.merge(leanest[job], curves.time(job, leanest[job]), Double::sum);
      SpeedUp curve = instance.speedUp(job);
      if (curve != null) {
        useful =
            Math.max(useful, curve.tableLength() > 0 ? curve.tableLength() : Integer.MAX_VALUE);
      }
    }
    useful = Math.min(useful, instance.park().widest());
    NavigableSet<Integer> chosen = new TreeSet<>();
    chosen.addAll(stack.size() <= rungs ? stack.keySet() : groupTops(stack, rungs));
    addGrid(chosen, useful, rungs);
    for (int size : instance.park().sizes()) {
      for (int abreast = 1; abreast <= Math.min(size, MOST_ABREAST); abreast++) {
        int limit = size / abreast;
        Integer widest = limit <= useful ? Integer.valueOf(limit) : stack.floorKey(limit);
        if (widest != null) {
          chosen.add(widest);
        }
      }
    }
    widths = chosen.stream().mapToInt(Integer::intValue).toArray();
    exact = stack.size() <= rungs && useful <= rungs;
  }

  int count() {
    return widths.length;
  }

  /** Widths increase with the rung. */
  int width(int rung) {
    return widths[rung];
  }

  /** Whether no width that a job could use is rounded. */
  boolean isExact() {
    return exact;
  }

  /** The lowest rung that is at least this wide. */
  int above(int width) {
    int at = Arrays.binarySearch(widths, width);
    return at < 0 ? ~at : at;
  }

  /** The highest rung that is at most this wide, or -1. */
  int below(int width) {
    int at = Arrays.binarySearch(widths, width);
    return at < 0 ? ~at - 1 : at;
  }

  /** Cuts the stack, from its widest end, into groups of about equal area after rounding. */
  private static NavigableSet<Integer> groupTops(NavigableMap<Integer, Double> stack, int groups) {
    double share =
        stack.entrySet().stream().mapToDouble(row -> row.getKey() * row.getValue()).sum() / groups;
    NavigableSet<Integer> tops = new TreeSet<>();
    double height = 0;
    for (Map.Entry<Integer, Double> row : stack.descendingMap().entrySet()) {
      if (tops.isEmpty() || tops.first() * (height + row.getValue()) > share) {
        tops.add(row.getKey());
        height = 0;
      }
      height += row.getValue();
    }
    return tops;
  }

  /** Widths from 1 to {@code useful}: all of them if they are few, or else a geometric series. */
  private static void addGrid(NavigableSet<Integer> chosen, int useful, int rungs) {
    int width = 0;
    for (int left = rungs; width < useful; left--) {
      double next = width == 0 ? 1 : width * StrictMath.pow(useful / (double) width, 1.0 / left);
      width = left == 1 ? useful : Math.max(width + 1, (int) next);
      chosen.add(width);
    }
  }
}
