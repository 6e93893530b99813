package org.gantrysim.scenarios.internal.yaml;

import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gantrysim.engine.InputException;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * Parses YAML as editors and word processors leave it. The result is a tree of texts: no object is
 * constructed, and no value is given a type by how it looks.
 */
public final class Yaml {
  private static final Pattern CURLY_QUOTES =
      Pattern.compile("(?m)(?<=[\\s\\[{,])[“„‘]([^\"“”‘’\\\\\\n]*)[”“’](?= *(?:[,:#\\]}]|$))");
  private static final Pattern TAB_INDENT = Pattern.compile("(?m)^ *\\t[ \\t]*[^#\\s]");
  private static final Pattern SPACE_INDENT = Pattern.compile("(?m)^\\t* [ \\t]*[^#\\s]");

  private static final Resolver TAGS = new Resolver();

  private Yaml() {}

  static Node parse(String text, String name, String needs) {

    try {
      Node root = new org.yaml.snakeyaml.Yaml().compose(new StringReader(plain(text, name)));
      if (root == null) {
        throw new InputException(name + ": the file is empty; " + needs);
      }
      return root;
    } catch (MarkedYAMLException e) {
      Mark mark = e.getProblemMark();
      String context =
          e.getContextMark() == null
              ? ""
              : " ("
                  + e.getContext()
                  + " that begins on line "
                  + (e.getContextMark().getLine() + 1)
                  + ")";
      throw new InputException(
          name
              + (mark == null ? "" : ":" + (mark.getLine() + 1))
              + ": this is not YAML: "
              + e.getProblem()
              + context,
          e);
    } catch (YAMLException | IllegalArgumentException e) {
      throw new InputException(
          name + ": this is not YAML that Gantry reads:  " + e.getMessage(), e);
    }
  }

  /** Writes maps, lists and scalars, with a line for each entry of a section. */
  public static String write(Map<String, ?> tree) {
    DumperOptions options = new DumperOptions();
    options.setSplitLines(false);
    options.setIndicatorIndent(2);
    options.setIndentWithIndicator(true);
    options.setNonPrintableStyle(DumperOptions.NonPrintableStyle.ESCAPE);
    StringWriter text = new StringWriter();
    new org.yaml.snakeyaml.Yaml(options).serialize(node(tree, 0), text);
    return text.toString();
  }

  static Node node(Object tree, int depth) {
    FlowStyle style = depth < 2 ? FlowStyle.BLOCK : FlowStyle.FLOW;
    if (tree instanceof Map<?, ?> map) {
      List<NodeTuple> entries = new ArrayList<>();
      map.forEach(
          (key, value) -> entries.add(new NodeTuple(node(key, depth + 1), node(value, depth + 1))));
      boolean holdsMaps = map.values().stream().allMatch(Map.class::isInstance);
      return new MappingNode(Tag.MAP, entries, holdsMaps ? FlowStyle.BLOCK : style);
    }
    if (tree instanceof List<?> list) {
      return new SequenceNode(
          Tag.SEQ, list.stream().map(item -> node(item, depth + 1)).toList(), style);
    }
    String text = tree.toString();
    // With the tag that a reader would guess, a number needs no quotes. A time needs them anyway.
    Tag tag = TAGS.resolve(NodeId.scalar, text, true);
    return new ScalarNode(
        tag.equals(Tag.TIMESTAMP) && text.contains(":") ? Tag.STR : tag,
        text,
        null,
        null,
        ScalarStyle.PLAIN);
  }

  /** Replaces what only looks like a space or a quote. Every line keeps its number. */
  private static String plain(String text, String name) {
    String lines =
        text.replaceAll("\\r\\n?", "\n")
            .replaceAll("[\\p{Zs}&&[^ ]]", " ")
            .replaceAll("[\\x{200B}\\x{FEFF}]|\\x1A\\z", "");
    Matcher tab = TAB_INDENT.matcher(lines);
    if (tab.find() && SPACE_INDENT.matcher(lines).find()) {
      long line = lines.substring(0, tab.end()).lines().count();
      throw new InputException(
          name + ":" + line + ": the file is indented with both tabs and spaces; use spaces");
    }
    return CURLY_QUOTES.matcher(lines.replace("\t", "  ")).replaceAll("\"$1\"");
  }
}
