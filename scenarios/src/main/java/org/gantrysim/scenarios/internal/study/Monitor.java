package org.gantrysim.scenarios.internal.study;

import java.nio.file.Path;

/** Where a study tells how it is getting on. */
public interface Monitor {
  /** One line of news. */
  void say(String line);

  /** Begins to follow so many runs. */
  Meter follow(int runs);

  /** Replaces what the user is told if the command is stopped from here on, as by Ctrl-C. */
  default void ifStopped(String advice) {}

  /** The advice while nothing is at work on the folder but this process. */
  static String resuming(Path out) {
    return "The finished runs are kept in " + out + "; run the same command again to resume.";
  }

  /** The progress of a number of runs. */
  interface Meter extends AutoCloseable {
    /** Counts one more run as done, from any thread. */
    void step();

    @Override
    void close();
  }
}
