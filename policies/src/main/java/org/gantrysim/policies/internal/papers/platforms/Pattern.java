package org.gantrysim.policies.internal.papers.platforms;

import java.util.List;

/**
 * A configuration: the lanes that run side by side on a kind of platform, in a period. A lane runs
 * one job at a time, up to the width of its rung.
 *
 * @param lanes widest first
 */
record Pattern(int kind, int period, List<Lanes> lanes) implements MasterProgram.Variable {
  /** Some lanes of one rung. */
  record Lanes(int rung, int count) {}
}
