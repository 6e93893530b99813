package org.gantrysim.workloads.internal.formats.csv;

import java.util.List;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.cleaning.Intake;
import org.gantrysim.workloads.internal.cleaning.JobRecord;
import org.gantrysim.workloads.internal.formats.sacct.SacctColumn;
import org.gantrysim.workloads.internal.formats.tables.ColumnAdvice;
import org.gantrysim.workloads.internal.formats.tables.ColumnName;
import org.gantrysim.workloads.internal.formats.tables.CsvColumn;
import org.gantrysim.workloads.internal.formats.tables.Field;
import org.gantrysim.workloads.internal.formats.tables.Header;
import org.gantrysim.workloads.internal.formats.values.Dates;
import org.gantrysim.workloads.internal.formats.values.Numbers;
import org.gantrysim.workloads.internal.text.Row;

/** Warns where a table can be read, but probably means something else. */
final class CsvDoubts {
  /** A spreadsheet's numbers for the years 2000 to 2050, which count days, read as seconds. */
  private static final long FIRST_SERIAL_DATE = 36_526 * Time.SECOND;

  private static final long LAST_SERIAL_DATE = 54_789 * Time.SECOND;

  private final Header header;
  private final CsvLayout layout;
  private final Field release;
  private final Field estimate;
  private final LimitUnit minutes = new LimitUnit(Time.MINUTE / Time.SECOND);
  private final LimitUnit hours = new LimitUnit(Time.HOUR / Time.SECOND);
  private final Intake intake;
  private final int state;
  private long jobsWithLimits;
  private boolean anyRelease;
  private boolean mayBeSerialDates = true;
  private boolean mayBeCompactDates = true;
  private boolean fractionalReleases;
  private boolean warnedOfSacctRows;

  CsvDoubts(Header header, CsvLayout layout, Intake intake) {
    this.header = header;
    this.layout = layout;
    this.release = layout.get(CsvColumn.RELEASE);
    this.estimate = layout.get(CsvColumn.ESTIMATE);
    this.intake = intake;
    this.state = SacctColumn.of(header.names()).indexOf(SacctColumn.STATE);
  }

  /** Looks at a row, and at the record that was made of it. */
  void observe(Row row, JobRecord record) {
    if (!warnedOfSacctRows && (isStep(record) || row.is(state, "running"))) {
      warnedOfSacctRows = true;
      intake.warn(
          row.line(),
          "this looks like a job step or a running job, but every row of a CSV counts as a finished job; remove such rows, or give sacct's own output");
    }
    if (record.estimate > 0 && record.runtime > 0) {
      jobsWithLimits++;
      if (record.runtime > record.estimate && isBareNumber(row, estimate.index())) {
        minutes.observe(record.runtime, record.estimate);
        hours.observe(record.runtime, record.estimate);
      }
    }
    if (record.release < 0) {
      return;
    }
    if (!anyRelease) {
      anyRelease = true;
      warnOfSplitDate(row);
    }
    mayBeSerialDates &= record.release >= FIRST_SERIAL_DATE && record.release <= LAST_SERIAL_DATE;
    mayBeCompactDates = mayBeCompactDates && isCompactDate(row.digits(release.index()));
    fractionalReleases |= record.release % Time.SECOND != 0;
  }

  private static boolean isBareNumber(Row row, int field) {
    return Numbers.isDigit(row.bytes()[row.to(field) - 1]) && !row.contains(field, ':');
  }

  private static boolean isStep(JobRecord record) {
    return record.id != null && (record.id.endsWith(".batch") || record.id.endsWith(".extern"));
  }

  /** Whether a number could be a date of this century, such as 20250403. */
  private static boolean isCompactDate(long number) {
    long month = number / 100 % 100;
    long day = number % 100;
    return number / 1_000_000 == 20 && month >= 1 && month <= 12 && day >= 1 && day <= 31;
  }

  private void warnOfSplitDate(Row row) {
    String text = row.text(release.index());
    boolean hasTime = text.contains(":");
    if (row.digits(release.index()) >= 0 || hasTime == Dates.looksLikeDate(text)) {
      return;
    }
    for (int field = 0; field < header.names().size(); field++) {
      String name = layout.heading(field);
      String other = row.text(field);
      boolean otherHalf =
          hasTime ? Dates.looksLikeDate(other) : other.contains(":") && isTimeOfRelease(name);
      if (otherHalf) {
        intake.warn(
            row.line(),
            "the release "
                + SafeText.quote(text)
                + " is read without the "
                + (hasTime ? "date" : "time")
                + " in "
                + SafeText.quote(name)
                + "; if they belong together, join them in one column");
        return;
      }
    }
  }

  private static boolean isTimeOfRelease(String name) {
    ColumnName parsed = ColumnName.of(name);
    return parsed.column() == CsvColumn.RELEASE || parsed.word().equals("time");
  }

  /** Gives the warnings that depend on every row. */
  void finish() {
    if (!layout.hasUnit(CsvColumn.ESTIMATE)) {
      warnOfLimits(minutes, "minutes, as Slurm's database gives them", "min");
      warnOfLimits(hours, "hours", "h");
    }
    if (mayBeSerialDates && fractionalReleases) {
      ColumnAdvice inDays = layout.advice();
      for (CsvColumn moment : List.of(CsvColumn.RELEASE, CsvColumn.START, CsvColumn.END)) {
        if (layout.get(moment).exists()) {
          inDays.unit(layout.get(moment), "days");
        }
      }
      intake.warn(
          0,
          "the releases are read as seconds, but look like a spreadsheet's numbers for dates; if they are, format them as dates, or pass "
              + inDays);
    }
    if (mayBeCompactDates && anyRelease) {
      intake.warn(
          0,
          "the releases are read as seconds, but look like dates; if they are, write them as in 2025-04-03");
    }
  }

  private void warnOfLimits(LimitUnit unit, String meaning, String symbol) {
    if (unit.isLikely(jobsWithLimits)) {
      intake.warn(
          0,
          SafeText.quote(estimate.name())
              + " is read as seconds, but "
              + unit.evidence(jobsWithLimits)
              + "; if these limits are "
              + meaning
              + ", pass "
              + layout.advice().unit(estimate, symbol));
    }
  }
}
