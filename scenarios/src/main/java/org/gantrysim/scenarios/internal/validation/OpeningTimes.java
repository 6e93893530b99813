package org.gantrysim.scenarios.internal.validation;

import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.Holds;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;

/** Checks that no job starts during its hold, or in hours that are closed to it. */
record OpeningTimes(Site site, Workload jobs) {
  private static final int MINUTES_IN_DAY = 24 * 60;

  void check(Run run, long tolerance, Consumer<String> faults) {
    String starts = "starts at " + Time.seconds(run.start());
    Holds holds = site.holds();
    long delay = holds == null ? 0 : holds.delay(jobs, run.job());
    if (delay > 0 && run.start() < run.release() + delay - tolerance) {
      faults.accept(starts + ", but is held until " + Time.seconds(run.release() + delay));
    }
    ZonedDateTime timeZero = site.timeZero();
    if (timeZero == null) {
      return;
    }
    long limit =
        jobs.timeLimit(run.job()) > 0 ? jobs.timeLimit(run.job()) : jobs.estimate(run.job());
    Partition partition = run.berth().partition();
    for (ClosedHours hours : site.hours()) {
      if (hours.concerns(
              limit,
              jobs.width(run.job()),
              partition == null ? jobs.partition(run.job()) : partition.name(),
              jobs.qos(run.job()))
          && LongStream.of(-tolerance, 0, tolerance)
              .allMatch(off -> isClosed(hours, date(timeZero, run.start() + off)))) {
        String shown =
            DateTimeFormatter.ofPattern("EEEE HH:mm", Locale.ENGLISH)
                .format(date(timeZero, run.start()));
        faults.accept(starts + ", on " + shown + ", when the site is closed to its class of jobs");
        return;
      }
    }
  }

  private static ZonedDateTime date(ZonedDateTime timeZero, long time) {
    return timeZero.plusSeconds(time / Time.SECOND).plusNanos(time % Time.SECOND * 1000);
  }

  private static boolean isClosed(ClosedHours hours, ZonedDateTime date) {
    int minute =
        (date.getDayOfWeek().getValue() - 1) * MINUTES_IN_DAY + date.get(ChronoField.MINUTE_OF_DAY);
    return hours.closed().stream().anyMatch(span -> span.from() <= minute && minute < span.to());
  }
}
