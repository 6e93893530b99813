package org.gantrysim.scenarios.internal.cli;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.gantrysim.scenarios.Monitor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Reports long work on standard error, and says how to resume if a signal ends it before it closes.
 */
final class ConsoleMonitor implements Monitor, AutoCloseable {
  private final CommandSpec command;
  private final PrintWriter err;
  private final Bulletin bulletin;
  private final Set<String> warned = new HashSet<>();
  private final Thread hook = new Thread(this::sayStopped);
  private volatile @Nullable String advice;

  ConsoleMonitor(CommandSpec command) {
    this.command = command;
    this.err = command.commandLine().getErr();
    this.bulletin = new Bulletin(err);
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** A result repeats the warnings that came before it, and each is printed once. */
  @Override
  public void warn(String sentence) {
    if (warned.add(sentence)) {
      Warnings.print(command, List.of(sentence));
    }
  }

  @Override
  public void status(String line) {
    bulletin.post(seconds -> line);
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
