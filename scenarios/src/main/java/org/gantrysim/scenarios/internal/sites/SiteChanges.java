package org.gantrysim.scenarios.internal.sites;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.engine.internal.Suggestions;
import org.gantrysim.scenarios.internal.yaml.YamlField;
import org.jspecify.annotations.Nullable;

/**
 * One {@code KEY=VALUE}, applied to a site file's tree. A platform, partition, limit or outage is
 * added only whole, so that a mistyped name or index cannot make a new one.
 */
final class SiteChanges {
  /** What an absent key stands for, where that is a number. */
  private static final Map<String, String> ABSENT =
      Map.of("speed", "1", "weight", "1", "gpus", "0");

  private final String value;
  private final boolean ofSlurm;
  private final boolean ofPlatform;

  private SiteChanges(String key, String value) {
    this.value = value;
    this.ofSlurm = key.startsWith("slurm.");
    this.ofPlatform = key.startsWith("platforms.");
  }

  /** A changed copy, which shares nothing with the tree. */
  static Map<String, Object> apply(Map<String, Object> tree, List<String> changes) {
    Map<String, Object> changed = map(copy(tree));
    for (String change : changes) {
      int equals = change.indexOf('=');
      if (equals <= 0) {
        throw new InputException(
            SafeText.quote(change) + " is not KEY=VALUE, such as platforms.cpu.nodes=+16");
      }
      String key = change.substring(0, equals).strip();
      try {
        new SiteChanges(key, change.substring(equals + 1).strip())
            .inKeyed(changed, SiteKeys.SITE, key);
      } catch (InputException e) {
        throw new InputException(SafeText.forTerminal(change) + ": " + e.getMessage(), e);
      }
    }
    return changed;
  }

  static String noSuch(String kind, String name, Collection<String> names) {
    String hint = Suggestions.hint(name, names);
    return "the site has no "
        + kind
        + " "
        + SafeText.quote(name)
        + "."
        + (!hint.isEmpty() || names.isEmpty() || names.size() > 12
            ? hint
            : " It has " + String.join(", ", names) + ".");
  }

  /** The map at a place in a tree, or a new one where there is none. */
  @SuppressWarnings("unchecked")
  static Map<String, Object> map(@Nullable Object part) {
    return part == null ? new LinkedHashMap<>() : (Map<String, Object>) part;
  }

  @SuppressWarnings("unchecked")
  static List<Object> list(@Nullable Object part) {
    return part == null ? new ArrayList<>() : (List<Object>) part;
  }

  private static Object copy(Object part) {
    if (part instanceof Map) {
      Map<String, Object> copy = new LinkedHashMap<>();
      map(part).forEach((key, entry) -> copy.put(key, copy(entry)));
      return copy;
    }
    return part instanceof List
        ? new ArrayList<>(list(part).stream().map(SiteChanges::copy).toList())
        : part;
  }

  /** What stands at a place afterwards, or null for nothing; {@code rest} is the path below it. */
  private @Nullable Object changed(
      @Nullable Object old, FieldShape shape, String key, String rest) {
    if (rest.isEmpty()) {
      return value.isEmpty() ? null : replaced(old, shape, key);
    } else if (shape instanceof FieldShape.Keyed keyed) {
      return inKeyed(map(old), keyed, rest);
    } else if (shape instanceof FieldShape.Named named) {
      return inNamed(map(old), named.item(), key, rest);
    } else if (shape instanceof FieldShape.Listed listed) {
      return inList(list(old), listed.item(), key, rest);
    } else if (shape instanceof FieldShape.Texts texts) {
      return inList(list(old), new FieldShape.Single(texts.parser(), null), key, rest);
    }
    throw new InputException(
        key + " is a single value, with no " + SafeText.quote(rest) + " in it");
  }

  private Map<String, Object> inKeyed(
      Map<String, Object> map, FieldShape.Keyed shape, String path) {
    String key = YamlField.spelled(head(path), shape.keys().keySet());
    FieldShape inner = shape.keys().get(key);
    if (inner == null) {
      throw new InputException(
          SafeText.quote(key) + " " + YamlField.notAKey(key, shape.keys().keySet()));
    }
    // As with a map, null removes the key.
    map.compute(key, (same, old) -> changed(old, inner, key, after(key, path)));
    return map;
  }

  private Map<String, Object> inNamed(
      Map<String, Object> map, FieldShape.Keyed item, String section, String path) {
    // A name may hold dots, so the longest that begins the path is meant.
    Optional<String> known =
        map.keySet().stream()
            .filter(name -> (path + ".").startsWith(name + "."))
            .max(Comparator.comparingInt(String::length));
    boolean isWhole = value.startsWith("{");
    String name = known.orElseGet(() -> newName(path, item, isWhole));
    // Slurm's sections list only those that have a setting, so an absent name is no mistake there.
    boolean mayBeNew =
        (isWhole && name.equals(path))
            || (ofSlurm && !value.isEmpty() && Suggestions.hint(name, map.keySet()).isEmpty());
    if (known.isEmpty() && !mayBeNew) {
      throw new InputException(
          noSuch(
                  section.equals("qos") ? section : section.replaceFirst("s$", ""),
                  name,
                  map.keySet())
              + " A new one is given whole, as "
              + item.example()
              + ".");
    }
    map.compute(name, (same, old) -> changed(old, item, name, after(name, path)));
    return map;
  }

  /** The name that a path begins with: what comes before one of the entry's keys. */
  private static String newName(String path, FieldShape.Keyed item, boolean isWhole) {
    for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
      String key = YamlField.spelled(head(path.substring(dot + 1)), item.keys().keySet());
      if (item.keys().containsKey(key)) {
        return path.substring(0, dot);
      }
    }
    return isWhole ? path : head(path);
  }

  private List<Object> inList(List<Object> list, FieldShape item, String section, String path) {
    String index = head(path);
    String rest = after(index, path);
    int at = index.matches("\\d{1,9}") ? Integer.parseInt(index) : -1;
    if (at == list.size() && rest.isEmpty() && !value.isEmpty()) {
      list.add(replaced(null, item, index));
      return list;
    }
    if (at < 0 || at >= list.size()) {
      throw new InputException(
          section
              + (list.isEmpty() ? " is empty" : " has the entries 0 to " + (list.size() - 1))
              + "; a new one is given whole, as "
              + section
              + "."
              + list.size()
              + "="
              + (item instanceof FieldShape.Keyed keyed ? keyed.example() : "VALUE"));
    }
    Object entry = changed(list.get(at), item, index, rest);
    if (entry == null) {
      list.remove(at);
    } else {
      list.set(at, entry);
    }
    return list;
  }

  private Object replaced(@Nullable Object old, FieldShape shape, String key) {
    if (!(shape instanceof FieldShape.Single single)) {
      if (shape instanceof FieldShape.Texts texts && !value.startsWith("[")) {
        return new ArrayList<>(Stream.of(value.split(" *, *")).map(texts.parser()).toList());
      }
      YamlField field = YamlField.root(value, "the value", "leave it empty to remove the key");
      SiteField checked = new SiteField(field, shape);
      field.refuseProblems();
      return checked.tree();
    }
    Dimension dimension = single.dimension();
    String text = value;
    if (dimension != null && (value.startsWith("+") || value.startsWith("-"))) {
      String before = Objects.toString(old, ofPlatform ? ABSENT.get(key) : null);
      if (before == null) {
        throw new InputException("the site gives no " + key + " to change; give the whole value");
      }
      text = dimension.change(before, value);
    }
    // Checked at once, so that the error names this change alone.
    return single.checked(text);
  }

  private static String head(String path) {
    return path.contains(".") ? path.substring(0, path.indexOf('.')) : path;
  }

  private static String after(String head, String path) {
    return path.substring(Math.min(head.length() + 1, path.length()));
  }
}
