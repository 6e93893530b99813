package org.gantrysim.workloads.internal;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gantrysim.workloads.internal.cleaning.CleanTrace;
import org.gantrysim.workloads.internal.models.ModelOptions;
import org.gantrysim.workloads.internal.models.SyntheticWorkload;
import org.gantrysim.workloads.internal.random.RandomStreams;

/** A model of jobs as it was typed, under the names that {@code generate} and study files share. */
public final class WorkloadModel {
  public static final List<String> NAMES = ModelOptions.NAMES;

  /** The options that have no default. */
  public static final List<String> REQUIRED = List.of("model", "jobs", "processors");

  private final ModelOptions options = new ModelOptions();
  private final Map<String, String> typed = new TreeMap<>();

  /** Sets one option, and refuses a value that does not suit it. */
  public WorkloadModel set(String name, String value) {
    options.set(name, value);
    typed.put(name, value);
    return this;
  }

  /** The options that were set, sorted by name. */
  public Map<String, String> values() {
    return Collections.unmodifiableMap(typed);
  }

  /** The size of the machine that the load refers to. */
  public int processors() {
    return options.processors();
  }

  /** The jobs of the first replication. Options that contradict each other are refused. */
  public TraceDetails draw(long seed) {
    return new TraceDetails(
        CleanTrace.of(build().draw(new RandomStreams(seed, 1)), "workload"), Map.of());
  }

  SyntheticWorkload build() {
    return options.build();
  }
}
