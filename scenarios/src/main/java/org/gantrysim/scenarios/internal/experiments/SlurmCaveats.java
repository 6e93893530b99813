package org.gantrysim.scenarios.internal.experiments;

import java.util.ArrayList;
import java.util.List;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.TraceDetails;
import org.jspecify.annotations.Nullable;

/** What an answer must say where it rests on the {@code slurm} policy. */
public final class SlurmCaveats {
  private SlurmCaveats() {}

  /** Whether a specification names that policy. */
  public static boolean concern(String policy) {
    return policy.split(":", 2)[0].strip().equalsIgnoreCase("slurm");
  }

  /** The sentence on preemption, where the trace holds attempts that ended so. */
  public static List<String> preemption(String policy, Trace trace) {
    double share = concern(policy) ? TraceDetails.workPreempted(trace) : 0;
    return share == 0
        ? List.of()
        : List.of(
            "Preemption: "
                + (share < 0.001 ? "under 0.1%" : Phrases.percent(share))
                + " of the work was done by attempts that were preempted; each runs for as long as it did, and preempts nothing");
  }

  /** The notes of an experiment, which runs on the trace unless that is null. */
  public static List<String> notes(String policy, @Nullable Trace trace, int replications) {
    List<String> notes = new ArrayList<>();
    if (replications == 1 && concern(policy)) {
      notes.add(
          "One run of Slurm differs from the next: differences of several percent, and a factor of two for a single user, are noise. More replications vary its timers, and give intervals.");
    }
    if (trace != null) {
      preemption(policy, trace).forEach(sentence -> notes.add("Not modelled: " + sentence));
    }
    return notes;
  }
}
