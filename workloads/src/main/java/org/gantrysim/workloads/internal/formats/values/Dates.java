package org.gantrysim.workloads.internal.formats.values;

import static org.gantrysim.workloads.internal.formats.values.Numbers.NOT_PLAIN;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.workloads.internal.cleaning.JobRecord;
import org.gantrysim.workloads.internal.cleaning.WallClock;
import org.gantrysim.workloads.internal.text.Row;
import org.jspecify.annotations.Nullable;

/**
 * Reads the dates of one file as microseconds from 1970. A date without an offset is in the zone
 * that the user gives, or else UTC, so that a result never depends on where it is computed.
 */
public final class Dates {
  public static final int ISO_LENGTH = "2025-04-03T12:30:00".length();

  private final boolean orderGiven;
  private final @Nullable WallClock clock;
  private @Nullable Boolean dayFirst;

  public Dates(@Nullable Boolean dayFirst, @Nullable ZoneId zone) {
    this.clock = zone == null ? null : new WallClock(zone);
    this.orderGiven = dayFirst != null;
    this.dayFirst = dayFirst;
  }

  /** The value of an option as a date, or -1 if it does not start with a year. */
  public static long ofOption(String option, String text) {
    if (!text.matches("\\d{4}-\\d\\d-\\d\\d.*")) {
      return JobRecord.ABSENT;
    }
    try {
      long time = new Dates(null, null).parse(text, option, new JobRecord());
      if (time < 0) {
        throw new Malformed(option, text, "is not a date from 1970 on, such as 2025-04-03T12:30");
      }
      return time;
    } catch (Malformed fault) {
      throw new InputException(fault.problem());
    }
  }

  /** The time of a date without an offset, such as {@link #plain} reads. */
  public long inZone(long shown) {
    return clock == null ? shown : clock.earliest(shown);
  }

  /** Whether a date ends in an offset, or says that it is UTC. */
  public static boolean hasOffset(String text) {
    Matcher date = DateSyntax.DATE.matcher(text);
    return date.matches() && hasOffset(date);
  }

  private static boolean hasOffset(Matcher date) {
    return date.group("utc") != null || date.group("offset") != null;
  }

  /** The fast path for {@code 2025-04-03T12:30:00}, with a T or a space, as if it were UTC. */
  public static long plain(Row row, int field) {
    byte[] b = row.bytes();
    int at = row.from(field);
    if (row.to(field) - at != ISO_LENGTH
        || b[at + 4] != '-'
        || b[at + 7] != '-'
        || (b[at + 10] != 'T' && b[at + 10] != ' ')
        || b[at + 13] != ':'
        || b[at + 16] != ':') {
      return NOT_PLAIN;
    }
    int century = twoDigits(b, at, 99);
    int year = twoDigits(b, at + 2, 99);
    int month = twoDigits(b, at + 5, 12);
    int day = twoDigits(b, at + 8, 31);
    int hour = twoDigits(b, at + 11, 23);
    int minute = twoDigits(b, at + 14, 59);
    int second = twoDigits(b, at + 17, 59);
    if ((century | year | (month - 1) | (day - 1) | hour | minute | second) < 0) {
      return NOT_PLAIN;
    }
    year += 100 * century;
    if (day > 28 && day > Month.of(month).length(Year.isLeap(year))) {
      return NOT_PLAIN;
    }
    long seconds = 3600L * hour + 60L * minute + second;
    return LocalDate.of(year, month, day).toEpochDay() * Time.DAY + seconds * Time.SECOND;
  }

  /** The two digits at a place, or -1 if they are something else or above {@code largest}. */
  static int twoDigits(byte[] bytes, int at, int largest) {
    int value = 10 * (bytes[at] - '0') + (bytes[at + 1] - '0');
    return Numbers.isDigit(bytes[at]) && Numbers.isDigit(bytes[at + 1]) && value <= largest
        ? value
        : -1;
  }

  public static boolean looksLikeDate(String text) {
    Matcher date = DateSyntax.DATE.matcher(text);
    return date.matches() && !isNumber(date);
  }

  /** Learns the order of day and month from a value that allows only one. */
  public void observe(String text) {
    Matcher date = DateSyntax.DATE.matcher(text);
    if (dayFirst == null && date.matches() && isDayAndMonth(date)) {
      int first = Integer.parseInt(date.group(1));
      int second = Integer.parseInt(date.group(3));
      if (first > 12 != second > 12) {
        dayFirst = first > 12;
      }
    }
  }

  /** A date in any usual notation, or {@code NOT_PLAIN} if the text does not look like one. */
  public long parse(String text, String name, JobRecord record) {
    Matcher date = DateSyntax.DATE.matcher(text);
    if (!date.matches() || isNumber(date)) {
      return NOT_PLAIN;
    }
    try {
      long time = day(date, name).toEpochDay() * Time.DAY;
      if (date.group("hour") != null) {
        time += timeOfDay(date).toSecondOfDay() * Time.SECOND;
      }
      if (date.group("fraction") != null) {
        BigDecimal fraction = new BigDecimal("." + date.group("fraction"));
        time += Numbers.time(fraction, Time.SECOND, name, text, record);
      }
      if (date.group("offset") != null) {
        time -= ZoneOffset.of(date.group("offset")).getTotalSeconds() * Time.SECOND;
      }
      return hasOffset(date) ? time : inZone(time);
    } catch (DateTimeException | NumberFormatException e) {
      String order =
          dayFirst == null ? "" : dayFirst ? " with the day first" : " with the month first";
      throw new Malformed(name, text, "is not a valid date" + (isDayAndMonth(date) ? order : ""));
    }
  }

  /** Whether this is a number in groups of thousands, such as 1.234.567 or 1 234 567. */
  private static boolean isNumber(Matcher date) {
    return date.group(3).length() == 3 && Numbers.isDigit(date.group(3).charAt(0));
  }

  private static boolean isDayAndMonth(Matcher date) {
    return date.group(1).length() <= 2 && date.group(3).length() <= 2;
  }

  private LocalDate day(Matcher date, String name) {
    String first = date.group(1);
    String second = date.group(3);
    String third = date.group(4);
    if (!Numbers.isDigit(first.charAt(0))) {
      return LocalDate.of(year(third), month(first), Integer.parseInt(second));
    }
    if (first.length() == 4) {
      return LocalDate.of(year(first), month(second), Integer.parseInt(third));
    }
    if (!orderGiven && mayStartWithYear(date)) {
      throw Malformed.ambiguous(
          name,
          date.group(),
          "may have the year first or last; write it with four digits, or if it is last, pass --date-order dmy or --date-order mdy");
    }
    boolean startsWithDay = !isDayAndMonth(date) || isDayFirst(date, name);
    return startsWithDay
        ? LocalDate.of(year(third), month(second), Integer.parseInt(first))
        : LocalDate.of(year(third), month(first), Integer.parseInt(second));
  }

  /** Whether this could be an ISO date without its century, such as 25-04-03. */
  private static boolean mayStartWithYear(Matcher date) {
    return isDayAndMonth(date)
        && date.group(2).equals("-")
        && date.group(1).length() == 2
        && Integer.parseInt(date.group(3)) <= 12
        && Integer.parseInt(date.group(4)) <= 31;
  }

  private boolean isDayFirst(Matcher date, String name) {
    if (dayFirst == null) {
      observe(date.group());
    }
    if (dayFirst == null && date.group(2).startsWith(".")) {
      dayFirst = true; // Nobody writes the month first with dots.
    }
    if (dayFirst != null) {
      return dayFirst;
    }
    int first = Integer.parseInt(date.group(1));
    if (first > 12 || first == Integer.parseInt(date.group(3))) {
      return true;
    }
    throw Malformed.ambiguous(
        name,
        date.group(),
        "may have the day or the month first; pass --date-order dmy or --date-order mdy");
  }

  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    if (digits.length() == 2) {
      return year + (year < 70 ? 2000 : 1900);
    }
    if (digits.length() != 4) {
      throw new DateTimeException(digits);
    }
    return year;
  }

  private static int month(String text) {
    for (Month month : Month.values()) {
      if (month.name().startsWith(text.toUpperCase(Locale.ROOT))) {
        return month.getValue();
      }
    }
    return Integer.parseInt(text);
  }

  private static LocalTime timeOfDay(Matcher date) {
    int hour = Integer.parseInt(date.group("hour"));
    String half = date.group("half");
    if (half != null) {
      if (hour > 12) {
        throw new DateTimeException(half);
      }
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    String second = date.group("second");
    return LocalTime.of(
        hour,
        Integer.parseInt(date.group("minute")),
        second == null ? 0 : Integer.parseInt(second));
  }

  /** Holds the pattern, so that a file of plain dates does not compile it. */
  private static final class DateSyntax {
    static final Pattern DATE =
        Pattern.compile(
            "(\\d{4}|\\d\\d?|[a-z]{3,9})(\\. |[-/. ])(\\d{1,3}|[a-z]{3,9})(?:[.,] |[-/. ])(\\d{1,4})"
                + "(?:(?:T|,? {1,3})(?<hour>\\d\\d?):(?<minute>\\d\\d)"
                + "(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,12}))?)?(?: ?(?<half>[ap])m)?"
                + " ?(?<utc>Z|UTC|GMT)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?)?",
            Pattern.CASE_INSENSITIVE);
  }
}
