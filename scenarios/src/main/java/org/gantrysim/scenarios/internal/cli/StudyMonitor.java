package org.gantrysim.scenarios.internal.cli;

import java.io.PrintWriter;
import org.gantrysim.scenarios.internal.study.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Reports a study on standard error, and says how to resume if a signal ends it before it closes.
 */
final class StudyMonitor implements Monitor, AutoCloseable {
  private final PrintWriter err;
  private final Thread hook = new Thread(this::sayStopped);
  private volatile @Nullable String advice;

  StudyMonitor(PrintWriter err) {
    this.err = err;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  @Override
  public void say(String line) {
    err.print(line + "\n");
    err.flush();
  }

  @Override
  public Meter follow(int runs) {
    return new RunProgress(runs, err);
  }

  @Override
  public void ifStopped(String advice) {
    this.advice = advice;
  }

  private void sayStopped() {
    if (advice != null) {
      // A terminal has a progress bar and the echo of Ctrl-C on its last line.
      say((Progress.isShown() ? "\n" : "") + "gantry: stopped. " + advice);
    }
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException stopping) {
      // The hook is already running.
    }
  }
}
