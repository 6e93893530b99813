package org.gantrysim.scenarios.internal.experiments;

import org.gantrysim.reports.internal.answers.Account;
import org.gantrysim.reports.internal.answers.Basis;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;
import org.gantrysim.workloads.internal.Histories;
import org.gantrysim.workloads.internal.Resampling;

/** What {@code compare} and {@code size} share: a trace, how to replicate it, and the threads. */
public record Experiment(
    Trace trace,
    TraceOptions options,
    Resampling resampling,
    int replications,
    long seed,
    Warmup warmup,
    Workers workers) {
  /** The histories for so many replications. */
  public Histories histories(int count) {
    return Histories.of(trace, options, resampling, count, seed);
  }

  /** What became of a trace's records. */
  public static Account account(Trace trace) {
    return new Account(trace.records(), trace.setAside(), trace.adjusted());
  }

  /** What an answer rests on, given the trace without the jobs that fit nowhere. */
  public Basis basis(Trace fitted, Histories histories, int runs) {
    return new Basis(
        trace.name(),
        fitted.workload().size(),
        account(fitted),
        runs,
        histories.method(),
        seed,
        warmup.text());
  }
}
