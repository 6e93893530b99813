package org.gantrysim.scenarios.internal.validation;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.workloads.internal.InputFiles;

/** The summary.json of a run, whose claims are to be checked. */
record Summary(Path file, JsonNode root) {
  static Summary read(Path file) {
    ObjectMapper mapper =
        new ObjectMapper()
            .enable(
                DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
                DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    try {
      // Only numbers and platform names are read, and a misread name shows as a fault.
      return new Summary(file, mapper.readTree(InputFiles.text(file, warning -> {})));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ":" + e.getLocation().getLineNr();
      throw new InputException(
          file
              + line
              + ": the JSON is not valid; write the results again, or remove this file and pass --platform",
          e);
    }
  }

  /** How many of the first jobs the run says that it did not measure. */
  int warmupJobs(int jobs) {
    JsonNode count = root.path("warmup_jobs");
    if (!count.isMissingNode()
        && !(count.isInt() && count.intValue() >= 0 && count.intValue() < jobs)) {
      throw new InputException(
          file
              + ": \"warmup_jobs\" must be a count below the trace's "
              + Phrases.count(jobs, "job")
              + "; give the workload options that the run had");
    }
    return count.asInt(0);
  }

  boolean hasPredictions() {
    return root.path("total").has("prediction");
  }

  /** In microseconds. A summary that names none has the default. */
  long slowdownThreshold() {
    JsonNode seconds = root.path("slowdown_threshold");
    if (seconds.isMissingNode()) {
      return SlowdownThreshold.DEFAULT.time();
    }
    double time = seconds.doubleValue() * Time.SECOND;
    if (!seconds.isNumber() || time < 0 || time > Time.MAX) {
      throw new InputException(
          file
              + ": \"slowdown_threshold\" must be a number of seconds, 0 or more; write the results again");
    }
    return Math.round(time);
  }

  /** The platforms that the run says it had. */
  List<Platform> platforms() {
    if (root.has("site")) {
      throw new InputException(
          file + ": this run was on a site; pass the --site and any --set that it had");
    }
    List<Platform> platforms = new ArrayList<>();
    for (JsonNode platform : root.path("platforms")) {
      if (!platform.path("name").isTextual()
          || !platform.path("processors").isInt()
          || !platform.path("speed").isNumber()) {
        throw unusable();
      }
      platforms.add(
          new Platform(
              platform.path("name").asText(),
              platform.path("processors").intValue(),
              platform.path("speed").decimalValue()));
    }
    if (platforms.isEmpty()) {
      throw unusable();
    }
    return platforms;
  }

  private InputException unusable() {
    return new InputException(
        file
            + ": \"platforms\" must list a name, processors and a speed for each; remove this file and pass --platform");
  }
}
