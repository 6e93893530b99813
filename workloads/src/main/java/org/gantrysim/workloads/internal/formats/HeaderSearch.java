package org.gantrysim.workloads.internal.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gantrysim.engine.InputException;
import org.gantrysim.workloads.internal.formats.sacct.SacctColumn;
import org.gantrysim.workloads.internal.formats.tables.CsvColumn;
import org.gantrysim.workloads.internal.formats.tables.Dialect;
import org.gantrysim.workloads.internal.formats.tables.Header;
import org.gantrysim.workloads.internal.text.Lines;
import org.gantrysim.workloads.internal.text.Source;
import org.jspecify.annotations.Nullable;

/** Finds a table's header and delimiter among its first lines, below any title. */
final class HeaderSearch {
  private static final int LINES_SEARCHED = 100;
  private static final int LONGEST_DELIMITER = 8;
  private static final int MOST_CANDIDATES = 40;
  private static final List<String> USUAL = List.of(",", ";", "\t", "|");

  private final Source source;
  private final Dialect dialect;
  private final List<String> lines = new ArrayList<>();

  HeaderSearch(Source source, Dialect dialect) throws IOException {
    this.source = source;
    this.dialect = dialect;
    Lines sample = source.sample();
    while (lines.size() < LINES_SEARCHED && sample.next()) {
      lines.add(sample.text());
    }
  }

  /** The header, or null if no line has two columns of a trace, or one that the user renamed. */
  @Nullable Header find() {
    if (!dialect.columns().isEmpty()) {
      return named();
    }
    Header best = null;
    int bestScore = 1;
    for (int index = 0; index < lines.size(); index++) {
      for (String delimiter : headerDelimiters(lines.get(index))) {
        List<String> written = Header.split(lines.get(index), delimiter);
        List<String> names = renamed(written);
        // A line with a heading that the user named is a header, whatever its language.
        int score = score(names) + (names.equals(written) ? 0 : 1);
        if (score > bestScore) {
          best = new Header(names, written, delimiter, index + 1, titleLines(index));
          bestScore = score;
        }
      }
      if (best != null && CsvColumn.sufficient(best.names())) {
        break;
      }
    }
    return best;
  }

  private static int score(List<String> names) {
    int sufficient = CsvColumn.sufficient(names) ? 100 : 0;
    return sufficient + Math.max(CsvColumn.recognized(names), SacctColumn.recognized(names));
  }

  private int titleLines(int header) {
    int count = 0;
    for (String line : lines.subList(0, header)) {
      count +=
          !line.startsWith("sep=") && line.chars().anyMatch(Character::isLetterOrDigit) ? 1 : 0;
    }
    return count;
  }

  /** The usual delimiters, and whatever stands between the first two words. */
  private Set<String> headerDelimiters(String line) {
    if (dialect.delimiter() != null) {
      return Set.of(dialect.delimiter());
    }
    Set<String> candidates = new LinkedHashSet<>(USUAL);
    for (String run : punctuation(line.strip(), 1)) {
      candidates.add(run.isBlank() ? Header.WHITE_SPACE : run);
    }
    return candidates;
  }

  /** The first runs of characters that are neither ASCII letters nor digits. */
  private static List<String> punctuation(String line, int most) {
    List<String> runs = new ArrayList<>();
    for (int at = 0; at < line.length() && runs.size() < most; at++) {
      int from = at;
      while (at < line.length()
          && (line.charAt(at) > 127 || !Character.isLetterOrDigit(line.charAt(at)))) {
        at++;
      }
      String run = line.substring(from, at);
      if (!run.isEmpty()
          && !run.contains("\"")
          && (run.isBlank() || run.length() <= LONGEST_DELIMITER)) {
        runs.add(run);
      }
    }
    return runs;
  }

  private List<String> renamed(List<String> written) {
    List<String> names = new ArrayList<>(written);
    for (Map.Entry<String, String> rename : dialect.renamed().entrySet()) {
      int column = Renaming.find(rename.getKey(), written);
      if (column >= 0) {
        names.set(column, rename.getValue());
      }
    }
    return names;
  }

  /** The user's names, with the delimiter that gives most lines as many fields. */
  private Header named() {
    String best = dialect.delimiter();
    long bestScore = 0;
    for (String delimiter : dialect.delimiter() == null ? recordDelimiters() : Set.<String>of()) {
      long score = 0;
      for (String line : lines) {
        List<String> fields = Header.split(line, delimiter);
        score += fits(fields) ? 1000 : fields.size() > dialect.columns().size() ? 1 : 0;
      }
      // A delimiter such as <|> splits as often as its middle does.
      if (score > bestScore || (score == bestScore && best != null && delimiter.contains(best))) {
        best = delimiter;
        bestScore = score;
      }
    }
    if (best == null) {
      throw new InputException(
          source.name()
              + ": --columns has "
              + dialect.columns().size()
              + " names, but no line has so many fields; correct the names, or pass --delimiter");
    }
    int header = ownHeader(best);
    return header < 0
        ? new Header(dialect.columns(), dialect.columns(), best, 0, 0)
        : new Header(
            dialect.columns(),
            Header.split(lines.get(header), best),
            best,
            header + 1,
            titleLines(header));
  }

  private boolean fits(List<String> fields) {
    int columns = dialect.columns().size();
    return fields.size() == columns
        || (fields.size() == columns + 1 && fields.get(columns).isEmpty());
  }

  private Set<String> recordDelimiters() {
    Set<String> candidates = new LinkedHashSet<>(USUAL);
    for (String line : lines.subList(0, Math.min(3, lines.size()))) {
      for (String run : punctuation(line.strip(), MOST_CANDIDATES)) {
        // These occur inside ids, dates and durations.
        if (!run.matches("[-:._/+]")) {
          candidates.add(run.isBlank() ? Header.WHITE_SPACE : run);
        }
      }
    }
    return candidates;
  }

  /** The index of a header that the user's names replace, or -1. No field of it is a number. */
  private int ownHeader(String delimiter) {
    for (int index = 0; index < lines.size(); index++) {
      List<String> fields = Header.split(lines.get(index), delimiter);
      if (fields.size() >= dialect.columns().size()
          && fields.stream().anyMatch(field -> !field.isEmpty())) {
        return fields.stream().anyMatch(field -> field.matches("(?s)-?\\d.*")) ? -1 : index;
      }
    }
    return -1;
  }
}
