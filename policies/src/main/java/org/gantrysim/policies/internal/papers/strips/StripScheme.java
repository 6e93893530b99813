package org.gantrysim.policies.internal.papers.strips;

import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.toolkit.packing.FractionalPacking;
import org.gantrysim.policies.internal.toolkit.packing.Grouping;
import org.gantrysim.policies.internal.toolkit.packing.KenyonRemila;
import org.gantrysim.policies.internal.toolkit.packing.KenyonRemila.Relaxation;
import org.gantrysim.policies.internal.toolkit.packing.Packing;

/**
 * The asymptotic scheme for a given accuracy and number of strips: Algorithm 9 where there are
 * enough strips for it, and otherwise Algorithm 8.
 */
final class StripScheme {
  /** Theorem 5.5. */
  private static final int BALANCED_ADDITIVE = 6;

  private final int stripCount;
  private final double delta;
  private final boolean balanced;
  private final KenyonRemila oneStrip;

  StripScheme(double eps, Grouping grouping, int stripCount) {
    this.stripCount = stripCount;
    double inverse = (4 + eps) / eps;
    this.delta = 1 / inverse;
    KenyonRemila finer = KenyonRemila.withLoss(delta);
    this.balanced =
        grouping == Grouping.GEOMETRIC && stripCount > 10 * inverse * inverse * finer.stacks();
    this.oneStrip = balanced ? finer : new KenyonRemila(eps, grouping);
  }

  /** The one-strip scheme whose relaxation {@link #pack} needs. */
  KenyonRemila oneStrip() {
    return oneStrip;
  }

  /** The factor of pmax in the guarantee. Cutting shares the one strip's, and adds one. */
  long additive() {
    if (balanced) {
      return BALANCED_ADDITIVE;
    }
    return (oneStrip.additive() - 1) / stripCount + 1 + (stripCount > 1 ? 1 : 0);
  }

  /**
   * Wide items too few to group have no configurations to balance. With that many strips, cutting
   * their shelves costs only 2 pmax.
   */
  Packing pack(Strips strips, Relaxation relaxation) {
    FractionalPacking fractional = relaxation.fractional();
    if (balanced && fractional != null) {
      return BalancedConfigurations.pack(
          strips, relaxation.wide(), relaxation.narrow(), fractional, delta);
    }
    Packing single = KenyonRemila.complete(strips.items(), strips.width(), relaxation);
    return StripCut.spread(single, stripCount, 0);
  }

  /** The branch that {@link #pack} takes. Without an LP, the scheme is no more than shelves. */
  String method(Relaxation relaxation) {
    if (relaxation.fractional() != null) {
      return Incumbent.CONSTRUCTION
          + "configuration LP, "
          + (balanced ? "Algorithm 9" : stripCount == 1 ? "Algorithm 7" : "Algorithm 8");
    }
    if (relaxation.wide().length == 0) {
      return "plain NFDH, as no job is wide";
    }
    return relaxation.narrow().length == 0
        ? "plain NFDH, as the jobs are too few to group"
        : "NFDH for wide and then narrow jobs, as the wide ones are too few to group";
  }
}
