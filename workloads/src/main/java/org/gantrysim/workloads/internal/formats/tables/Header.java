package org.gantrysim.workloads.internal.formats.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.gantrysim.workloads.internal.cleaning.Intake;
import org.gantrysim.workloads.internal.formats.values.Malformed;
import org.gantrysim.workloads.internal.formats.values.Numbers;
import org.gantrysim.workloads.internal.text.Lines;
import org.gantrysim.workloads.internal.text.Row;

/**
 * The columns of a table.
 *
 * @param written the names as the file has them, before the user renamed any
 * @param delimiter what separates fields; one space stands for any run of white space
 * @param line where the names stand, or 0 if they came from the user and the file has none
 * @param titleLines how many lines above the names hold something
 */
public record Header(
    List<String> names, List<String> written, String delimiter, long line, int titleLines) {
  public static final String WHITE_SPACE = " ";

  /** Splits one line, outside double quotes, and strips the quotes and the white space. */
  public static List<String> split(String line, String delimiter) {
    boolean words = delimiter.equals(WHITE_SPACE);
    List<String> fields = new ArrayList<>();
    boolean quoted = false;
    for (int at = 0, from = 0; at <= line.length(); at++) {
      if (at == line.length() || (!quoted && at >= from && line.startsWith(delimiter, at))) {
        String field = line.substring(from, at).replace("\"", "").strip();
        if (!words || !field.isEmpty()) {
          fields.add(field);
        }
        from = at + delimiter.length();
      } else if (line.charAt(at) == '"') {
        quoted = !quoted;
      }
    }
    return fields;
  }

  /** Moves past the header, and returns the lines. */
  public Lines skip(Lines lines) throws IOException {
    boolean more = true;
    while (more && lines.number() < line) {
      more = lines.next();
    }
    return lines;
  }

  /**
   * Whether a row is this header again, as in files that were joined end to end.
   *
   * @throws Malformed if it is another header, since the rows under it would be misread
   */
  public boolean isRepeatedBy(Row row) {
    for (int field = 0; field < row.size(); field++) {
      if (!row.isEmpty(field) && Numbers.isDigit(row.bytes()[row.from(field)])) {
        return false;
      }
    }
    List<String> fields = new ArrayList<>();
    for (int field = 0; field < row.size(); field++) {
      fields.add(row.text(field));
    }
    List<String> own = words(written);
    List<String> found = words(fields);
    if (found.equals(own)) {
      return true;
    }
    if (found.stream()
            .filter(
                word -> !word.isEmpty() && (own.contains(word) || CsvColumn.named(word) != null))
            .distinct()
            .count()
        > 1) {
      throw Malformed.fatal(
          "a header with other columns starts here; give joined files the same columns, in the same order");
    }
    return false;
  }

  /** A name without letter case and punctuation. */
  public static String word(String name) {
    return ColumnName.letters(name.toLowerCase(Locale.ROOT));
  }

  /** This header with other names to read its columns by. */
  public Header withNames(List<String> others) {
    return new Header(others, written, delimiter, line, titleLines);
  }

  /** The names without letter case and punctuation, up to the last that is not empty. */
  private static List<String> words(List<String> names) {
    List<String> words = new ArrayList<>();
    for (String name : names) {
      words.add(word(name));
    }
    while (!words.isEmpty() && words.get(words.size() - 1).isEmpty()) {
      words.remove(words.size() - 1);
    }
    return words;
  }

  public void reportTitle(Intake intake) {
    if (titleLines > 0) {
      intake.warn(
          line,
          (titleLines == 1 ? "1 line" : titleLines + " lines")
              + " above this header skipped as a title");
    }
  }
}
