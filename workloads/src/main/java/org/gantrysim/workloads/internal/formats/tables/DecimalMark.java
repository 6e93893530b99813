package org.gantrysim.workloads.internal.formats.tables;

import java.util.regex.Pattern;
import org.gantrysim.workloads.internal.formats.values.Malformed;

/**
 * Knows whether a file writes one and a half as 1.5 or as 1,5. The first number that allows only
 * one reading settles it, and the other mark may then only group thousands.
 */
final class DecimalMark {
  private static final char UNKNOWN = 0;

  private final String delimiter;
  private char mark;

  DecimalMark(Dialect dialect, String delimiter) {
    this.delimiter = delimiter;
    this.mark = dialect.decimalComma() == null ? UNKNOWN : dialect.decimalComma() ? ',' : '.';
  }

  private DecimalMark(String delimiter, char mark) {
    this.delimiter = delimiter;
    this.mark = mark;
  }

  /** As {@link #plain}, but the file's mark counts only in doubt, and is not settled by this. */
  String plainAlone(String text, boolean whole, String name, String shown) {
    DecimalMark alone = new DecimalMark(delimiter, UNKNOWN);
    alone.observe(text, whole);
    alone.mark = alone.mark == UNKNOWN ? mark : alone.mark;
    return alone.plain(text, whole, name, shown);
  }

  /** The mark, or a character that no number holds while it is unknown. */
  char mark() {
    return mark;
  }

  /** Learns from a number; {@code whole} says that it cannot have a fraction. */
  void observe(String text, boolean whole) {
    if (mark != UNKNOWN || !NumberSyntax.NUMBER.matcher(text).matches()) {
      return;
    }
    int last = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
    char found = text.charAt(last);
    if (text.indexOf(found) < last) {
      mark = other(found);
    } else if (!NumberSyntax.EITHER.matcher(text).matches()) {
      mark = found;
    } else if (whole && !text.endsWith("000")) {
      mark = other(found);
    }
  }

  /** The number with a decimal point and no grouping. Other text is returned as it is. */
  String plain(String text, boolean whole, String name, String shown) {
    String number =
        NumberSyntax.SPACED.matcher(text).matches() ? text.replaceAll("[ '’]", "") : text;
    if (!NumberSyntax.NUMBER.matcher(number).matches()) {
      return number;
    }
    observe(number, whole);
    if (mark == UNKNOWN) {
      mark = byConvention(number, name, shown);
    }
    String group = String.valueOf(other(mark));
    if (number.contains(group)
        && !(mark == '.' ? NumberSyntax.COMMAS : NumberSyntax.POINTS).matcher(number).matches()) {
      throw new Malformed(
          name,
          shown,
          "is not a number in a file with decimal "
              + (mark == '.' ? "points" : "commas")
              + " (see --decimal)");
    }
    return number.replace(group, "").replace(mark, '.');
  }

  /** Spreadsheets separate with semicolons exactly where they write decimal commas. */
  private char byConvention(String number, String name, String shown) {
    char usual = delimiter.equals(";") ? ',' : '.';
    if (number.indexOf(usual) < 0) {
      throw Malformed.ambiguous(
          name, shown, "may have decimals or thousands; pass --decimal point or --decimal comma");
    }
    return usual;
  }

  private static char other(char mark) {
    return mark == '.' ? ',' : '.';
  }

  /** Holds the patterns, so that a file of whole numbers does not compile them. */
  private static final class NumberSyntax {
    static final Pattern NUMBER = Pattern.compile("[-+]?[\\d ]*+[.,][\\d.,]*+(?:[eE][-+]?\\d+)?");
    static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    static final Pattern SPACED = Pattern.compile("[-+]?\\d{1,3}(?:[ '’]\\d{3}){1,6}(?:[.,]\\d+)?");
    static final Pattern COMMAS = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:,\\d{3}){1,6}(?:\\.\\d+)?");
    static final Pattern POINTS = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:\\.\\d{3}){1,6}(?:,\\d+)?");
  }
}
