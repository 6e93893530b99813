package org.gantrysim.policies.internal.papers.platforms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gantrysim.policies.internal.papers.platforms.ForestRounding.Edge;
import org.gantrysim.policies.internal.papers.platforms.Pouring.Piece;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.toolkit.packing.Grouping;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.packing.WidthGroups;

/**
 * Algorithms 11 and 12. On each platform, in each period, the narrow pieces make one group, and the
 * stack of the wide ones is cut into at most M more. All the pieces that a moldable job has in one
 * group become one: of the shortest time in a wide group, and of the least work in the narrow one.
 */
final class PieceGroups {
  /**
   * A machine of the assignment problem.
   *
   * @param width no job in the group is wider
   */
  record Group(int platform, int period, int width, boolean narrow) {}

  private final AllowedWidths allowed;
  private final Curves curves;
  private final Accuracy accuracy;
  private final List<Group> groups = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();

  PieceGroups(List<Piece> pieces, AllowedWidths allowed, Accuracy accuracy) {
    this.allowed = allowed;
    this.curves = allowed.curves();
    this.accuracy = accuracy;
    Map<Long, List<Piece>> together = new TreeMap<>();
    for (Piece piece : pieces) {
      long key = (long) piece.period() << Integer.SIZE | piece.platform();
      together.computeIfAbsent(key, unused -> new ArrayList<>()).add(piece);
    }
    together.values().forEach(this::group);
  }

  /** Step 2 of Algorithm 10. */
  static PieceGroups of(FractionalSchedule schedule, Accuracy accuracy) {
    return new PieceGroups(Pouring.pieces(schedule), schedule.pooled().allowed(), accuracy);
  }

  /** By period, and then by platform. */
  List<Group> all() {
    return groups;
  }

  /** The fractions z of problem (10). */
  List<Edge> edges() {
    return edges;
  }

  private void group(List<Piece> pieces) {
    Piece any = pieces.get(0);
    int widestNarrow = accuracy.widestNarrow(allowed.instance().processors(any.platform()));
    Map<Integer, Double> narrow = new LinkedHashMap<>();
    List<Piece> wide = new ArrayList<>();
    for (Piece piece : pieces) {
      if (piece.width() > widestNarrow) {
        wide.add(piece);
      } else {
        narrow.merge(piece.job(), piece.fraction(), Double::sum);
      }
    }
    if (!narrow.isEmpty()) {
      add(new Group(any.platform(), any.period(), widestNarrow, true), narrow);
    }
    if (!wide.isEmpty()) {
      cutStack(wide);
    }
  }

  private void cutStack(List<Piece> wide) {
    Piece any = wide.get(0);
    Instance instance = allowed.instance();
    double speed = instance.park().platform(any.platform()).speed().doubleValue();
    long[] heights = new long[wide.size()];
    Arrays.setAll(heights, i -> (long) Math.ceil(length(wide.get(i)) / speed));
    Rectangles stack = Rectangles.of(wide.stream().mapToInt(Piece::width).toArray(), heights);
    WidthGroups lines = lines(stack, instance.processors(any.platform()));
    int[] order = stack.widestFirst();
    int next = 0;
    long left = heights[order[0]];
    for (int group = 0; group < lines.count(); group++) {
      Map<Integer, Double> fractions = new LinkedHashMap<>();
      for (long room = lines.height(group); room > 0; ) {
        Piece piece = wide.get(order[next]);
        long taken = Math.min(room, left);
        double part = (double) taken / (double) heights[order[next]];
        fractions.merge(piece.job(), piece.fraction() * part, Double::sum);
        room -= taken;
        left -= taken;
        if (left == 0 && ++next < order.length) {
          left = heights[order[next]];
        }
      }
      add(new Group(any.platform(), any.period(), lines.width(group), false), fractions);
    }
  }

  /** Geometric lines stay one tallest piece apart, since closer ones would only split more jobs. */
  private WidthGroups lines(Rectangles stack, int processors) {
    if (accuracy.grouping() == Grouping.LINEAR) {
      return WidthGroups.linear(stack, accuracy.mostGroups());
    }
    double size = stack.area().doubleValue() / processors;
    long unit = (long) Math.ceil(accuracy.delta() * size / accuracy.stacks());
    return WidthGroups.geometric(stack, processors, Math.max(unit, stack.maxHeight()));
  }

  private void add(Group group, Map<Integer, Double> fractions) {
    fractions.forEach(
        (job, fraction) -> {
          int width =
              group.narrow()
                  ? allowed.leanest(job, group.width())
                  : curves.fastest(job, group.width());
          double load = group.narrow() ? curves.work(job, width) : curves.time(job, width);
          edges.add(new Edge(job, groups.size(), width, load, fraction));
        });
    groups.add(group);
  }

  private double length(Piece piece) {
    return piece.fraction() * curves.time(piece.job(), piece.width());
  }
}
