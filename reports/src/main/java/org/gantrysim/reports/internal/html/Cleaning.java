package org.gantrysim.reports.internal.html;

import org.gantrysim.reports.internal.Account;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Table;

/** The records that were set aside or adjusted, explained for someone without the manual. */
public final class Cleaning {
  private Cleaning() {}

  public static Table table(Account account) {
    long records = account.records();
    Table table = new Table("treatment", "reason", "records", "share", "meaning");
    account.setAside().forEach((reason, count) -> add(table, "set aside", reason, count, records));
    account.adjusted().forEach((reason, count) -> add(table, "adjusted", reason, count, records));
    return table;
  }

  private static void add(Table table, String treatment, String reason, long count, long records) {
    double share = count / (double) records;
    table.add(
        Cell.text(treatment),
        Cell.text(reason),
        Cell.count(count),
        Cell.number(share < 0.001 ? "< 0.1%" : Phrases.percent(share), share),
        Cell.text(meaning(reason)));
  }

  private static String meaning(String reason) {
    return switch (reason) {
      case "no_runtime" -> "has no positive run time";
      case "no_width" -> "has no positive width";
      case "no_release" -> "has no valid release time";
      case "too_wide" -> "is wider than every platform";
      case "step" -> "is a step of a job that is already counted";
      case "pending" -> "was still waiting when the trace was taken";
      case "running" -> "was still running when the trace was taken";
      case "never_started" -> "ended without ever starting";
      case "checkpoint_part" -> "is part of a job that is already counted";
      case "job_part" -> "is a later part of a job, and was joined to the first";
      case "duplicate" -> "is a job that another record gives too";
      case "no_end" -> "has no recorded end, so its run time is not known";
      case "other_cluster" -> "ran on another cluster than the chosen one";
      case "cut_short" -> "is an unfinished last line";
      case "bad_line" -> "is malformed";
      case "outside_period" -> "was released outside the chosen period";
      case "over_max_width" -> "is wider than the chosen limit";
      case "after_first" -> "comes after the chosen number of jobs";
      case "estimate_missing" -> "has no estimate, so its run time stands in";
      case "estimate_raised" -> "outran its estimate, which was raised";
      case "runtime_cut" -> "outran its estimate, and was stopped there";
      case "reordered" -> "was out of order, and was sorted by release";
      case "runtime_from_table" -> "takes its run time from its speed-up table";
      case "parts_joined" -> "was recorded in parts, which were joined";
      case "released_at_eligible" -> "was released when it became eligible, after its submission";
      case "resized" -> "changed size, and does the same work at its widest";
      case "suspended" -> "lasted longer than it ran, and runs without the pause";
      case "time_truncated" -> "has digits below a microsecond, which were dropped";
      case "narrowed" -> "is moldable and wider than every platform, so it ran narrower";
      default -> "";
    };
  }
}
