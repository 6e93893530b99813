package org.gantrysim.policies.internal.toolkit.packing;

import java.util.List;

/**
 * Turns a fractional packing into a real one. The slots are visited widest first, and each takes
 * the widest items left until it is full, the last of them sticking out. So the items are used up
 * at least as fast as the fractional packing uses them, and each is no wider than its slot.
 */
public final class ConfigurationFilling {
  private ConfigurationFilling() {}

  /**
   * Fills each configuration into a layer, which is less than the tallest item higher than it.
   *
   * @param slotWidths the width of each group's slots, decreasing
   * @param configurations for every w, their slots of width w or more must together be as high as
   *     the items of width w or more
   */
  public static Layers fill(
      Rectangles rectangles, int[] slotWidths, List<Configuration> configurations) {
    Layers layers = new Layers(rectangles);
    configurations.forEach(configuration -> layers.open());
    int[] order = rectangles.widestFirst();
    int next = 0;
    for (int group = 0; group < slotWidths.length && next < order.length; group++) {
      if (rectangles.width(order[next]) > slotWidths[group]) {
        break;
      }
      for (int layer = 0; layer < configurations.size(); layer++) {
        Configuration configuration = configurations.get(layer);
        for (int slot = 0; slot < configuration.counts()[group] && next < order.length; slot++) {
          // A slot is only as wide as its first item, which leaves more room for narrow items.
          int x = layers.width(layer);
          long y = 0;
          while (y < configuration.height() && next < order.length) {
            layers.place(order[next], layer, x, y);
            y += rectangles.height(order[next++]);
          }
        }
      }
    }
    if (next < order.length) {
      throw new IllegalArgumentException(
          "the configurations have no room for an item of width " + rectangles.width(order[next]));
    }
    return layers;
  }
}
