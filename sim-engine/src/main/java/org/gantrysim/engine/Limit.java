package org.gantrysim.engine;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A ceiling on what some jobs hold together while they run.
 *
 * @param per each value of these fields has a ceiling of its own; with none, all jobs share one. A
 *     job that lacks such a field is not limited.
 * @param only the limit concerns only the jobs that have one of these names, in each field given
 */
public record Limit(Set<Key> per, Map<Key, Set<String>> only, Map<Amount, Long> most) {
  /** A field by which jobs are told apart. {@code JOB} gives each job a ceiling of its own. */
  public enum Key {
    USER,
    ACCOUNT,
    PARTITION,
    QOS,
    JOB
  }

  /** What is counted. Memory is in MiB, and a node that several of the jobs use counts once. */
  public enum Amount {
    RUNNING_JOBS,
    CPUS,
    GPUS,
    MEMORY,
    NODES
  }

  public Limit {
    if (most.isEmpty() || most.values().stream().anyMatch(ceiling -> ceiling < 0)) {
      throw new InputException("a limit needs a ceiling, of at least 0");
    }
    per = Collections.unmodifiableSet(new TreeSet<>(per));
    Map<Key, Set<String>> names = new TreeMap<>();
    only.forEach((key, given) -> names.put(key, Collections.unmodifiableSet(new TreeSet<>(given))));
    only = Collections.unmodifiableMap(names);
    most = Collections.unmodifiableMap(new TreeMap<>(most));
  }

  public Limit(Key per, Amount amount, long most) {
    this(Set.of(per), Map.of(), Map.of(amount, most));
  }
}
