package org.gantrysim.engine.testing;

/** How many random inputs a slow test tries: the first third, and all under {@code -Ptagged}. */
public final class Tries {
  private static final boolean ALL = Boolean.getBoolean("gantry.allTries");

  private Tries() {}

  public static int of(int all) {
    return ALL ? all : (all + 2) / 3;
  }

  /** The same, but never so few that a test would miss one of its {@code kinds} of input. */
  public static int of(int all, int kinds) {
    return Math.max(of(all), Math.min(all, kinds));
  }
}
