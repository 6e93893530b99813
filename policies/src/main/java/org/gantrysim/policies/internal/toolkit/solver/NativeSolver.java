package org.gantrysim.policies.internal.toolkit.solver;

import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;

/** Loads OR-Tools' native library, once, when a planner first needs it. */
public final class NativeSolver {
  private NativeSolver() {}

  public static boolean isAvailable() {
    return Attempt.FAULT.isEmpty();
  }

  static void require() {
    if (!isAvailable()) {
      throw new SolverUnavailableException(
          "this planner needs the OR-Tools solver, whose native library cannot be loaded on "
              + System.getProperty("os.name")
              + " "
              + System.getProperty("os.arch")
              + " ("
              + Attempt.FAULT
              + "). It is unpacked into java.io.tmpdir, which must allow programs to run."
              + " The queue policies, widest-first and auto work without it.");
    }
  }

  private static final class Attempt {
    static final String FAULT = load();

    private static String load() {
      try {
        Loader.loadNativeLibraries();
        // The loader hides some failures, so a native call has to show that it worked.
        return OrToolsVersion.getMajorNumber() > 0 ? "" : "it has no version";
      } catch (RuntimeException | LinkageError e) {
        return e.getClass().getSimpleName() + ": " + e.getMessage();
      }
    }
  }
}
