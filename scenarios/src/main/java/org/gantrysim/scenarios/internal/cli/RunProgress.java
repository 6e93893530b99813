package org.gantrysim.scenarios.internal.cli;

import java.io.PrintWriter;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.Monitor;

/** The runs done and the time left: a bar on a terminal, and a line now and then in a log. */
final class RunProgress implements Monitor.Meter {
  private final long total;
  private final Progress bar;
  private final Bulletin log;
  private long done;

  RunProgress(long total, PrintWriter err) {
    this.total = total;
    this.bar = Progress.of("runs", total);
    this.log = new Bulletin(err);
  }

  @Override
  public synchronized void step() {
    long count = ++done;
    bar.accept(count);
    if (!Progress.isShown() && count < total) {
      log.post(seconds -> line(count, total, seconds));
    }
  }

  static String line(long done, long total, double seconds) {
    String left =
        done == 0
            ? ""
            : ", about " + Phrases.duration(Math.ceil(seconds / done * (total - done))) + " left";
    return Phrases.count(done) + " of " + Phrases.count(total, "run") + " done" + left;
  }

  @Override
  public void close() {
    bar.close();
  }
}
