package org.gantrysim.scenarios.internal.experiments;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.engine.internal.Suggestions;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.GroupKey;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;

/**
 * The part of a run that a target names, such as {@code partition[gpu]}.
 *
 * @param key null for a platform
 */
public record Scope(@Nullable GroupKey key, String name) {
  private static final List<String> KINDS =
      List.of("platform", "partition", "user", "account", "qos");
  private static final int MOST_LISTED = 8;

  static Scope of(String typedKind, String name, Figure figure) {
    String kind = typedKind.toLowerCase(Locale.ROOT);
    if (!KINDS.contains(kind)) {
      throw new InputException(
          (SafeText.quote(typedKind) + " is none of " + String.join(", ", KINDS) + ".")
              + Suggestions.hint(kind, KINDS));
    }
    if (kind.equals("platform")) {
      return new Scope(null, name.strip());
    }
    if (!figure.path().matches("jobs|busy|(wait|bounded_slowdown)\\..*")) {
      throw new InputException(
          ("a group of jobs has no " + figure.path())
              + "; limit its wait or bounded_slowdown, or name a platform[...]");
    }
    return new Scope(GroupKey.named(kind), name.strip());
  }

  public String kind() {
    return key == null ? "platform" : key.key();
  }

  /** Such as {@code partition[gpu]}. */
  public String path() {
    return kind() + "[" + name + "]";
  }

  /** Refuses a name that neither the machine nor the trace has. */
  void check(Machine machine, Trace trace) {
    Set<String> known = new TreeSet<>();
    if (key == null) {
      machine.platforms().forEach(platform -> known.add(platform.name()));
    } else if (key == GroupKey.PARTITION && !machine.on(trace).partitions().isEmpty()) {
      machine.on(trace).partitions().forEach(partition -> known.add(partition.name()));
    } else {
      known.addAll(labels(trace.workload()));
      if (known.contains(name) && !labels(machine.fit(trace).workload()).contains(name)) {
        throw new InputException(
            ("no job of " + SafeText.forTerminal(path()) + " can run on this machine")
                + "; gantry run says why they are set aside");
      }
    }
    if (known.equals(Set.of(GroupKey.UNNAMED)) && !known.contains(name)) {
      throw new InputException("the trace gives no job's " + kind() + "; drop the target");
    } else if (!known.contains(name)) {
      String some = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
      throw new InputException(
          SafeText.forTerminal(
              ("there is no " + kind() + " " + SafeText.quote(name) + "; choose from " + some)
                  + (known.size() > MOST_LISTED ? " or the others that --by lists." : ".")
                  + Suggestions.hint(name, known)));
    }
  }

  private Set<String> labels(Workload jobs) {
    Set<String> labels = new HashSet<>();
    for (int job = 0; job < jobs.size(); job++) {
      String label =
          switch (Objects.requireNonNull(key)) {
            case USER -> jobs.user(job);
            case ACCOUNT -> jobs.account(job);
            case QOS -> jobs.qos(job);
            default -> jobs.partition(job);
          };
      labels.add(Objects.requireNonNullElse(label, GroupKey.UNNAMED));
    }
    return labels;
  }

  /** Its place among the platforms, if it is one of them. */
  public OptionalInt among(List<Platform> platforms) {
    return IntStream.range(0, platforms.size())
        .filter(at -> key == null && platforms.get(at).name().equals(name))
        .findFirst();
  }

  /** Its jobs in a run that was grouped by its key, if it has any. */
  public Optional<JobGroup> among(Breakdown breakdown) {
    return key == null
        ? Optional.empty()
        : breakdown.groups().getOrDefault(key, List.of()).stream()
            .filter(group -> group.name().equals(name))
            .findFirst();
  }
}
