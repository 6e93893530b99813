package org.gantrysim.reports.internal.answers;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;

/**
 * What an answer rests on.
 *
 * @param trace the trace's name
 * @param jobs the jobs of the trace that run
 * @param replications how many histories were run
 * @param method where they come from, such as {@code resampled in blocks of 7 weeks}
 * @param warmup the warm-up as it was typed, or empty
 */
public record Basis(
    String trace,
    int jobs,
    Account account,
    int replications,
    String method,
    long seed,
    String warmup) {

  /** Such as {@code 20 replications, resampled by job, seed 1, after a warm-up of 5%}. */
  public String describe() {
    String drawn =
        replications == 1
            ? "One run of " + method
            : Phrases.count(replications, "replication") + ", " + method + ", seed " + seed;
    return drawn + (warmup.isEmpty() ? "" : ", after a warm-up of " + warmup);
  }

  /** The trace and its jobs, for a terminal. */
  String heading() {
    return SafeText.forTerminal(trace) + ": " + Phrases.count(jobs, "job");
  }

  void write(JsonGenerator json) throws IOException {
    Json.workload(json, account.records(), jobs, account.setAside(), account.adjusted());
    json.writeNumberField("replications", replications);
    json.writeStringField("method", method);
    json.writeNumberField("seed", seed);
    json.writeStringField("warmup", warmup.isEmpty() ? null : warmup);
  }
}
