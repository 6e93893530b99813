package org.gantrysim.workloads.internal.formats.values;

import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.cleaning.Intake;

/** A fault in one record. The reader that catches it knows the file and the line. */
public final class Malformed extends RuntimeException {
  private final String problem;
  private final boolean skippable;

  private Malformed(String problem, boolean skippable) {
    super(problem, null, false, false);
    this.problem = problem;
    this.skippable = skippable;
  }

  public Malformed(String problem) {
    this(problem, true);
  }

  public Malformed(String field, String value, String problem) {
    this(field + " " + SafeText.quote(value) + " " + problem, true);
  }

  /** A value that is well formed but has two readings. Skipping those would bias the trace. */
  public static Malformed ambiguous(String field, String value, String problem) {
    return fatal(field + " " + SafeText.quote(value) + " " + problem);
  }

  /** A fault that skipping one line does not cure. */
  public static Malformed fatal(String problem) {
    return new Malformed(problem, false);
  }

  public String problem() {
    return problem;
  }

  /** Stops the reading, or counts the line if it may be skipped. */
  public void report(Intake intake, long line) {
    if (!skippable) {
      throw intake.refusal(line, problem);
    }
    intake.badLine(line, problem);
  }

  /**
   * The problem in a file that is no trace: the options that settle a trace's values would not
   * help.
   */
  public String problemWithoutOptions() {
    return problem().replaceFirst("(; [^;\"]*pass| \\(see) --.*", "; write it in plain seconds");
  }
}
