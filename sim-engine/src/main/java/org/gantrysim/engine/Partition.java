package org.gantrysim.engine;

import java.util.List;

/**
 * Platforms that a job may ask for by one name. Partitions may overlap.
 *
 * @param maxTime the longest time limit that a job may have, or 0 for any
 * @param maxNodes the most nodes that a job may take, or 0 for any
 * @param wholeNodes whether a job needs idle nodes, and shares them with no other
 */
public record Partition(
    String name,
    List<String> platforms,
    long maxTime,
    int maxNodes,
    boolean wholeNodes,
    boolean isDefault) {
  public Partition {
    if (name.isBlank() || maxTime < 0 || maxNodes < 0) {
      throw new InputException("a partition needs a name, and limits of at least 0");
    }
    platforms = List.copyOf(platforms);
  }

  public Partition(String name, String... platforms) {
    this(name, List.of(platforms), 0, 0, false, false);
  }
}
