package org.gantrysim.workloads.internal.cleaning;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.engine.internal.Suggestions;

/** The jobs that have one of some names in a field, as in {@code account=physics}. */
public record JobNames(Limit.Key field, Set<String> names) {
  private static final List<Limit.Key> FIELDS =
      List.of(Limit.Key.USER, Limit.Key.ACCOUNT, Limit.Key.PARTITION, Limit.Key.QOS);

  /** Reads {@code user=ada,bob,account=lab}: a name without a field has the one before it. */
  public static List<JobNames> parse(String text) {
    Map<Limit.Key, Set<String>> names = new EnumMap<>(Limit.Key.class);
    Limit.Key field = null;
    for (String item : text.split(",", -1)) {
      int equals = item.indexOf('=');
      field = equals < 0 ? field : field(item.substring(0, equals));
      String name = item.substring(equals + 1).strip();
      if (field == null || name.isEmpty()) {
        throw new InputException("is not FIELD=NAME, such as account=physics");
      }
      names.computeIfAbsent(field, first -> new LinkedHashSet<>()).add(name);
    }
    return names.entrySet().stream()
        .map(entry -> new JobNames(entry.getKey(), entry.getValue()))
        .toList();
  }

  private static Limit.Key field(String typed) {
    return FIELDS.stream()
        .filter(key -> key.name().equalsIgnoreCase(typed.strip()))
        .findFirst()
        .orElseThrow(
            () -> new InputException("must begin with user=, account=, partition= or qos="));
  }

  /** A job that names several partitions is of each. */
  boolean has(Workload jobs, int job) {
    return namesOf(jobs, job).stream().anyMatch(names::contains);
  }

  /** A mistyped name must not pass for a group without jobs. */
  void requireIn(CleanTrace trace, String option) {
    Workload jobs = trace.workload();
    Set<String> known = new TreeSet<>();
    for (int job = 0; job < jobs.size(); job++) {
      known.addAll(namesOf(jobs, job));
    }
    String noun = field.name().toLowerCase(Locale.ROOT);
    for (String name : names) {
      if (!known.contains(name)) {
        throw new InputException(
            option
                + ": no job of "
                + trace.origin().name()
                + " has the "
                + noun
                + " "
                + SafeText.quote(name)
                + "."
                + (known.isEmpty()
                    ? " The trace gives no " + noun + "."
                    : Suggestions.hint(name, known)
                        + " `gantry run --by "
                        + noun
                        + "` lists them."));
      }
    }
  }

  private List<String> namesOf(Workload jobs, int job) {
    String name =
        switch (field) {
          case USER -> jobs.user(job);
          case ACCOUNT -> jobs.account(job);
          case PARTITION -> jobs.partition(job);
          case QOS, JOB -> jobs.qos(job);
        };
    return name == null
        ? List.of()
        : field == Limit.Key.PARTITION
            ? Stream.of(name.split(",")).map(String::strip).toList()
            : List.of(name);
  }
}
