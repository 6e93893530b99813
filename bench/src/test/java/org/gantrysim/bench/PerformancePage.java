package org.gantrysim.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text of docs/performance.md. The page chooses the rows and columns that it shows, and a suite
 * only brings them up to date. A row belongs to the suite in its column "Suite", or else to the one
 * in the comment above its table.
 */
final class PerformancePage {
  static final String SUITE = "Suite";
  private static final Pattern MARK = Pattern.compile("<!-- bench/run ?(\\w*) -->");

  private final List<String> lines;

  PerformancePage(String text) {
    lines = new ArrayList<>(text.lines().toList());
  }

  /** Rewrites the suite's rows, and returns those for which nothing was measured. */
  List<String> update(String suite, List<Map<String, String>> measured) {
    List<String> stale = new ArrayList<>();
    for (int at = 0; at < lines.size(); at++) {
      Matcher mark = MARK.matcher(lines.get(at));
      if (!mark.matches()) {
        continue;
      }
      List<String> columns = cells(lines.get(at + 1));
      List<List<String>> candidates =
          measured.stream()
              .filter(row -> row.keySet().containsAll(columns))
              .map(row -> columns.stream().map(row::get).toList())
              .toList();
      for (int row = at + 3; row < lines.size() && lines.get(row).startsWith("|"); row++) {
        List<String> old = cells(lines.get(row));
        String owner = columns.contains(SUITE) ? old.get(columns.indexOf(SUITE)) : mark.group(1);
        if (owner.equals(suite)) {
          Optional<List<String>> fresh = successor(old, candidates);
          if (fresh.isPresent()) {
            lines.set(row, Section.line(fresh.get().toArray()));
          } else {
            stale.add(lines.get(row));
          }
        }
      }
    }
    return stale;
  }

  /** Labels come before figures, so it is the first row that the leading cells single out. */
  private static Optional<List<String>> successor(List<String> old, List<List<String>> rows) {
    for (int cells = 1; cells <= old.size(); cells++) {
      List<String> label = old.subList(0, cells);
      List<List<String>> alike =
          rows.stream().filter(row -> row.subList(0, label.size()).equals(label)).toList();
      if (alike.size() <= 1) {
        return alike.stream().findFirst();
      }
    }
    return Optional.empty();
  }

  private static List<String> cells(String line) {
    return Arrays.stream(line.substring(1).split("\\|")).map(String::strip).toList();
  }

  @Override
  public String toString() {
    return String.join("\n", lines) + "\n";
  }
}
