package org.gantrysim.workloads.internal.formats.tables;

import java.text.Normalizer;
import java.util.Locale;
import org.gantrysim.engine.Time;
import org.jspecify.annotations.Nullable;

/**
 * A CSV column's name, as in "Run time (min)" or "runtime_h".
 *
 * @param word the name in lower case, without punctuation and without its unit
 * @param unit the microseconds in the unit that the name gives, or for memory the bytes; or 0
 */
public record ColumnName(String word, long unit, @Nullable CsvColumn column) {
  public static ColumnName of(String name) {
    String text = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    String whole = letters(text);
    if (CsvColumn.named(whole) == null) {
      for (int split = text.length() - 1; split > 0 && text.length() < 100; split--) {
        String word = letters(text.substring(0, split));
        CsvColumn column = CsvColumn.named(word);
        String rest = letters(text.substring(split));
        long unit = column == null ? 0 : unit(rest, column);
        // The s of "cpus" or "submits" is no unit.
        boolean apart = !Character.isLetterOrDigit(text.charAt(split)) || rest.length() > 2;
        if (column != null && apart && (unit > 0 || isRemark(rest, column))) {
          return new ColumnName(word, unit, column);
        }
      }
    }
    return new ColumnName(whole, 0, CsvColumn.named(whole));
  }

  /** Whether a word after a name leaves its meaning as it is. The hours of "cpu_hours" do not. */
  private static boolean isRemark(String word, CsvColumn column) {
    boolean size = column == CsvColumn.WIDTH || column == CsvColumn.NODES;
    return word.matches(column.isTime() ? "h?h?mm?(ss)?|utc|count" : size ? "min|count" : "count");
  }

  /** The unit that ends any heading, as in "Dauer (min)" or "Minutes", or 0. */
  public static long unitOfHeading(String heading, CsvColumn column) {
    ColumnName name = of(heading);
    if (name.column == column) {
      return name.unit;
    }
    String[] words = heading.toLowerCase(Locale.ROOT).split("[^\\p{L}\\d]+", 0);
    String last = words.length == 0 ? "" : words[words.length - 1];
    // A letter alone, such as d, is a symbol and no unit.
    return words.length > 1 || last.length() > 1 ? unit(last, column) : 0;
  }

  public long unitOrSecond() {
    return unit > 0 ? unit : Time.SECOND;
  }

  /** The letters and digits of a text. */
  public static String letters(String text) {
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (Character.isLetterOrDigit(text.charAt(i))) {
        letters.append(text.charAt(i));
      }
    }
    return letters.toString();
  }

  /** The microseconds in a unit of time, or 0 for any other word. */
  public static long unit(String word) {
    return switch (word) {
      case "us", "μs", "microseconds" -> 1;
      case "ms", "millis", "milliseconds" -> 1000;
      case "s", "sec", "secs", "second", "seconds" -> Time.SECOND;
      case "m", "min", "mins", "minute", "minutes" -> Time.MINUTE;
      case "h", "hr", "hrs", "hour", "hours" -> Time.HOUR;
      case "d", "day", "days" -> Time.DAY;
      default -> 0;
    };
  }

  /** The size of a unit that suits a column, perhaps after "in", or 0 for any other word. */
  public static long unit(String word, CsvColumn column) {
    String bare = word.startsWith("in") ? word.substring(2) : word;
    if (column != CsvColumn.MEMORY) {
      return column.isTime() ? unit(bare) : 0;
    }
    return bare.matches("[kmgt](i?b)?|(kilo|mega|giga|tera)bytes")
        ? 1L << (10 * (1 + "kmgt".indexOf(bare.charAt(0))))
        : bare.matches("b|bytes") ? 1 : 0;
  }
}
