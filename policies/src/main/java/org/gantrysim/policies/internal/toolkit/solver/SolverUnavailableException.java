package org.gantrysim.policies.internal.toolkit.solver;

import org.gantrysim.engine.PolicyException;

/** The solver's native library cannot be loaded on this machine. */
public final class SolverUnavailableException extends PolicyException {
  SolverUnavailableException(String message) {
    super(message);
  }
}
