package org.gantrysim.workloads.internal.formats.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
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
    List<String> fields = new ArrayList<>();
    // Most files have no quotes, and a run starts faster without the library.
    for (String raw :
        line.contains("\"")
            ? Quoted.split(line, delimiter)
            : line.split(Pattern.quote(delimiter), -1)) {
      String field = raw.replace("\"", "").strip();
      if (!field.isEmpty() || !delimiter.equals(WHITE_SPACE)) {
        fields.add(field);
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

  private static final class Quoted {
    /** Lenient, since the line may be a title, or the delimiter a wrong guess. */
    private static final CSVFormat FORMAT =
        CSVFormat.DEFAULT
            .builder()
            .setLenientEof(true)
            .setTrailingData(true)
            .setIgnoreSurroundingSpaces(true)
            .get();

    static String[] split(String line, String delimiter) {
      try (CSVParser parser =
          CSVParser.parse(line, FORMAT.builder().setDelimiter(delimiter).get())) {
        return parser.getRecords().get(0).values();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
