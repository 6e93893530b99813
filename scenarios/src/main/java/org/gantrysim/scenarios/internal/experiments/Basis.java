package org.gantrysim.scenarios.internal.experiments;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.internal.Account;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;

/**
 * What an answer rests on.
 *
 * @param replications how many histories were run
 * @param method where they come from, such as {@code resampled in blocks of 7 weeks}
 * @param warmup the warm-up as it was typed, or empty
 */
public record Basis(
    Account account,
    int replications,
    String method,
    long seed,
    String warmup,
    SlowdownThreshold threshold) {

  /** Such as {@code 20 replications, resampled by job, seed 1, after a warm-up of 5%}. */
  public String describe() {
    String drawn =
        replications == 1
            ? "One run of " + method
            : Phrases.count(replications, "replication") + ", " + method + ", seed " + seed;
    return drawn
        + (warmup.isEmpty() ? "" : ", after a warm-up of " + warmup)
        + Phrases.clause(threshold);
  }

  /** Whether the figures are over histories, so that the trace as it is belongs beside them. */
  public boolean resampled() {
    return replications > 1;
  }

  /** The trace and its jobs, for a terminal. */
  public String heading() {
    return SafeText.forTerminal(account.trace()) + ": " + Phrases.count(account.jobs(), "job");
  }

  public void write(JsonGenerator json) throws IOException {
    account.write(json);
    json.writeNumberField("replications", replications);
    json.writeStringField("method", method);
    json.writeNumberField("seed", seed);
    json.writeStringField("warmup", warmup.isEmpty() ? null : warmup);
    Json.threshold(json, threshold);
  }
}
