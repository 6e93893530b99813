package org.gantrysim.reports.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * How far an answer from a calibrated site can be trusted.
 *
 * @param fit such as "a rough fit to kth.swf (...)"
 * @param ranges between which figures of waiting probably lie; none if the fit is good
 */
public record Trust(String verdict, String fit, double heldShare, List<Range> ranges) {
  /** A figure of the answer lies between these. */
  public record Range(Figure figure, double low, double high) {}

  /** Such as "mean wait 1h 10m to 3h 20m, p95 wait ...", or empty without ranges. */
  public Optional<String> range() {
    return ranges.isEmpty()
        ? Optional.empty()
        : Optional.of(
            ranges.stream()
                .map(
                    range ->
                        range.figure.heading()
                            + " "
                            + range.figure.show(range.low)
                            + " to "
                            + range.figure.show(range.high))
                .collect(Collectors.joining(", ")));
  }

  public String describe() {
    return "The site is " + fit + "." + range().map(range -> " Expect " + range + ".").orElse("");
  }

  /** The field {@code calibration}. */
  public void write(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("calibration");
    json.writeStringField("verdict", verdict);
    Json.number(json, "held_share", heldShare);
    json.writeObjectFieldStart("range");
    for (Range range : ranges) {
      json.writeObjectFieldStart(range.figure.path());
      Json.number(json, "low", range.low);
      Json.number(json, "high", range.high);
      json.writeEndObject();
    }
    json.writeEndObject();
    json.writeEndObject();
  }
}
