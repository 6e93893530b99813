package org.gantrysim.reports.internal.html;

import org.gantrysim.engine.internal.Reason;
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
        Cell.text(Reason.meaning(reason)));
  }
}
