package org.gantrysim.policies.internal.toolkit.packing;

import java.util.function.Function;
import org.gantrysim.policies.internal.planning.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Packs one strip within (1 + eps) FSP + (2M + 1) hmax, where FSP is the height of the best
 * fractional packing and M bounds the number of rounded widths. Kenyon and Rémila's scheme, as
 * Algorithm 7 of Bougeret, Dutot, Jansen, Robenek and Trystram, "Multiple strip packing and
 * scheduling parallel jobs in platforms". Apart from the LP, which is solved by column generation,
 * it takes O(n log n + M^2).
 *
 * <p>Let items up to a share s of the strip be narrow, and let rounding cost a factor 1 + d. There
 * are at most 2M configurations, and filling raises each by hmax. If the narrow items all fit
 * beside them, the height is at most (1 + d) FSP / (1 - s) + 2M hmax, since the LP may stop at that
 * gap. If not, all but s of the width is covered, except for hmax in each layer and hmax once more.
 * So d is chosen to make (1 + d) / (1 - s) equal to 1 + eps.
 */
public final class KenyonRemila {
  /** No list has more items, so a larger M would say nothing. */
  private static final int MOST_GROUPS = Integer.MAX_VALUE;

  /** The LP's memory grows with the square of its rows, and it could not be solved with more. */
  private static final int MOST_ROWS = 2_000;

  /** Keeps floating-point error from pushing a whole number over to the next. */
  private static final double NOISE = 1e-9;

  /** The LP aims at this part of the gap that the guarantee allows, for a tighter bound. */
  private static final double AIM = 0.05;

  /**
   * The items by class, and the LP's solution for {@code select(wide)}. That is null when the wide
   * items are too few to group.
   *
   * @param proven false if the LP had fewer widths, or a wider gap, than the guarantee needs
   */
  public record Relaxation(
      int[] wide, int[] narrow, @Nullable FractionalPacking fractional, boolean proven) {}

  private final Grouping grouping;
  private final double loss;
  private final double narrowShare;

  /** The scheme for a final accuracy above 0 and at most 1. */
  public KenyonRemila(double eps, Grouping grouping) {
    this(grouping, grouping == Grouping.GEOMETRIC ? 2 * eps / (3 + eps) : eps / (2 + eps));
  }

  private KenyonRemila(Grouping grouping, double loss) {
    this.grouping = grouping;
    this.loss = loss;
    this.narrowShare = grouping == Grouping.GEOMETRIC ? loss / 2 : loss;
  }

  /** The scheme in which geometric grouping costs a factor 1 + loss. */
  public static KenyonRemila withLoss(double loss) {
    return new KenyonRemila(Grouping.GEOMETRIC, loss);
  }

  /** The factor of hmax in the guarantee. */
  public long additive() {
    return 2L * mostGroups() + 1;
  }

  /** M, the most widths that rounding can leave. */
  public int mostGroups() {
    double most =
        grouping == Grouping.GEOMETRIC
            ? Math.floor((3 / loss + 1) * stacks() + NOISE)
            : Math.ceil(1 / (loss * loss) - NOISE);
    return (int) Math.min(most, MOST_GROUPS);
  }

  /** The number of stacks in geometric grouping. */
  public int stacks() {
    return Math.getExponent(2 / loss) + 1;
  }

  /** Steps 1 to 3: sets the narrow items aside, rounds the wide ones, and solves the LP. */
  public Relaxation relax(Rectangles rectangles, int width, Budget budget) {
    return relax(rectangles, width, budget, wide -> group(wide, width));
  }

  /** The same without rounding if the wide items have at most M widths, which keeps the bound. */
  public Relaxation relaxFinely(Rectangles rectangles, int width, Budget budget) {
    return relax(
        rectangles,
        width,
        budget,
        wide -> {
          WidthGroups exact = WidthGroups.exact(wide);
          return exact.count() <= Math.min(mostGroups(), MOST_ROWS) ? exact : group(wide, width);
        });
  }

  private Relaxation relax(
      Rectangles rectangles,
      int width,
      Budget budget,
      Function<Rectangles, @Nullable WidthGroups> rounding) {
    rectangles.requireFit(width);
    int widestNarrow = (int) (narrowShare * width);
    int[] wide = rectangles.where(item -> rectangles.width(item) > widestNarrow);
    int[] narrow = rectangles.where(item -> rectangles.width(item) <= widestNarrow);
    WidthGroups groups = wide.length == 0 ? null : rounding.apply(rectangles.select(wide));
    if (groups == null) {
      return new Relaxation(wide, narrow, null, true);
    }
    boolean solvable = groups.count() <= MOST_ROWS;
    WidthGroups rows = solvable ? groups : WidthGroups.linear(rectangles.select(wide), MOST_ROWS);
    FractionalPacking fractional = ConfigurationLp.solve(rows, width, AIM * narrowShare, budget);
    return new Relaxation(wide, narrow, fractional, solvable && fractional.isWithin(narrowShare));
  }

  /**
   * Steps 4 and 5: fills the configurations, and packs the narrow items beside and above them. Wide
   * items too few to group go by NFDH, which then needs less than 2M hmax.
   */
  public static Packing complete(Rectangles rectangles, int width, Relaxation relaxation) {
    Rectangles wide = rectangles.select(relaxation.wide());
    FractionalPacking fractional = relaxation.fractional();
    Layers layers =
        fractional == null
            ? Shelves.nextFit(wide, width)
            : ConfigurationFilling.fill(
                wide, fractional.groups().widths(), fractional.configurations());
    Packing packing = new Packing(rectangles);
    packing.placeAll(relaxation.wide(), layers.stacked(), 0, 0, 0);
    BoxFiller narrow = new BoxFiller(packing, relaxation.narrow());
    long floor = 0;
    for (int layer = 0; layer < layers.count(); layer++) {
      narrow.fill(0, layers.width(layer), floor, width - layers.width(layer), layers.height(layer));
      floor += layers.height(layer);
    }
    narrow.fill(0, 0, floor, width, Long.MAX_VALUE);
    return packing;
  }

  private @Nullable WidthGroups group(Rectangles wide, int width) {
    if (grouping == Grouping.LINEAR) {
      return WidthGroups.linear(wide, mostGroups());
    }
    double size = wide.area().doubleValue() / width;
    long k = (long) (loss * size / ((double) stacks() * (double) wide.maxHeight()));
    return k < 2 ? null : WidthGroups.geometric(wide, width, k * wide.maxHeight());
  }
}
