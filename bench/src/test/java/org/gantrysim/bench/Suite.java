package org.gantrysim.bench;

/** A group of measurements. {@link Bench} lists them by name. */
public interface Suite {
  /** Measures, and reports the method, then the tables. */
  void run(Section section) throws Exception;
}
