package org.gantrysim.scenarios.internal.slurmconf;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** The values of one line or row, or of a whole file, by keys whose case does not count. */
final class ConfEntry {
  private final Map<String, ConfValue> values = new LinkedHashMap<>();
  private final String place;

  ConfEntry(String place) {
    this.place = place;
  }

  /** Adds a value, in place of any earlier one of its key. */
  void put(ConfValue value) {
    values.put(value.key().toLowerCase(Locale.ROOT), value);
  }

  /** The value of the first of these keys that has one, or else one that is not given. */
  ConfValue get(String... keys) {
    for (String key : keys) {
      ConfValue value = values.get(key.toLowerCase(Locale.ROOT));
      if (value != null && value.isGiven()) {
        return value;
      }
    }
    return new ConfValue(keys[0], "", place);
  }

  Collection<ConfValue> values() {
    return values.values();
  }

  /** The value that says what a line is about, such as its NodeName. */
  ConfValue first() {
    return values.values().iterator().next();
  }

  boolean isAbout(String key) {
    return first().key().equalsIgnoreCase(key);
  }

  /** These values, and those of {@code defaults} for the keys that they lack. */
  ConfEntry over(ConfEntry defaults) {
    ConfEntry both = new ConfEntry(place);
    both.values.putAll(values);
    defaults.values.forEach(both.values::putIfAbsent);
    return both;
  }
}
