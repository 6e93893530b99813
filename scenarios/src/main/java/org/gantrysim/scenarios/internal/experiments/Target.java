package org.gantrysim.scenarios.internal.experiments;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.Interval;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Resource;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;

/**
 * A limit on a figure, such as {@code wait.p95<=1h}.
 *
 * @param text the target as it was typed
 * @param atMost whether the limit is an upper one
 * @param strict whether the limit itself misses
 * @param limit in the figure's own unit: seconds, a fraction or a number
 * @param scope the platform or group that it names, or null for the whole run
 */
public record Target(
    String text,
    Figure figure,
    boolean atMost,
    boolean strict,
    double limit,
    @Nullable Scope scope) {
  private static final Pattern SYNTAX =
      Pattern.compile("((?:\\w+\\s*\\[.*]\\s*\\.)?[\\w.-]+)\\s*([<>])(=?)\\s*(\\S.*)");

  /** Reads {@code STATISTIC<=LIMIT}, or the same with {@code <}, {@code >=} or {@code >}. */
  public static Target parse(String typed) {
    Target target = parseScoped(typed);
    if (target.scope != null) {
      throw new InputException(
          "target "
              + SafeText.quote(typed)
              + ": only size takes a target on one "
              + target.scope.kind()
              + "; limit a statistic of the whole run");
    }
    return target;
  }

  /** The same, where the statistic may be a platform's or a group's: {@code user[ann].wait.max}. */
  public static Target parseScoped(String typed) {
    String text = typed.strip().replace("≤", "<=").replace("≥", ">=");
    Matcher parts = SYNTAX.matcher(text);
    if (!parts.matches()) {
      throw new InputException(
          "target \""
              + typed
              + "\" is not a statistic and a limit; write 'wait.p95<=1h' or"
              + " 'utilization>=70%', in quotes that keep < and > from the shell");
    }
    try {
      ScopedFigure limited = ScopedFigure.named(parts.group(1));
      return new Target(
          text,
          limited.figure(),
          parts.group(2).equals("<"),
          parts.group(3).isEmpty(),
          limit(limited.figure(), parts.group(4)),
          limited.scope());
    } catch (InputException e) {
      throw new InputException("target \"" + typed + "\": " + e.getMessage(), e);
    }
  }

  private static double limit(Figure figure, String text) {
    if (figure.unit() == Figure.Unit.SECONDS) {
      return (double) Time.parse(text) / Time.SECOND;
    }
    boolean fraction = figure.unit() == Figure.Unit.FRACTION;
    boolean percent = fraction && text.endsWith("%");
    String digits = percent ? text.substring(0, text.length() - 1).strip() : text;
    if (!digits.matches("\\d{1,18}(\\.\\d*)?|\\.\\d+")) {
      throw new InputException(
          "\"" + text + "\" is not a number such as " + (fraction ? "0.8 or 80%" : "2.5"));
    }
    double limit = new BigDecimal(digits).movePointLeft(percent ? 2 : 0).doubleValue();
    if (fraction && limit > 1) {
      throw new InputException(figure.path() + " is at most 1; write 0.8 or 80%");
    }
    return limit;
  }

  /** What it limits. */
  public ScopedFigure limited() {
    return new ScopedFigure(figure, scope);
  }

  /** Refuses a machine that lacks the figure, and so could never meet the target. */
  public void check(Machine machine, Supplier<Trace> history) {
    List<Platform> platforms = machine.platforms();
    String owner = Objects.requireNonNullElse(machine.name(), "the machine");
    if (scope != null) {
      try {
        scope.check(machine, history.get());
      } catch (InputException e) {
        throw new InputException("target " + SafeText.quote(text) + ": " + e.getMessage(), e);
      }
      if (scope.key() == null) {
        platforms = List.of(platforms.get(scope.among(platforms).orElseThrow()));
        owner = scope.path();
      }
    }
    String lacking =
        switch (figure) {
          case GPU_UTILIZATION -> has(platforms, Resource.GPUS) ? null : "GPUs";
          case MEMORY_UTILIZATION -> has(platforms, Resource.MEMORY) ? null : "memory";
          case ENERGY ->
              platforms.stream().allMatch(platform -> Double.isNaN(platform.busyWatts()))
                  ? "watts"
                  : null;
          case UTILIZATION_UP ->
              machine.site() == null || machine.on(history.get()).outages().isEmpty()
                  ? "outages"
                  : null;
          default -> null;
        };
    if (lacking != null) {
      throw new InputException(
          "target "
              + SafeText.quote(text)
              + ": "
              + SafeText.forTerminal(owner)
              + " has no "
              + lacking
              + ", and so no "
              + figure.path()
              + "; give a site with "
              + lacking
              + ", or drop the target");
    }
  }

  /** Refuses a policy whose run lacks the figure, which no other machine would change. */
  public void check(NamedPolicy policy, Statistics run) {
    if (figure.needsPredictions() && run.predictions() == null) {
      throw new InputException(
          "target "
              + SafeText.quote(text)
              + ": "
              + SafeText.forTerminal(policy.name())
              + " predicts no run times, and so has no "
              + figure.path()
              + "; give a policy that does, such as easy:predict=last-two, or drop the target");
    }
  }

  private static boolean has(List<Platform> platforms, Resource resource) {
    return platforms.stream().anyMatch(platform -> resource.capacity(platform) > 0);
  }

  /**
   * Whether more processors tend to help. Those that idle use energy too, and a predictor learns
   * sooner where jobs finish sooner.
   */
  public boolean easedBySize() {
    return atMost
        != (figure == Figure.PROCESSORS
            || figure == Figure.ENERGY
            || figure == Figure.PREDICTION_ACCURACY);
  }

  /** Whether the whole interval is within the limit. */
  public boolean surelyMetBy(Estimates estimates) {
    return metAt(estimates.of(figure), atMost ? 1 : -1);
  }

  /** Whether any of the interval is within the limit. */
  public boolean possiblyMetBy(Estimates estimates) {
    return metAt(estimates.of(figure), atMost ? -1 : 1);
  }

  private boolean metAt(Interval interval, int end) {
    return metBy(valueAt(interval, end));
  }

  private static double valueAt(Interval interval, int end) {
    return interval.mean() + (interval.hasEnds() ? end * interval.halfWidth() : 0);
  }

  /** The share of its limit that it takes, at the worse end of its interval. */
  public double strain(Estimates estimates) {
    double value = Math.max(0, valueAt(estimates.of(figure), atMost ? 1 : -1));
    double share = atMost ? value / limit : limit / value;
    return Double.isNaN(share) ? 0 : share;
  }

  /** Whether one value is within the limit. A group or platform without jobs breaks none. */
  public boolean metBy(double value) {
    if (scope != null && Double.isNaN(value)) {
      return true;
    }
    return value == limit ? !strict : atMost ? value < limit : value > limit;
  }

  /** Whether this is a limit on waits, and these break it. */
  public boolean missedByWaits(Spread waits) {
    return scope == null
        && switch (figure) {
          case WAIT_MEAN -> !metBy(waits.mean());
          case WAIT_P50 -> !metBy(waits.p50());
          case WAIT_P95 -> !metBy(waits.p95());
          case WAIT_P99 -> !metBy(waits.p99());
          case WAIT_MAX -> !metBy(waits.max());
          default -> false;
        };
  }

  /** Whether all the targets are met, in words: yes, no, or within noise. */
  public static String verdict(List<Target> targets, Estimates estimates) {
    return verdict(targets, target -> estimates);
  }

  /** The same, where each target has estimates of its own. */
  public static String verdict(List<Target> targets, Function<Target, Estimates> estimates) {
    if (targets.stream().allMatch(target -> target.surelyMetBy(estimates.apply(target)))) {
      return "yes";
    }
    return targets.stream().allMatch(target -> target.possiblyMetBy(estimates.apply(target)))
        ? "within noise"
        : "no";
  }

  /** The field {@code targets} of a page's charts. */
  public static void writeForCharts(JsonGenerator json, List<Target> targets) throws IOException {
    json.writeArrayFieldStart("targets");
    for (Target target : targets) {
      json.writeStartObject();
      Json.shown(json, "text", target.text());
      Json.shown(json, "path", target.limited().path());
      Json.number(json, "limit", target.limit());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Such as "wait.p95<=1h and utilization>=60%". */
  public static String names(List<Target> targets) {
    return targets.stream().map(Target::text).collect(Collectors.joining(" and "));
  }
}
