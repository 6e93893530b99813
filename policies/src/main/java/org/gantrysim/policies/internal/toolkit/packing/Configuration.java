package org.gantrysim.policies.internal.toolkit.packing;

/**
 * Slots side by side, all of one height.
 *
 * @param counts the number of slots for each group of widths; never changed
 */
public record Configuration(int[] counts, long height) {
  /** Checks that the height is positive. */
  public Configuration {
    if (height <= 0) {
      throw new IllegalArgumentException("a configuration of height " + height);
    }
  }

  public Configuration withHeight(long newHeight) {
    return new Configuration(counts, newHeight);
  }
}
