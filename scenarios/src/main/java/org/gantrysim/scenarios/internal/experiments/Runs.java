package org.gantrysim.scenarios.internal.experiments;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.gantrysim.engine.Schedule;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;
import org.gantrysim.workloads.internal.Histories;
import org.gantrysim.workloads.internal.Resampling;

/** The runs of one comparison or sizing: on which histories, how measured, and with what notes. */
public final class Runs {
  private final Trace trace;
  private final IntFunction<Histories> historiesFor;
  private final Histories histories;
  private final int replications;
  private final Resampling resampling;
  private final long seed;
  private final Warmup warmup;
  private final SlowdownThreshold threshold;
  private final Workers workers;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> noted = new HashSet<>();
  private final PolicyNotes policyNotes = new PolicyNotes();

  public Runs(
      Trace trace,
      Resampling resampling,
      int replications,
      long seed,
      Warmup warmup,
      SlowdownThreshold threshold,
      Workers workers) {

    this.trace = trace;
    this.historiesFor = count -> Histories.of(trace, resampling, count, seed);
    this.histories = historiesFor.apply(replications);
    this.replications = replications;
    this.resampling = resampling;
    this.seed = seed;
    this.warmup = warmup;
    this.threshold = threshold;
    this.workers = workers;
    notes.addAll(histories.notes());
  }

  /** The same runs of a changed demand. Equal seeds draw the same weeks, so the two pair. */
  public Runs withDemand(TraceOptions demand) {
    return new Runs(
        trace.select(demand.with("seed", Long.toString(seed))),
        resampling,
        replications,
        seed,
        warmup,
        threshold,
        workers);
  }

  public Trace trace() {
    return trace;
  }

  public int replications() {
    return replications;
  }

  public Warmup warmup() {
    return warmup;
  }

  public SlowdownThreshold threshold() {
    return threshold;
  }

  /** Measures the replay of a fitted trace, as all of these runs are measured. */
  public RunOutcome outcome(Trace fitted, Schedule schedule) {
    return RunOutcome.of(fitted, schedule, warmup, threshold);
  }

  /** Takes it apart likewise. */
  public Breakdown breakdown(Trace fitted, Schedule schedule, Breakdown.Request request) {
    return Breakdowns.of(fitted, schedule, warmup, threshold, request);
  }

  public Histories histories() {
    return histories;
  }

  /** The histories for another number of replications. */
  public Histories histories(int count) {
    return historiesFor.apply(count);
  }

  /** How many runs one alternative takes: the trace as it is, and then any histories. */
  public int perAlternative() {
    return replications == 1 ? 1 : replications + 1;
  }

  /** Does numbered runs on the threads, and hands over their results in order. */
  public <T> void inOrder(int count, IntFunction<T> run, ObjIntConsumer<T> consumer) {
    workers.inOrder(count, run, consumer);
  }

  public void note(String sentence) {
    notes.add(sentence);
  }

  /** Keeps what a policy had to say in a run. */
  public void note(NamedPolicy policy, RunOutcome outcome) {
    note(policy.name(), policy, outcome);
  }

  /** The same under the label of an alternative. */
  public void note(String label, NamedPolicy policy, RunOutcome outcome) {
    if (noted.add(policy.name())) {
      notes.addAll(SlurmCaveats.notes(policy.name(), trace, replications));
    }
    policyNotes.add(label, outcome);
  }

  /** What qualifies the runs so far. */
  public List<String> notes() {
    return Stream.concat(notes.stream(), policyNotes.sentences().stream()).toList();
  }

  /** What an answer rests on, given the trace without the jobs that fit nowhere. */
  public Basis basis(Trace fitted, int measured) {
    return new Basis(
        TraceFacts.account(fitted), measured, histories.method(), seed, warmup.text(), threshold);
  }
}
