package org.gantrysim.policies.internal.papers.clusters;

import java.util.stream.IntStream;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Multiples;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.solver.ConstraintModel;
import org.gantrysim.policies.internal.toolkit.solver.Status;

/**
 * Asks a solver what the paper answers by trying every guess: do the pieces fit below a horizon,
 * but for some that fit the second cluster side by side? The model is a cumulative constraint, and
 * for strips also a two-dimensional no-overlap constraint. It has no objective, so the solver stops
 * at the first layout.
 */
final class LayoutModel {
  private final ConstraintModel model = ConstraintModel.create();
  private final Rectangles pieces;
  private final long horizon;

  /** Divides every height, and is a whole number of layers; pieces start at its multiples. */
  private final long unit;

  private final int[] xs;
  private final int[] ys;
  private final int[] stays;

  /**
   * Builds the model.
   *
   * @param horizon no less than the tallest piece
   * @param movable how many pieces, from 0 on, may leave for the second cluster of the target
   */
  LayoutModel(Rectangles pieces, ClusterPair target, int movable, long horizon) {
    this.pieces = pieces;
    this.horizon = horizon;
    int count = pieces.count();
    unit = IntStream.range(0, count).mapToLong(pieces::height).reduce(0, Multiples::gcd);
    xs = new int[count];
    ys = new int[count];
    stays = new int[count];
    int[] across = new int[count];
    int[] along = new int[count];
    int[] demands = new int[count];
    for (int piece = 0; piece < count; piece++) {
      int width = pieces.width(piece);
      long height = pieces.height(piece) / unit;
      boolean mayLeave = piece < movable && width <= target.secondWidth();
      stays[piece] = mayLeave ? model.flag() : ConstraintModel.ALWAYS;
      xs[piece] = model.variable(0, target.contiguous() ? target.width() - width : 0);
      ys[piece] = model.variable(0, horizon / unit - height);
      across[piece] = model.interval(xs[piece], width, stays[piece]);
      along[piece] = model.interval(ys[piece], height, stays[piece]);
      demands[piece] = model.constant(width);
    }
    model.cumulative(along, demands, target.width());
    if (target.contiguous()) {
      model.noOverlap(across, along);
    }
    limitSecondCluster(target.secondWidth());
  }

  /** Starts the search from a layout, which may reach above the horizon. */
  void hint(Packing layout) {
    for (int piece = 0; piece < pieces.count(); piece++) {
      boolean below = layout.top(piece) <= horizon;
      if (below) {
        model.hint(xs[piece], layout.x(piece));
        model.hint(ys[piece], layout.y(piece) / unit);
      }
      if (below && stays[piece] != ConstraintModel.ALWAYS) {
        model.hint(stays[piece], 1);
      }
    }
  }

  Status solve(Budget budget) {
    return model.solve(budget);
  }

  /** The solution. The pieces for the second cluster start at the horizon. */
  Packing layout() {
    Packing layout = new Packing(pieces);
    for (int piece = 0; piece < pieces.count(); piece++) {
      boolean left = stays[piece] != ConstraintModel.ALWAYS && model.value(stays[piece]) == 0;
      long y = left ? horizon : model.value(ys[piece]) * unit;
      layout.place(piece, 0, (int) model.value(xs[piece]), y);
    }
    return layout;
  }

  private void limitSecondCluster(int secondWidth) {
    int[] optional = pieces.where(piece -> stays[piece] != ConstraintModel.ALWAYS);
    long[] widths = IntStream.of(optional).mapToLong(pieces::width).toArray();
    long total = IntStream.of(optional).mapToLong(pieces::width).sum();
    model.linear(
        IntStream.of(optional).map(piece -> stays[piece]).toArray(),
        widths,
        total - secondWidth,
        total);
  }
}
