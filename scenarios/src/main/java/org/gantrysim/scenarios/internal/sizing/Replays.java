package org.gantrysim.scenarios.internal.sizing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.WaitCauses;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.GroupKey;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.RunReport;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.scenarios.internal.experiments.Bracket;
import org.gantrysim.scenarios.internal.experiments.Drift;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;
import org.gantrysim.scenarios.internal.experiments.Runs;
import org.gantrysim.scenarios.internal.experiments.Scope;
import org.gantrysim.scenarios.internal.experiments.ScopedFigure;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Check;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.Histories;
import org.jspecify.annotations.Nullable;

/** Holds machines against the targets, on the trace as it is and on its histories. */
public final class Replays {
  private static final int CHECK_REPLICATIONS = 20;

  /** A sweep of the cheaper mixes, or of the loads, replays about this many jobs. */
  private static final long SWEEP_JOBS = 4_000_000;

  private static final int SWEEP_LEAST = 32;
  private static final int SWEEP_MOST = 512;

  private final Runs runs;
  private final NamedPolicy policy;
  private final List<Target> targets;
  private final Consumer<String> status;
  private final List<ScopedFigure> scoped;
  private final List<GroupKey> keys;
  private final boolean hasStrays;
  private final AtomicInteger begun = new AtomicInteger();

  /**
   * What is tried.
   *
   * @param label such as "4 nodes", for the progress
   * @param demand the runs of the trace at its load, which are made when their turn comes
   */
  record Case(String label, Machine machine, Supplier<Runs> demand) {}

  /**
   * A run.
   *
   * @param utilization over the period that its trace really covers
   * @param parts the statistics that hold each scoped figure, where any job counts for it
   */
  private record Replayed(
      RunOutcome outcome, double utilization, Map<ScopedFigure, Statistics> parts) {}

  /** {@code status} hears what is about to be tried, on any thread. */
  public Replays(Runs runs, NamedPolicy policy, List<Target> targets, Consumer<String> status) {
    this.runs = runs;
    this.policy = policy;
    this.targets = targets;
    this.status = status;
    this.scoped = Readings.scopedOf(targets);
    this.keys =
        targets.stream()
            .flatMap(target -> Stream.ofNullable(target.scope()))
            .flatMap(scope -> Stream.ofNullable(scope.key()))
            .distinct()
            .toList();
    this.hasStrays = runs.trace().covered().workload().size() < runs.trace().workload().size();
    if (hasStrays) {
      runs.note(
          "The utilization of the trace as it is counts only the period that it really covers.");
    }
  }

  Runs runs() {
    return runs;
  }

  NamedPolicy policy() {
    return policy;
  }

  List<Target> targets() {
    return targets;
  }

  /** A machine under the trace's own load. */
  Case on(String label, Machine machine) {
    return new Case(label, machine, () -> runs);
  }

  /** How many cases a search may try just to leave no gap. */
  int sweep() {
    long jobsPerCase = (long) runs.trace().workload().size() * runs.perAlternative();
    return (int) Math.max(SWEEP_LEAST, Math.min(SWEEP_MOST, SWEEP_JOBS / jobsPerCase));
  }

  /** A trial for each case, whose machine must be able to run some job. */
  List<Trial> measure(List<Case> cases) {
    int each = runs.perAlternative();
    List<Replayed> originals = new ArrayList<>();
    List<Tally> resampled = Stream.generate(Tally::new).limit(cases.size()).toList();
    runs.inOrder(
        Math.multiplyExact(cases.size(), each),
        run -> {
          Case tried = cases.get(run / each);
          status.accept(
              "trying " + tried.label() + ", run " + Phrases.count(begun.incrementAndGet()));
          Runs demand = tried.demand().get();
          int replication = run % each;
          return replay(
              replication == 0 ? demand.trace() : demand.histories().draw(replication),
              replication,
              tried.machine());
        },
        (replayed, run) -> {
          runs.note(policy, replayed.outcome());
          if (run % each == 0) {
            targets.forEach(target -> target.check(policy, replayed.outcome().total()));
            originals.add(replayed);
          } else {
            resampled.get(run / each).add(replayed);
          }
        });
    List<Trial> trials = new ArrayList<>();
    for (int at = 0; at < cases.size(); at++) {
      Readings original = readings(originals.get(at));
      Readings metrics = each == 1 ? original : resampled.get(at).readings();
      RunOutcome outcome = originals.get(at).outcome();
      trials.add(
          new Trial(
              metrics,
              original,
              metrics.missed(targets).isEmpty(),
              outcome.tooWide(),
              outcome.workLost()));
    }
    return trials;
  }

  /** Replication 0 is the trace as it is. */
  private Replayed replay(Trace history, int replication, Machine machine) {
    Site site = machine.on(history, replication);
    Trace fitted = history.fit(site);
    Schedule schedule = policy.replay(fitted, site);
    RunOutcome outcome = runs.outcome(fitted, schedule);
    Breakdown groups =
        runs.breakdown(fitted, schedule, new Breakdown.Request(false, keys, List.of()));
    Map<ScopedFigure, Statistics> parts = new HashMap<>();
    for (ScopedFigure figure : scoped) {
      Scope scope = Objects.requireNonNull(figure.scope());
      scope
          .among(site.platforms())
          .ifPresent(at -> parts.put(figure, outcome.statistics().platforms().get(at)));
      scope.among(groups).ifPresent(group -> parts.put(figure, statistics(group)));
    }
    parts.entrySet().removeIf(part -> Double.isNaN(part.getKey().figure().of(part.getValue())));
    return new Replayed(
        outcome,
        replication == 0 && hasStrays
            ? coveredUtilization(history, schedule)
            : outcome.total().utilization(),
        parts);
  }

  /** No target can name the figures that a group lacks. */
  private static Statistics statistics(JobGroup group) {
    return new Statistics(
        group.jobs(), 0, 0, group.busy(), 0, 0, 0, group.waiting(), null, group.boundedSlowdown());
  }

  private Readings readings(Replayed run) {
    Tally one = new Tally();
    one.add(run);
    Readings read = one.readings();
    return new Readings(read.total().with(Figure.UTILIZATION, run.utilization()), read.scoped());
  }

  /** Gathers runs. A history without the jobs of a group says nothing of that group. */
  private final class Tally {
    private final Estimates.Samples total = new Estimates.Samples();
    private final Map<ScopedFigure, Estimates.Samples> parts = new HashMap<>();

    void add(Replayed run) {
      total.add(run.outcome().total());
      run.parts()
          .forEach(
              (figure, part) ->
                  parts
                      .computeIfAbsent(
                          figure, absent -> new Estimates.Samples(List.of(figure.figure())))
                      .add(part));
    }

    Readings readings() {
      Map<ScopedFigure, Estimates> estimates = new LinkedHashMap<>();
      for (ScopedFigure figure : scoped) {
        Estimates.Samples samples = parts.get(figure);
        estimates.put(figure, samples == null ? Estimates.NONE : samples.estimates());
      }
      return new Readings(total.estimates(), estimates);
    }
  }

  /**
   * How an answer from one history fares on others; null with replications, or if none can be
   * drawn.
   */
  @Nullable Check check(Case answer) {
    if (runs.replications() > 1) {
      return null;
    }
    status.accept("checking " + answer.label() + " on other histories");
    Tally tally = new Tally();
    List<Readings> each = new ArrayList<>();
    Histories others = answer.demand().get().histories(CHECK_REPLICATIONS);
    try {
      runs.inOrder(
          CHECK_REPLICATIONS,
          run -> replay(others.draw(run + 1), run + 1, answer.machine()),
          (replayed, run) -> {
            each.add(readings(replayed));
            tally.add(replayed);
            runs.note(policy, replayed.outcome());
          });
    } catch (InputException e) {
      runs.note("The answer could not be checked on resampled histories: " + e.getMessage());
      return null;
    }
    others.notes().forEach(runs::note);
    long met = each.stream().filter(run -> run.missed(targets).isEmpty()).count();
    return new Check(others.method(), CHECK_REPLICATIONS, (int) met, tally.readings());
  }

  /** The range of an answer's waits; null unless the site is calibrated. */
  @Nullable Trust trust(Case answer, Trial trial) {
    return Bracket.of(
        answer.machine().site(),
        answer.demand().get().trace(),
        policy,
        runs.warmup(),
        runs.threshold(),
        figure -> trial.original().total().of(figure).mean(),
        targets.stream().filter(target -> target.scope() == null).map(Target::figure).toList());
  }

  /** Why the easiest case misses; null unless it misses a limit on waiting. */
  @Nullable WaitFloor floor(String where, Case easiest, Trial trial) {
    Optional<ScopedFigure> missed =
        trial.metrics().missed(targets).stream()
            .filter(
                target ->
                    target.atMost()
                        && target
                            .figure()
                            .path()
                            .matches("(wait|response|bounded_slowdown|queue)\\..*"))
            .map(Target::limited)
            .findFirst();
    if (missed.isEmpty() || trial.metrics().total().isEmpty()) {
      return null;
    }
    Trace trace = easiest.demand().get().trace();
    Site site = easiest.machine().on(trace, 0);
    Trace fitted = trace.fit(site);
    Breakdown why =
        runs.breakdown(
            fitted, policy.replay(fitted, site), new Breakdown.Request(true, keys, List.of()));
    Breakdown.Causes all = Objects.requireNonNull(why.causes());
    Scope scope = missed.get().scope();
    WaitCauses causes = all.total();
    if (scope != null) {
      OptionalInt platform = scope.among(site.platforms());
      causes =
          platform.isPresent()
              ? all.platforms().get(platform.getAsInt())
              : scope.among(why).map(JobGroup::waitCauses).orElse(causes);
    }
    return new WaitFloor(where, missed.get(), trial.original().of(missed.get()).mean(), causes);
  }

  /** Notes the targets that an answer meets only on average over histories, or for want of jobs. */
  List<String> caveats(String where, Trial answer) {
    List<String> notes = new ArrayList<>();
    for (Target target : targets) {
      double value = answer.original().of(target.limited()).mean();
      if (target.scope() != null && Double.isNaN(value)) {
        notes.add(where + ", no job counts for " + target.text() + ", so it limits nothing.");
      } else if (answer.met() && !target.metBy(value)) {
        notes.add(
            (where
                    + ", the trace as it is misses "
                    + target.text()
                    + ", with "
                    + target.figure().show(value))
                + "; size it without --replications too, and take the more cautious answer.");
      }
    }
    return notes;
  }

  /** A warning if the waits at the answer are far apart on the trace and on its histories. */
  Optional<String> drift(String where, Trial answer, @Nullable Check check) {
    Readings resampled = check == null ? answer.metrics() : check.metrics();
    Readings original = answer.original();
    return Readings.shownFor(targets).stream()
        .filter(figure -> figure.isWait() && !Double.isNaN(original.of(figure).mean()))
        .filter(figure -> new Drift(original.of(figure).mean(), resampled.of(figure)).isFar())
        .findFirst()
        .map(
            figure ->
                (where + ", the " + figure.heading() + " is " + resampled.cell(figure).shown())
                    + (" over the resampled histories, but " + original.cell(figure).shown())
                    + " on the trace as it is; size both with and without --replications, and take the more cautious answer.");
  }

  /** One job from long before the others would make any machine look idle. */
  private double coveredUtilization(Trace trace, Schedule schedule) {
    Workload covered = trace.covered().workload();
    Workload jobs = schedule.workload();
    long from = Math.max(covered.release(0), jobs.release(runs.warmup().jobsOf(jobs)));
    long lastRelease = Math.max(from, covered.release(covered.size() - 1));
    return RunReport.Covered.of(schedule, from, lastRelease).utilization();
  }
}
