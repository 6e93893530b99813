package org.gantrysim.scenarios.internal.sizing;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gantrysim.engine.WaitCause;
import org.gantrysim.reports.WaitCauses;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.experiments.ScopedFigure;

/**
 * Why jobs still wait on the largest machine, or at the easiest load, that was tried.
 *
 * @param where such as "with 64 added nodes"
 * @param figure that of a target which is missed there
 * @param value on the trace as it is
 * @param causes of the waits that count for that figure
 */
public record WaitFloor(String where, ScopedFigure figure, double value, WaitCauses causes) {
  /** The causes that hardware does not remove, each with what does. */
  private static final Map<WaitCause, String> RULES =
      Map.of(
          WaitCause.HELD, "holds (--set holds.use=none leaves them out)",
          WaitCause.CLOSED, "closed hours",
          WaitCause.LIMIT, "limits",
          WaitCause.OUTAGE, "outages");

  private static final double WORTH_NAMING = 0.05;

  /** The floor and what makes it, in a sentence or two. */
  public String describe() {
    List<WaitCause> main =
        Arrays.stream(WaitCause.values())
            .filter(cause -> causes.share(cause) >= WORTH_NAMING)
            .sorted(Comparator.comparingDouble(cause -> -causes.share(cause)))
            .toList();
    String level =
        "Even " + where + ", the " + figure.heading() + " is " + figure.figure().show(value) + ".";
    if (main.isEmpty()) {
      return level + " No job waits there.";
    }
    double ruled = main.stream().filter(RULES::containsKey).mapToDouble(causes::share).sum();
    return level
        + main.stream()
            .map(cause -> Phrases.percent(causes.share(cause)) + " " + words(cause))
            .collect(Collectors.joining(", ", " The waiting that is left is ", "."))
        + (ruled >= 0.5 ? " That floor is set by the site's rules, not by its size." : "");
  }

  private static String words(WaitCause cause) {
    return switch (cause) {
      case PROCESSORS -> "for processors in the jobs' partitions";
      case GPUS -> "for GPUs";
      case MEMORY -> "for memory";
      case FRAGMENTATION -> "for nodes that fit";
      case PRIORITY -> "the policy's choice";
      default -> RULES.getOrDefault(cause, cause.key());
    };
  }

  /** The field {@code floor}. */
  void write(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("floor");
    json.writeStringField("statistic", figure.path());
    Json.number(json, "value", value);
    json.writeObjectFieldStart("wait_causes");
    for (WaitCause cause : WaitCause.values()) {
      Json.number(json, cause.key(), causes.of(cause).doubleValue());
    }
    json.writeEndObject();
    json.writeEndObject();
  }
}
