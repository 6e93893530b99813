package org.gantrysim.bench;

/** A group of measurements. {@code bench/run NAME} finds the class {@code NameSuite}. */
public interface Suite {
  /** Measures, and writes a section of the performance page: the method, then the tables. */
  void run(Section section) throws Exception;
}
