package org.gantrysim.policies.internal.papers.sequential.configurations;

import java.util.Map;
import org.gantrysim.policies.internal.toolkit.packing.BinConfiguration;

/**
 * What a solver found out about a configuration program.
 *
 * @param configurations a solution, or else as much of one as was found
 */
public record Verdict(Verdict.Kind kind, Map<BinConfiguration, Integer> configurations) {
  /** Only a proof refutes a program; a solver that runs out of effort or time leaves it open. */
  public enum Kind {
    SOLVED,
    REFUTED,
    OPEN
  }

  static final Verdict REFUTED = new Verdict(Kind.REFUTED, Map.of());
  static final Verdict OPEN = new Verdict(Kind.OPEN, Map.of());

  static Verdict of(PartialSolution solution) {
    return new Verdict(solution.isComplete() ? Kind.SOLVED : Kind.OPEN, solution.chosen());
  }

  public boolean isSolved() {
    return kind == Kind.SOLVED;
  }

  public boolean isRefuted() {
    return kind == Kind.REFUTED;
  }
}
