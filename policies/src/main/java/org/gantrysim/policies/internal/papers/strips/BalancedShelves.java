package org.gantrysim.policies.internal.papers.strips;

import com.google.auto.service.AutoService;
import java.util.Arrays;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Incumbent;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.MinTree;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.Layers;
import org.gantrysim.policies.internal.toolkit.packing.Packing;
import org.gantrysim.policies.internal.toolkit.packing.Shelves;

/**
 * Plans rigid jobs on identical platforms in O(n log n): each next-fit shelf goes on the strip that
 * is lowest so far. Bougeret et al., Algorithm 2. The strips end within pmax of each other.
 *
 * <p>If no job is wider than a share s of a platform, the shelves are together at most r area /
 * width + pmax high, with r = min(2, 1 / (1 - s)). The last one to end starts no higher than the
 * others' average, which gives r OPT + pmax: one pmax less than Theorem 2.5 states.
 */
@AutoService(PolicyProvider.class)
public final class BalancedShelves extends StripProvider {
  public BalancedShelves() {
    super(
        new Listing(
            "balanced-shelves",
            "Shelves of jobs, each on the platform that is free first. Best for narrow jobs.",
            "min(2, m / (m - w)) OPT + pmax on identical platforms of m processors, for jobs up to w wide",
            PAPER + ", Algorithm 2"));
  }

  @Override
  public Guarantee guarantee(Instance batch, PlannerSettings settings) {
    int width = batch.processors(0);
    int widest = Arrays.stream(batch.widths()).max().orElseThrow();
    return Guarantee.ratio(
            2L * widest >= width ? BigFraction.of(2) : BigFraction.of(width, width - widest))
        .plusPmax(1);
  }

  @Override
  public void construct(Incumbent best) {
    best.offerProven("balanced shelves", pack(Strips.of(best.batch())).toPlan(best.batch(), true));
  }

  static Packing pack(Strips strips) {
    return balance(Shelves.nextFit(strips.items(), strips.width()), strips.count());
  }

  /** Puts each shelf in turn on the lowest strip, the first of them on a tie. */
  static Packing balance(Layers shelves, int strips) {
    int used = Math.min(strips, shelves.count());
    MinTree heights = new MinTree(used);
    for (int strip = 0; strip < used; strip++) {
      heights.set(strip, 0);
    }
    int[] stripOf = new int[shelves.count()];
    long[] floors = new long[shelves.count()];
    for (int shelf = 0; shelf < shelves.count(); shelf++) {
      floors[shelf] = heights.min();
      stripOf[shelf] = heights.firstAtMost(floors[shelf]);
      heights.set(stripOf[shelf], floors[shelf] + shelves.height(shelf));
    }
    return shelves.arranged(stripOf, floors);
  }
}
