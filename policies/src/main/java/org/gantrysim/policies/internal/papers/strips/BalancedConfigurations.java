package org.gantrysim.policies.internal.papers.strips;

import java.util.ArrayList;
import java.util.List;
import org.gantrysim.policies.internal.toolkit.packing.BoxFiller;
import org.gantrysim.policies.internal.toolkit.packing.Configuration;
import org.gantrysim.policies.internal.toolkit.packing.ConfigurationFilling;
import org.gantrysim.policies.internal.toolkit.packing.FractionalPacking;
import org.gantrysim.policies.internal.toolkit.packing.Layers;
import org.gantrysim.policies.internal.toolkit.packing.Packing;

/**
 * Steps 5 and 6 of Algorithm 9, for so many strips that each needs only two configurations: one as
 * high as the fractional packing's average, and one stripe of delta times that height.
 */
final class BalancedConfigurations {
  /** A part of a configuration, and its strip. */
  record Piece(Configuration configuration, int strip) {}

  private BalancedConfigurations() {}

  /** Packs the wide items as the LP says, and the narrow ones beside and above them. */
  static Packing pack(
      Strips strips, int[] wide, int[] narrow, FractionalPacking fractional, double delta) {
    List<Piece> pieces = balance(fractional, strips.count(), delta);
    Layers layers =
        ConfigurationFilling.fill(
            strips.items().select(wide),
            fractional.groups().widths(),
            pieces.stream().map(Piece::configuration).toList());
    int[] stripOf = pieces.stream().mapToInt(Piece::strip).toArray();
    long[] floors = new long[layers.count()];
    long[] tops = new long[strips.count()];
    for (int layer = 0; layer < layers.count(); layer++) {
      floors[layer] = tops[stripOf[layer]];
      tops[stripOf[layer]] += layers.height(layer);
    }
    Packing packing = new Packing(strips.items());
    copy(wide, layers.arranged(stripOf, floors), packing, 0);

    long ceiling = packing.height();
    BoxFiller filler = new BoxFiller(packing, narrow);
    for (int layer = 0; layer < layers.count(); layer++) {
      int x = layers.width(layer);
      filler.fill(stripOf[layer], x, floors[layer], strips.width() - x, layers.height(layer));
    }
    for (int strip = 0; strip < strips.count(); strip++) {
      filler.fill(strip, 0, tops[strip], strips.width(), ceiling - tops[strip]);
    }
    int[] rest = filler.remaining();
    copy(rest, BalancedShelves.pack(strips.select(rest)), packing, ceiling);
    return packing;
  }

  /**
   * Lemma 5.2: a configuration gets as many strips as it fills to the average height, and what is
   * left of it is cut into stripes. Those go one to a strip, the empty strips first.
   */
  static List<Piece> balance(FractionalPacking fractional, int strips, double delta) {
    long average = (fractional.height() - 1) / strips + 1;
    long stripe = (long) Math.ceil(delta * (double) average);
    List<Piece> pieces = new ArrayList<>();
    for (Configuration configuration : fractional.configurations()) {
      for (long left = configuration.height(); left >= average; left -= average) {
        pieces.add(new Piece(configuration.withHeight(average), pieces.size()));
      }
    }
    int strip = strips;
    for (Configuration configuration : fractional.configurations()) {
      for (long left = configuration.height() % average; left > 0; left -= stripe) {
        pieces.add(new Piece(configuration.withHeight(Math.min(left, stripe)), --strip));
      }
    }
    return pieces;
  }

  private static void copy(int[] items, Packing part, Packing whole, long floor) {
    for (int i = 0; i < items.length; i++) {
      whole.place(items[i], part.strip(i), part.x(i), floor + part.y(i));
    }
  }
}
