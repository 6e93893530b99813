package org.gantrysim.reports.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What became of a trace's records.
 *
 * @param trace its name
 * @param records its jobs, and all that were set aside
 * @param workLost the share of the work that fits on no platform, or that the site's rules forbid
 */
public record Account(
    String trace,
    long records,
    int jobs,
    Map<String, Long> setAside,
    Map<String, Long> adjusted,
    double workLost,
    Dates dates) {
  /**
   * Where a trace stands in the calendar.
   *
   * @param timeZero the date of time 0 as it was recorded, or null if its times are not dates. Only
   *     pages ask, because loading time zones would slow every run.
   * @param moved whether options have moved the releases away from their dates
   */
  public record Dates(Supplier<@Nullable ZonedDateTime> timeZero, boolean moved) {
    public static final Dates NONE = new Dates(() -> null, false);

    /** The same for the releases as they ran. */
    public Dates asRun() {
      return moved ? NONE : this;
    }
  }

  /** How much work is missing from the figures, if any is. */
  public Optional<String> loss() {
    return workLost == 0
        ? Optional.empty()
        : Optional.of(
            (workLost < 0.001 ? "Under 0.1%" : Phrases.percent(workLost))
                + (setAside.containsKey("unfit")
                    ? " of the work can never run on this site"
                    : " of the work fits on no platform")
                + ", and is in none of these figures.");
  }

  /** The lines that count what was set aside and adjusted, if anything was. */
  public String lines(String scope) {
    return line("Set aside" + scope, setAside) + line("Adjusted" + scope, adjusted);
  }

  private static String line(String title, Map<String, Long> counts) {
    StringJoiner line = new StringJoiner(", ", title + ": ", "\n").setEmptyValue("");
    counts.forEach((reason, count) -> line.add(Phrases.count(count) + " " + reason));
    return line.toString();
  }

  /** The field {@code workload}. */
  public void write(JsonGenerator json) throws IOException {
    Json.workload(json, records, jobs, setAside, adjusted);
  }
}
