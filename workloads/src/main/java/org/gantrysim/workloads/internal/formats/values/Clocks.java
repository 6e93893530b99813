package org.gantrysim.workloads.internal.formats.values;

import static org.gantrysim.workloads.internal.formats.values.Numbers.NOT_PLAIN;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gantrysim.engine.Time;
import org.gantrysim.workloads.internal.cleaning.JobRecord;
import org.gantrysim.workloads.internal.text.Row;
import org.jspecify.annotations.Nullable;

/** Reads durations that are written like a clock: {@code [D-]HH:MM:SS}, or only two parts. */
public final class Clocks {
  private static final int MOST_DIGITS = 7;

  private Clocks() {}

  /** The fast path for {@code [D-]HH:MM:SS}. */
  public static long plain(Row row, int field) {
    byte[] bytes = row.bytes();
    int from = row.from(field);
    int hours = row.to(field) - "HH:MM:SS".length();
    if (hours < from || bytes[hours + 2] != ':' || bytes[hours + 5] != ':') {
      return NOT_PLAIN;
    }
    boolean withDays = hours > from && hours - from <= MOST_DIGITS && bytes[hours - 1] == '-';
    long days = hours == from ? 0 : withDays ? Row.digits(bytes, from, hours - 1) : -1;
    int hour = Dates.twoDigits(bytes, hours, 99);
    int minute = Dates.twoDigits(bytes, hours + 3, 59);
    int second = Dates.twoDigits(bytes, hours + 6, 59);
    return (days | hour | minute | second) < 0
        ? NOT_PLAIN
        : days * Time.DAY + hour * Time.HOUR + minute * Time.MINUTE + second * Time.SECOND;
  }

  /**
   * A duration in any clock notation, or {@code NOT_PLAIN} if the text is something else.
   *
   * @param shortIsHours whether 1:30 is an hour and a half, or null if nobody has said
   */
  public static long parse(
      String text, String name, @Nullable Boolean shortIsHours, JobRecord record) {
    Matcher clock = ClockSyntax.CLOCK.matcher(text);
    if (!clock.matches()) {
      return NOT_PLAIN;
    }
    String days = clock.group(1);
    String fraction = clock.group(5);
    long value = 60 * Long.parseLong(clock.group(2)) + Long.parseLong(clock.group(3));
    if (clock.group(4) != null) {
      value = 60 * value + Long.parseLong(clock.group(4));
    } else if (fraction == null && days == null && shortIsHours == null) {
      throw Malformed.ambiguous(
          name,
          text,
          "may be minutes and seconds, or hours and minutes; pass --short-times mm:ss or --short-times hh:mm");
    } else if (fraction == null && (days != null || Boolean.TRUE.equals(shortIsHours))) {
      value *= 60;
    }
    long seconds = value + (days == null ? 0 : Long.parseLong(days) * (Time.DAY / Time.SECOND));
    BigDecimal exact = new BigDecimal(seconds + (fraction == null ? "" : "." + fraction));
    return Numbers.time(exact, Time.SECOND, name, text, record);
  }

  /** Holds the pattern, so that a file of plain durations does not compile it. */
  private static final class ClockSyntax {
    static final Pattern CLOCK =
        Pattern.compile(
            "(?:(\\d{1,12})(?:-|d ?| days?,? ))?(\\d{1,12}):([0-5]\\d)(?::([0-5]\\d))?(?:[.,](\\d{1,12}))?");
  }
}
