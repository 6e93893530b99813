package org.gantrysim.workloads.internal.formats.tables;

import static org.gantrysim.workloads.internal.cleaning.JobRecord.ABSENT;
import static org.gantrysim.workloads.internal.formats.values.Numbers.NOT_PLAIN;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.workloads.internal.cleaning.JobRecord;
import org.gantrysim.workloads.internal.formats.values.Clocks;
import org.gantrysim.workloads.internal.formats.values.Dates;
import org.gantrysim.workloads.internal.formats.values.Malformed;
import org.gantrysim.workloads.internal.formats.values.MemorySizes;
import org.gantrysim.workloads.internal.formats.values.Numbers;
import org.gantrysim.workloads.internal.text.Row;

/** Reads the values of one CSV file as spreadsheets and people write them. */
public final class Cells {
  private static final Set<String> NO_VALUE =
      Set.of("", "-", "na", "n/a", "null", "none", "unknown");
  private static final Set<String> NO_LIMIT = Set.of("unlimited", "infinite", "partition_limit");

  /** As seconds this is the year 5138; as milliseconds, 1973. */
  private static final long LIKELY_MILLISECONDS = 100_000_000_000L * Time.SECOND;

  private static final int MILLISECOND_DIGITS = 14;

  private final Dialect dialect;
  private final DecimalMark decimals;
  private final Dates dates;

  public Cells(Dialect dialect, String delimiter) {
    this.dialect = dialect;
    this.decimals = new DecimalMark(dialect, delimiter);
    this.dates = dialect.dates();
  }

  /** Learns the file's conventions from a value ahead, which may settle an earlier one. */
  public void observe(Row row, Field field) {
    int index = field.index();
    if (!row.isEmpty(index)
        && row.digits(index) < 0
        && Dates.plain(row, index) == NOT_PLAIN
        && Clocks.plain(row, index) == NOT_PLAIN
        && (decimals.mark() == 0 || row.contains(index, '/') || row.contains(index, '-'))) {
      String text = tidy(row.text(index));
      dates.observe(text);
      if (!Dates.looksLikeDate(text)) {
        decimals.observe(text, field.isCount());
      }
    }
  }

  /** A point in time: a date, or an amount since time 0. */
  public long moment(Row row, Field field, JobRecord record) {
    if (row.isEmpty(field.index())) {
      return ABSENT;
    }
    long time = Dates.plain(row, field.index());
    if (time != NOT_PLAIN) {
      return dates.inZone(time);
    }
    time = plainAmount(row, field, record);
    if (time == NOT_PLAIN) {
      time = dates.parse(tidy(row.text(field.index())), field.name(), record);
      return time != NOT_PLAIN ? time : amount(row, field, record);
    }
    return notMilliseconds(time, row, field);
  }

  private long notMilliseconds(long time, Row row, Field field) {
    if (time < LIKELY_MILLISECONDS) {
      return time;
    }
    String text = row.text(field.index());
    long digits = text.chars().takeWhile(Numbers::isDigit).count();
    ColumnAdvice advice = new ColumnAdvice(dialect);
    String remedy =
        digits <= MILLISECOND_DIGITS
            ? "for milliseconds, pass " + advice.unit(field, "ms")
            : digits <= MILLISECOND_DIGITS + 3
                ? "for microseconds, pass " + advice.unit(field, "us")
                : "write it in seconds";
    throw Malformed.ambiguous(
        field.name(),
        text,
        "is too large for " + (field.unit() == Time.SECOND ? "seconds; " : "its unit; ") + remedy);
  }

  public long duration(Row row, Field field, JobRecord record) {
    if (row.isEmpty(field.index())) {
      return ABSENT;
    }
    long time = plainAmount(row, field, record);
    time = time != NOT_PLAIN ? time : Clocks.plain(row, field.index());
    return time != NOT_PLAIN ? time : amount(row, field, record);
  }

  private long plainAmount(Row row, Field field, JobRecord record) {
    if (field.unit() != Time.SECOND) {
      long units = row.digits(field.index());
      return units >= 0 && units <= Time.MAX / field.unit() ? units * field.unit() : NOT_PLAIN;
    }
    long time = Numbers.plainSeconds(row, field.index(), decimals.mark(), record);
    return time == NOT_PLAIN && field.isMoment() && row.digits(field.index()) > 0
        ? notMilliseconds(
            Math.min(row.digits(field.index()), Time.MAX / Time.SECOND) * Time.SECOND, row, field)
        : time;
  }

  /** The general path for a length of time: a clock, or a number with or without a unit. */
  private long amount(Row row, Field field, JobRecord record) {
    String shown = row.text(field.index());
    String text = tidy(shown).toLowerCase(Locale.ROOT);
    if (NO_VALUE.contains(text)
        || (field.column() == CsvColumn.ESTIMATE && NO_LIMIT.contains(text))) {
      return ABSENT;
    }
    long time = Clocks.parse(text, field.name(), dialect.shortTimesAreHours(), record);
    if (time != NOT_PLAIN) {
      return time;
    }
    int end = Numbers.endOfNumber(text);
    long unit = ColumnName.unit(text.substring(end));
    String number =
        decimals.plain(
            unit > 0 ? text.substring(0, end).strip() : text, false, field.name(), shown);
    BigDecimal value =
        Numbers.decimal(
            number,
            field.name(),
            shown,
            field.isMoment() ? "is not a number or a date" : "is not a number or a duration");
    return Numbers.time(value, unit > 0 ? unit : field.unit(), field.name(), shown, record);
  }

  public int count(Row row, Field field) {
    long count = row.digits(field.index());
    if (count >= 0 && count <= Integer.MAX_VALUE) {
      return (int) count;
    }
    String shown = row.text(field.index());
    String text = tidy(shown).toLowerCase(Locale.ROOT);
    return NO_VALUE.contains(text)
        ? ABSENT
        : Numbers.count(decimals.plain(text, true, field.name(), shown), field.name(), shown);
  }

  /**
   * A count, or the MiB of memory, in a column that a replay can do without. It settles nothing
   * about how the other columns are read.
   */
  public long quantity(String shown, Field field) {
    String text = tidy(shown).toLowerCase(Locale.ROOT);
    if (NO_VALUE.contains(text)) {
      return ABSENT;
    }
    boolean memory = field.column() == CsvColumn.MEMORY;
    int end = memory ? Numbers.endOfNumber(text) : text.length();
    String number =
        decimals.plainAlone(text.substring(0, end).strip(), !memory, field.name(), shown);
    if (!memory) {
      return Numbers.count(number, field.name(), shown);
    }
    String unit =
        end < text.length()
            ? text.substring(end)
            : String.valueOf("bkmgt".charAt(Long.numberOfTrailingZeros(field.unit()) / 10));
    try {
      return MemorySizes.mebibytes(number + unit, field.name());
    } catch (Malformed fault) {
      throw new Malformed(field.name(), shown, "is not an amount of memory such as 4000 or 16G");
    }
  }

  public SpeedUp curve(String text) {
    return Numbers.curve(decimals.mark() == ',' ? tidy(text).replace(',', '.') : tidy(text));
  }

  /** Undoes typography: full-width digits, no-break spaces and the long minus. */
  private static String tidy(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).replace('−', '-').strip();
  }
}
