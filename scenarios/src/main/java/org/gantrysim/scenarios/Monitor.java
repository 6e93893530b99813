package org.gantrysim.scenarios;

/** Hears how a comparison, a sizing or a study is getting on. Override what you want to know. */
public interface Monitor {
  /** A reason to doubt the input, as soon as it is known. The result has it too. */
  default void warn(String sentence) {}

  /** One line of news, such as how many runs are stored already. */
  default void say(String line) {}

  /** What is under way, where the end is not known. It comes often, and from any thread. */
  default void status(String line) {}

  /** Begins to follow so many runs. */
  default Meter follow(int runs) {
    return () -> {};
  }

  /** What the user should be told if the program is stopped from here on, as by Ctrl-C. */
  default void ifStopped(String advice) {}

  /** The progress of a number of runs. */
  interface Meter extends AutoCloseable {
    /** Counts one more run as done, from any thread. */
    void step();

    @Override
    default void close() {}
  }
}
