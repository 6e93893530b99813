package org.gantrysim.scenarios.internal.yaml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.Suggestions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.nodes.CollectionNode;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * A place in a study file or a site file. Reading one never throws: a problem is recorded with the
 * line and the path, and reading goes on, so that the user sees every problem at once.
 */
public final class YamlField {
  private static final int MOST_PROBLEMS = 100;
  private static final int MOST_KEYS_SHOWN = 30;

  private final String file;
  private final String path;
  private final int line;
  private final Node node;
  private final List<Problem> problems;

  private record Problem(int line, String message) {}

  private YamlField(String file, String path, int line, Node node, List<Problem> problems) {
    this.file = file;
    this.path = path;
    this.line = line;
    this.node = node;
    this.problems = problems;
  }

  /** The top of a text, of which {@code needs} says what it must hold at least. */
  public static YamlField root(String text, String file, String needs) {
    Node node = Yaml.parse(text, file, needs);
    return new YamlField(file, "", lineOf(node), node, new ArrayList<>());
  }

  /** The top of maps, lists and scalars that a program made. Their problems have no line. */
  public static YamlField of(Object tree, String source) {
    return new YamlField(source, "", 0, Yaml.node(tree, 0), new ArrayList<>());
  }

  private static int lineOf(Node node) {
    return node.getStartMark() == null ? 0 : node.getStartMark().getLine() + 1;
  }

  public void problem(String fault) {
    problems.add(new Problem(line, place() + ": " + fault));
  }

  /** Such as {@code site.yaml:4: platforms.cpu}. */
  public String place() {
    return file + (line == 0 ? "" : ":" + line) + (path.isEmpty() ? "" : ": " + path);
  }

  /** How many problems the whole file has shown so far. */
  public int problemCount() {
    return problems.size();
  }

  /** Throws one error that lists the file's problems by line, if it has any. */
  public void refuseProblems() {
    List<String> lines =
        problems.stream()
            .sorted(Comparator.comparingInt(Problem::line))
            .map(Problem::message)
            .distinct()
            .toList();
    if (lines.size() == 1) {
      throw new InputException(lines.get(0));
    } else if (lines.size() > 1) {
      String first = lines.size() > MOST_PROBLEMS ? "; the first " + MOST_PROBLEMS + " are" : "";
      throw new InputException(
          file
              + " has "
              + lines.size()
              + " problems"
              + first
              + ":\n"
              + String.join("\n", lines.subList(0, Math.min(lines.size(), MOST_PROBLEMS))));
    }
  }

  public boolean isMap() {
    return node instanceof MappingNode;
  }

  public boolean isSingle() {
    return node instanceof ScalarNode;
  }

  /** What a step gives, or nothing if it refused, which is then a problem of this field. */
  public <T> Optional<T> attempt(Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (InputException e) {
      problem(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /** This field's single value. */
  public <T> Optional<T> value(Function<String, T> parser) {
    if (!(node instanceof ScalarNode scalar)) {
      problem(
          node instanceof MappingNode
              ? "expected a single value; put a value that holds \": \" in quotes, or leave out the space"
              : "expected a single value, not a list");
      return Optional.empty();
    }
    if (scalar.getValue().isBlank()) {
      problem("has no value");
      return Optional.empty();
    }
    return attempt(() -> parser.apply(scalar.getValue().strip()));
  }

  /** The values of this list; a single value is a list of one. */
  public <T> List<T> values(Function<String, T> parser) {
    if (!(node instanceof SequenceNode list)) {
      return value(parser).stream().toList();
    }
    if (list.getValue().isEmpty()) {
      problem("the list is empty");
    }
    List<T> values = new ArrayList<>();
    for (int at = 0; at < list.getValue().size(); at++) {
      Node item = list.getValue().get(at);
      new YamlField(file, path + "[" + at + "]", lineOf(item), item, problems)
          .value(parser)
          .ifPresent(values::add);
    }
    return values;
  }

  /** Whether this is {@code []}, an empty map, or nothing at all. */
  public boolean isEmpty() {
    return node instanceof CollectionNode<?> items
        ? items.getValue().isEmpty()
        : node instanceof ScalarNode scalar && scalar.getValue().isBlank();
  }

  /** The items of this list, whose paths count from 0. */
  public List<YamlField> items(String example) {
    List<YamlField> items = new ArrayList<>();
    if (!(node instanceof SequenceNode list)) {
      problem("expected a list, as in " + example);
      return items;
    }
    for (Node item : list.getValue()) {
      items.add(new YamlField(file, path + "." + items.size(), lineOf(item), item, problems));
    }
    return items;
  }

  /** The one of these keys that was typed, in any letter case and with _ or -; else the typed. */
  public static String spelled(String typed, Collection<String> keys) {
    String plain = typed.replace('_', '-');
    return keys.stream()
        .filter(key -> key.replace('_', '-').equalsIgnoreCase(plain))
        .findFirst()
        .orElse(typed);
  }

  /** What to say after a key that is not among these. */
  public static String notAKey(String typed, Collection<String> keys) {
    return "is not a key here."
        + Suggestions.hint(typed, keys)
        + (keys.size() > MOST_KEYS_SHOWN ? "" : " The keys are " + String.join(", ", keys) + ".");
  }

  /** Whether this is a list such as {@code [1,0, 1,2]}, where some commas must be decimal marks. */
  public boolean hasDecimalCommas() {
    List<Node> items = node instanceof SequenceNode list ? list.getValue() : List.of();
    boolean tight = false;
    boolean loose = false;
    for (int at = 1; at < items.size(); at++) {
      boolean touches = touch(items.get(at - 1), items.get(at));
      tight |= touches && isWhole(items.get(at - 1)) && isWhole(items.get(at));
      loose |= !touches;
    }
    return tight && loose;
  }

  /** Whether a comma of this list cuts a number, as in {@code [new=32@1,5]} or {@code [1,024]}. */
  public boolean cutsNumber() {
    List<Node> items = node instanceof SequenceNode list ? list.getValue() : List.of();
    return IntStream.range(1, items.size())
        .anyMatch(
            at ->
                touch(items.get(at - 1), items.get(at))
                    && isWhole(items.get(at))
                    && items.get(at - 1) instanceof ScalarNode before
                    && (before.getValue().matches(".*@\\d+")
                        || ((ScalarNode) items.get(at)).getValue().startsWith("0")));
  }

  /** Whether nothing but a comma lies between two items. */
  private static boolean touch(Node before, Node after) {
    return after.getStartMark().getIndex() == before.getEndMark().getIndex() + 1;
  }

  private static boolean isWhole(Node item) {
    return item instanceof ScalarNode scalar && scalar.getValue().matches("\\d+");
  }

  /** The entries of this map under names that the user chose, in the order of the file. */
  public Map<String, YamlField> named(String example) {
    Map<String, YamlField> entries = entries(UnaryOperator.identity(), example);
    if (node instanceof MappingNode map && map.getValue().isEmpty()) {
      problem("is empty; write, for example, " + example);
    }
    return entries;
  }

  /** The entries of this map under known keys, in any letter case; other keys are problems. */
  public Map<String, YamlField> keyed(List<String> keys, String example) {
    Map<String, YamlField> entries = entries(key -> spelled(key, keys), example);
    entries.forEach(
        (key, field) -> {
          if (!keys.contains(key)) {
            field.problem(
                field.node instanceof ScalarNode scalar
                        && scalar.getValue().isEmpty()
                        && node instanceof MappingNode map
                        && map.getFlowStyle() == FlowStyle.FLOW
                    ? "has no value; within { } a comma ends a value, so quote one that holds a comma, and a colon needs a space after it"
                    : notAKey(key, keys));
          }
        });
    entries.keySet().retainAll(keys);
    return entries;
  }

  private Map<String, YamlField> entries(UnaryOperator<String> spelling, String example) {
    Map<String, YamlField> entries = new LinkedHashMap<>();
    if (!(node instanceof MappingNode map)) {
      problem("expected names with values, as in " + example);
      return entries;
    }
    addEntries(map, spelling, entries, new HashSet<>());
    return entries;
  }

  /** Merges by {@code <<} here, because the library never returns from a map that merges itself. */
  private void addEntries(
      MappingNode map,
      UnaryOperator<String> spelling,
      Map<String, YamlField> entries,
      Set<Node> merged) {
    Map<String, YamlField> own = new LinkedHashMap<>();
    List<Node> sources = new ArrayList<>();
    for (NodeTuple entry : map.getValue()) {
      String key = entry.getKeyNode() instanceof ScalarNode scalar ? scalar.getValue().strip() : "";
      Node value = entry.getValueNode();
      YamlField field =
          new YamlField(
              file,
              path.isEmpty() ? key : path + "." + key,
              lineOf(entry.getKeyNode()),
              value,
              problems);
      if (key.equals("<<")) {
        sources.addAll(value instanceof SequenceNode list ? list.getValue() : List.of(value));
      } else if (key.isEmpty()) {
        field.problem("expected a name before the colon");
      } else {
        YamlField earlier = own.putIfAbsent(spelling.apply(key), field);
        if (earlier != null) {
          field.problem("is given twice; it is also on line " + earlier.line);
        }
      }
    }
    own.forEach(entries::putIfAbsent);
    for (Node source : sources) {
      if (!(source instanceof MappingNode other)) {
        problem("<< takes a map, or a list of maps");
      } else if (merged.add(other)) {
        addEntries(other, spelling, entries, merged);
      }
    }
  }
}
