package org.gantrysim.scenarios.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.study.StudySummary.Scenario;
import org.gantrysim.scenarios.internal.table.PolicyTable.Entry;
import org.gantrysim.scenarios.internal.table.PolicyTable.Row;

/** A table of policies as Markdown, LaTeX and CSV. In each, a name stays the text that it is. */
public final class TableText {
  private static final Pattern MARKDOWN_SIGNS = Pattern.compile("[\\\\`*_\\[\\]<>|&~^$]");
  private static final int LEAST_WIDTH = 3;

  private TableText() {}

  public static String markdown(PolicyTable table) {
    List<List<String>> lines = lines(table, TableText::forMarkdown);
    int names = nameHeadings(table).size();
    int[] widths = new int[lines.get(0).size()];
    Arrays.setAll(
        widths,
        at ->
            lines.stream().mapToInt(line -> line.get(at).length()).reduce(LEAST_WIDTH, Math::max));
    lines.add(
        1,
        IntStream.range(0, widths.length)
            .mapToObj(at -> "-".repeat(widths[at] - 1) + (at < names ? "-" : ":"))
            .toList());
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      for (int at = 0; at < widths.length; at++) {
        String padding = " ".repeat(widths[at] - line.get(at).length());
        text.append("| ")
            .append(at < names ? line.get(at) + padding : padding + line.get(at))
            .append(' ');
      }
      text.append("|\n");
    }
    return text + "\n" + forMarkdown(table.caption()) + "\n";
  }

  public static String latex(PolicyTable table) {
    List<List<String>> lines = lines(table, TableText::forLatex);
    List<Row> rows = table.rows();
    int names = nameHeadings(table).size();
    StringBuilder text =
        new StringBuilder("% Needs \\usepackage{booktabs}.\n\\begin{table}\n\\centering\n");
    text.append("\\caption{").append(forLatex(table.caption())).append("}\n\\begin{tabular}{");
    text.append("l".repeat(names))
        .append("r".repeat(lines.get(0).size() - names))
        .append("}\n\\toprule\n");
    for (int at = 0; at < lines.size(); at++) {
      if (at == 1 || (at > 1 && !rows.get(at - 1).block().equals(rows.get(at - 2).block()))) {
        text.append("\\midrule\n");
      }
      text.append(String.join(" & ", lines.get(at))).append(" \\\\\n");
    }
    return text + "\\bottomrule\n\\end{tabular}\n\\end{table}\n";
  }

  /** Its columns depend only on the workloads and on whether there is a baseline. */
  public static String csv(PolicyTable table) {
    List<String> columns = table.columns("geometric_mean");
    List<String> headings =
        new ArrayList<>(
            List.of("platforms", "load", "policy", "policy_label", "statistic", "baseline"));
    columns.forEach(name -> headings.addAll(List.of(name, name + ".low", name + ".high")));
    headings.add("remarks");
    Table csv = new Table(headings);
    for (Row row : table.rows()) {
      Scenario scenario = row.scenario();
      List<Cell> cells = new ArrayList<>();
      Stream.of(
              scenario.platforms(),
              scenario.load().toPlainString(),
              scenario.policy(),
              scenario.policyLabel(),
              table.statistic(),
              table.baseline())
          .forEach(name -> cells.add(Cell.text(name)));
      StringJoiner remarks = new StringJoiner("; ");
      for (int at = 0; at < columns.size(); at++) {
        Entry entry = row.entries().get(at);
        for (double value : new double[] {entry.value(), entry.low(), entry.high()}) {
          cells.add(Double.isFinite(value) ? Cell.number("", value) : Cell.NONE);
        }
        for (Caveat caveat : entry.caveats()) {
          remarks.add(columns.get(at) + ": " + caveat.remark);
        }
      }
      cells.add(Cell.text(remarks.toString()));
      csv.add(cells);
    }
    return csv.toCsv();
  }

  /** The names that tell the rows apart, by heading. */
  private static Map<String, Function<Scenario, String>> nameHeadings(PolicyTable table) {
    Map<String, Function<Scenario, String>> names = new LinkedHashMap<>();
    names.put("Platforms", Scenario::platforms);
    names.put("Load", scenario -> scenario.load().toPlainString());
    names
        .values()
        .removeIf(
            name -> table.rows().stream().map(Row::scenario).map(name).distinct().count() == 1);
    names.put("Policy", Scenario::policyLabel);
    return names;
  }

  /** The headings, and then the rows. */
  private static List<List<String>> lines(PolicyTable table, UnaryOperator<String> escape) {
    Map<String, Function<Scenario, String>> names = nameHeadings(table);
    List<List<String>> lines = new ArrayList<>();
    lines.add(
        Stream.concat(names.keySet().stream(), table.columns("Geometric mean").stream())
            .map(escape)
            .toList());
    for (Row row : table.rows()) {
      lines.add(
          Stream.concat(
                  names.values().stream().map(name -> name.apply(row.scenario())),
                  row.entries().stream().map(TableText::marked))
              .map(escape)
              .toList());
    }
    return lines;
  }

  private static String marked(Entry entry) {
    return entry.shown()
        + entry.caveats().stream().map(caveat -> caveat.mark).collect(Collectors.joining());
  }

  private static String forMarkdown(String text) {
    return MARKDOWN_SIGNS.matcher(SafeText.forTerminal(text)).replaceAll("\\\\$0");
  }

  /**
   * Braces keep a row's first sign from being read as an argument of the rule or break before it.
   */
  private static String forLatex(String text) {
    StringBuilder safe = new StringBuilder();
    char before = 0;
    for (char letter : SafeText.forTerminal(text).toCharArray()) {
      safe.append(
          switch (letter) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + letter;
            case '[', ']', '*' -> "{" + letter + "}";
            case '-', ',', '\'' -> (before == letter ? "{}" : "") + letter;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '`' -> "\\textasciigrave{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '"' -> "\\texttt{\\char34}";
            case '\u00b1' -> "$\\pm$";
            case '\u2020' -> "\\dag{}";
            case '\u2021' -> "\\ddag{}";
            case '\u00a7' -> "\\S{}";
            case '\u00b6' -> "\\P{}";
            default -> String.valueOf(letter);
          });
      before = letter;
    }
    return safe.toString();
  }
}
