package org.gantrysim.scenarios.internal.sites;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.gantrysim.scenarios.internal.yaml.YamlField;
import org.jspecify.annotations.Nullable;

/** A place in a site file, checked against its shape. A value that was refused reads as absent. */
final class SiteField {
  private final YamlField place;
  private final FieldShape shape;
  private final Map<String, SiteField> entries = new LinkedHashMap<>();
  private final List<String> texts = new ArrayList<>();
  private final boolean sound;
  private @Nullable Object value;

  SiteField(YamlField place, FieldShape shape) {
    this.place = place;
    this.shape = shape;
    int earlier = place.problemCount();
    if (shape instanceof FieldShape.Single single) {
      value = place.value(text -> parse(single, text)).orElse(null);
    } else if (!place.isEmpty()) {
      readParts();
    }
    sound = place.problemCount() == earlier;
  }

  private Object parse(FieldShape.Single single, String text) {
    Object parsed = single.parser().apply(text);
    texts.add(text);
    return parsed;
  }

  private void readParts() {
    if (shape instanceof FieldShape.Texts list) {
      texts.addAll(place.values(list.parser()));
    } else if (shape instanceof FieldShape.Listed list) {
      for (YamlField item : place.items("[" + list.item().example() + "]")) {
        entries.put(Integer.toString(entries.size()), new SiteField(item, list.item()));
      }
    } else if (shape instanceof FieldShape.Named map) {
      place
          .named("NAME: " + map.item().example())
          .forEach((name, entry) -> entries.put(name, new SiteField(entry, map.item())));
    } else if (shape instanceof FieldShape.Keyed map) {
      place
          .keyed(List.copyOf(map.keys().keySet()), map.example())
          .forEach(
              (key, entry) ->
                  entries.put(
                      key, new SiteField(entry, Objects.requireNonNull(map.keys().get(key)))));
    }
  }

  /** Maps, lists and texts of their own, with keys spelled as the format spells them. */
  Object tree() {
    if (shape instanceof FieldShape.Single) {
      return texts.get(0);
    } else if (shape instanceof FieldShape.Texts) {
      return new ArrayList<>(texts);
    }
    return shape instanceof FieldShape.Listed ? new ArrayList<>(map().values()) : map();
  }

  Map<String, Object> map() {
    Map<String, Object> map = new LinkedHashMap<>();
    entries.forEach((key, entry) -> map.put(key, entry.tree()));
    return map;
  }

  /** Whether everything within it has the right shape. */
  boolean isSound() {
    return sound;
  }

  YamlField place() {
    return place;
  }

  /** The place of a key, or this one where the key is absent. */
  YamlField place(String key) {
    return entries.getOrDefault(key, this).place;
  }

  /** Whether the key stands here, even with a value that was refused. */
  boolean has(String key) {
    return entries.containsKey(key);
  }

  Optional<SiteField> get(String key) {
    return Optional.ofNullable(entries.get(key));
  }

  /** The entries of a section, by name or by index. */
  Map<String, SiteField> entries(String key) {
    return get(key).map(section -> section.entries).orElse(Map.of());
  }

  List<String> texts(String key) {
    return get(key).map(field -> field.texts).orElse(List.of());
  }

  Optional<String> text(String key) {
    return texts(key).stream().findFirst();
  }

  Optional<BigDecimal> amount(String key) {
    return get(key).map(field -> (BigDecimal) field.value);
  }

  /** A count, or 0 where there is none. */
  int count(String key) {
    return amount(key).orElse(BigDecimal.ZERO).intValueExact();
  }

  boolean flag(String key) {
    return get(key).map(field -> (Boolean) field.value).orElse(false);
  }
}
