package org.gantrysim.workloads.internal.cleaning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Counts records by reason or by change, and keeps the lines of the first few of each. */
public final class RecordCounts<K extends Enum<K>> {
  private static final int KEPT = 3;

  private static final class Examples {
    final List<Long> lines = new ArrayList<>();
    long count;
  }

  private final Class<K> kinds;
  private final Map<K, Examples> counted;

  RecordCounts(Class<K> kinds) {
    this.kinds = kinds;
    this.counted = new EnumMap<>(kinds);
  }

  /** Counts a record. Line 0 stands for a job that came from no file. */
  void add(K kind, long line) {
    Examples examples = examples(kind);
    if (examples.count++ < KEPT && line > 0) {
      examples.lines.add(line);
    }
  }

  /** Counts a job, whose line is looked up only if it is kept. */
  void add(K kind, JobLines lines, int position) {
    add(kind, count(kind) < KEPT ? lines.line(position) : 0);
  }

  public long count(K kind) {
    Examples examples = counted.get(kind);
    return examples == null ? 0 : examples.count;
  }

  /** The counts above 0, under keys such as {@code no_runtime}. */
  public Map<String, Long> counts() {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (K kind : counted.keySet()) {
      counts.put(key(kind), count(kind));
    }
    return Collections.unmodifiableMap(counts);
  }

  /** The first lines, under the same keys. */
  public Map<String, List<Long>> lines() {
    Map<String, List<Long>> lines = new LinkedHashMap<>();
    counted.forEach((kind, examples) -> lines.put(key(kind), List.copyOf(examples.lines)));
    return lines;
  }

  RecordCounts<K> copy() {
    RecordCounts<K> copy = new RecordCounts<>(kinds);
    for (Map.Entry<K, Examples> entry : counted.entrySet()) {
      Examples examples = copy.examples(entry.getKey());
      examples.lines.addAll(entry.getValue().lines);
      examples.count = entry.getValue().count;
    }
    return copy;
  }

  private String key(K kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  /** Not computeIfAbsent: a plain run starts faster when it links no lambda. */
  private Examples examples(K kind) {
    Examples examples = counted.get(kind);
    if (examples == null) {
      examples = new Examples();
      counted.put(kind, examples);
    }
    return examples;
  }
}
