package org.gantrysim.workloads.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;
import org.gantrysim.workloads.internal.cleaning.CleanTrace;
import org.gantrysim.workloads.internal.models.SyntheticWorkload;
import org.gantrysim.workloads.internal.random.RandomStreams;
import org.gantrysim.workloads.internal.resampling.Resampler;

/**
 * The histories of a workload, one for each replication. A history depends on the workload, the
 * seed and its number alone, so every policy and platform sees the same ones, on any thread or
 * machine.
 *
 * @param method where they come from, in words
 * @param draws gives the history of a replication, counted from 1
 * @param original the trace as it is, if the histories are resampled from it
 * @param notes sentences that qualify every interval over these histories
 */
public record Histories(
    String method, IntFunction<Trace> draws, Optional<Trace> original, List<String> notes) {
  /** The most replications that an experiment may ask for. */
  public static final int MOST = 1_000_000;

  /** A trace as it is for one replication, or else resampled. */
  public static Histories of(Trace trace, Resampling resampling, int replications, long seed) {
    if (replications == 1) {
      return new Histories("the trace as it is", replication -> trace, Optional.empty(), List.of());
    }

    // A block of the nearly empty time around stray jobs would drain the machine.
    Trace original = resampling == Resampling.BLOCKS ? trace.covered() : trace;
    CleanTrace clean = TraceDetails.access().open(original);
    Resampler resampler =
        Resampler.of(
            original.workload(), clean.load().doubleValue(), resampling == Resampling.USERS);
    List<String> notes = new ArrayList<>();
    int strays = trace.workload().size() - original.workload().size();
    if (strays > 0) {
      notes.add(
          "The histories and the trace as it is leave out "
              + String.format(Locale.ROOT, strays == 1 ? "%d job" : "%,d jobs", strays)
              + " released outside the period that the trace really covers.");
    }
    resampler.caveat().ifPresent(notes::add);
    return new Histories(
        "resampled " + resampler.method(),
        replication -> {
          RandomStreams streams = new RandomStreams(seed, replication);
          return TraceDetails.access()
              .wrap(clean.resampled(resampler.draw(streams), resampler.moves(streams)));
        },
        Optional.of(original),
        List.copyOf(notes));
  }

  /** A model, drawn again each time, and then selected and changed as the options say. */
  public static Histories of(WorkloadModel model, String name, TraceOptions options, long seed) {
    SyntheticWorkload built = model.build();
    return new Histories(
        "drawn from the model",
        replication -> {
          Workload drawn = built.draw(new RandomStreams(seed, replication));
          return options.values().isEmpty()
              ? Trace.of(drawn, name)
              : Trace.of(drawn, name, options);
        },
        Optional.empty(),
        List.of());
  }

  public Trace draw(int replication) {
    return draws.apply(replication);
  }
}
