package org.gantrysim.bench;

import java.util.Collections;
import java.util.Locale;

/** One suite's part of the performance page, in Markdown. It is printed as it grows. */
public final class Section {
  private final StringBuilder text = new StringBuilder();

  public void heading(String title) {
    block("## " + title);
  }

  public void paragraph(String sentences) {
    block(sentences.strip());
  }

  /** Begins a table; {@link #row} fills it. */
  public void table(String... columns) {
    block(line((Object[]) columns));
    append(line(Collections.nCopies(columns.length, "---").toArray()));
  }

  public void row(Object... cells) {
    append(line(cells));
  }

  public static String number(double value, int decimals) {
    return String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  /** A cell for the target column: the limit, and whether the value stays within it. */
  public static String atMost(double value, double limit) {
    return "at most " + plain(limit) + verdict(value <= limit);
  }

  public static String atLeast(double value, double limit) {
    return "at least " + plain(limit) + verdict(value >= limit);
  }

  public static String verdict(boolean met) {
    return met ? ": met" : ": **missed**";
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private static String plain(double limit) {
    return java.math.BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString();
  }

  private static String line(Object... cells) {
    StringBuilder line = new StringBuilder("|");
    for (Object cell : cells) {
      line.append(' ').append(cell).append(" |");
    }
    return line.toString();
  }

  private void block(String lines) {
    append((text.isEmpty() ? "" : "\n") + lines);
  }

  private void append(String line) {
    text.append(line).append('\n');
    System.out.println(line);
  }
}
