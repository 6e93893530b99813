package org.gantrysim.scenarios.internal.sizing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.experiments.Bracket;
import org.gantrysim.scenarios.internal.experiments.Drift;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;
import org.gantrysim.scenarios.internal.experiments.Runs;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Answer;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Check;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Point;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Today;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;

/** Sizes a new platform, or one of a site. Every size that is tried runs the same jobs. */
public final class Sizer {

  /** A sweep of all smaller sizes replays at most this many jobs, on at most so many sizes. */
  private static final long SWEEP_JOBS = 2_000_000;

  private static final int SWEEP_SIZES = 128;

  /** The grid above a size replays about this many jobs, within these numbers of sizes. */
  private static final long GRID_JOBS = 6_000_000;

  private static final int GRID_LEAST = 64;
  private static final int GRID_MOST = 256;

  /** A change of less than this share, for twice the processors, is no change. */
  private static final double NO_CHANGE = 1e-4;

  private final Runs runs;
  private final Growth growth;
  private final List<Platform> existing;
  private final int least;
  private final NamedPolicy policy;
  private final List<Target> targets;
  private final Replays replays;
  private final SizeHints hints;
  private final NavigableMap<Integer, Point> points = new TreeMap<>();
  private final List<String> notes = new ArrayList<>();

  /** Prepares a search, which tells {@code beforeSize} each size that it is about to try. */
  public Sizer(
      Runs runs, Growth growth, NamedPolicy policy, List<Target> targets, IntConsumer beforeSize) {
    this.runs = runs;
    this.growth = growth;
    this.existing = growth.existing().platforms();
    this.least = growth.least(runs.trace());
    this.policy = policy;
    this.targets = targets;
    this.replays = new Replays(runs, policy, targets, beforeSize);
    this.hints = SizeHints.of(runs.trace().workload(), existing, growth.speed());
    notes.addAll(growth.existing().notes());
  }

  /**
   * The trace's warnings, and those that the size of today's machine raises. Those on jobs too wide
   * for that machine do not apply: the sizes tried run every job.
   */
  public List<String> warnings() {
    Trace trace = runs.trace();
    SiteFile site = growth.existing().site();
    Trace runnable = site == null ? trace : growth.at(least).fit(trace);
    List<String> warnings = new ArrayList<>(site == null ? List.of() : site.warnings(trace));
    warnings.addAll(regardlessOfSize(runnable));
    Machine today = todaysMachine();
    if (!today.platforms().isEmpty() && today.unfit(trace) < trace.workload().size()) {
      Trace fitted = today.fit(trace);
      List<String> regardless = regardlessOfSize(fitted);
      fitted.warnings().stream()
          .filter(warning -> !regardless.contains(warning))
          .forEach(warnings::add);
    }
    return warnings;
  }

  /** Jobs that were set aside stay so on a boundless machine: only the doubts about its size go. */
  private static List<String> regardlessOfSize(Trace trace) {
    return trace.fit(List.of(new Platform("any", Integer.MAX_VALUE))).warnings();
  }

  public SizingSummary size() {
    // The search counts in strides.
    int stride = growth.stride();
    SizeSearch search =
        new SizeSearch(
            least / stride,
            Math.max(growth.most(), least) / stride,
            effort(),
            steps -> judge(Arrays.stream(steps).map(step -> step * stride).toArray()));
    search.run(hints.guess() / stride, todaysSize().stream().toArray());
    Answer fewest = answer(search, search.fewest());
    Answer safe = search.safe().equals(search.fewest()) ? fewest : answer(search, search.safe());
    Answer answer = safe != null ? safe : fewest;
    Trace fitted =
        growth.existing().site() == null ? runs.trace() : growth.at(least).fit(runs.trace());
    if (answer != null) {
      fitted = fitTo(answer.processors());
      noteOriginal(answer.point());
    }
    Trust trust = answer == null ? null : trust(answer);
    Today today = today();
    notes.addAll(runs.notes());
    return new SizingSummary(
        runs.basis(fitted, runs.replications()),
        policy.name(),
        growth,
        targets,
        least,
        List.copyOf(points.values()),
        fewest,
        safe,
        today,
        growth.existing().fidelity(runs.trace()),
        answer == null ? List.of() : drift(answer).stream().toList(),
        List.copyOf(notes),
        trust);
  }

  private @Nullable Trust trust(Answer answer) {
    Trust trust =
        Bracket.of(
            growth.at(answer.processors()).site(),
            runs.trace(),
            policy,
            runs.warmup(),
            figure -> answer.point().original().of(figure).mean(),
            targets.stream().map(Target::figure).toList());
    Optional.ofNullable(trust)
        .flatMap(Trust::range)
        .ifPresent(
            range ->
                notes.add(
                    "At "
                        + growth.count(answer.processors())
                        + ", expect "
                        + range
                        + ". For the range of sizes, size again with --set holds.use=none and with =all."));
    return trust;
  }

  private SizeSearch.Effort effort() {
    long jobsPerSize = (long) runs.trace().workload().size() * runs.replications();
    return new SizeSearch.Effort(
        (int) Math.min(SWEEP_SIZES, SWEEP_JOBS / jobsPerSize),
        (int) Math.max(GRID_LEAST, Math.min(GRID_MOST, GRID_JOBS / jobsPerSize)));
  }

  private @Nullable Answer answer(SizeSearch search, OptionalInt found) {
    if (found.isEmpty()) {
      return null;
    }
    int size = found.getAsInt() * growth.stride();
    return new Answer(
        Objects.requireNonNull(points.get(size)),
        search.reach(found.getAsInt()) * growth.stride(),
        runs.replications() == 1 ? replays.check(growth.at(size)) : null);
  }

  /** The size that gives today's machine, if one does. */
  private OptionalInt todaysSize() {
    if (!existing.isEmpty()) {
      return OptionalInt.of(0);
    }
    return growth.speed().compareTo(BigDecimal.ONE) == 0
        ? runs.trace().processors()
        : OptionalInt.empty();
  }

  /** The platforms that were given, or else that of the trace's header, or else none. */
  private Machine todaysMachine() {
    Trace trace = runs.trace();
    return existing.isEmpty() && trace.processors().isPresent()
        ? Machine.of(trace.platforms())
        : growth.existing();
  }

  private @Nullable Today today() {
    Machine today = todaysMachine();
    List<Platform> machine = today.platforms();
    if (machine.isEmpty()) {
      return null;
    }
    long tooWide = today.unfit(runs.trace()) - growth.at(least).unfit(runs.trace());
    if (tooWide > 0) {
      return new Today(machine, tooWide, null);
    }
    OptionalInt size = todaysSize();
    Point point =
        size.isPresent()
            ? points.get(size.getAsInt())
            : replays.measure(new int[] {machine.get(0).processors()}, header -> today).get(0);
    return new Today(machine, 0, point);
  }

  /** The trace as it runs at a size, where moldable jobs may have to be narrowed. */
  private Trace fitTo(int size) {
    Trace fitted = growth.at(size).fit(runs.trace());
    long narrowed = RunOutcome.narrowedIn(fitted);
    if (narrowed > 0) {
      notes.add(
          "At "
              + growth.count(size)
              + ", the platforms are too narrow for "
              + Phrases.count(narrowed, "moldable job")
              + " of the trace, which must run on fewer processors.");
    }
    return fitted;
  }

  private List<SizeSearch.Probe> judge(int[] sizes) {
    List<Target> eased = targets.stream().filter(Target::easedBySize).toList();
    List<SizeSearch.Probe> probes = new ArrayList<>();
    for (Point point : replays.measure(sizes, growth::at)) {
      probes.add(
          new SizeSearch.Probe(
              verdict(point.processors(), point.metrics()), Target.strain(eased, point.metrics())));
      points.put(point.processors(), point);
    }
    return probes;
  }

  private SizeSearch.Adequacy verdict(int size, Estimates metrics) {
    List<Target> missed = targets.stream().filter(target -> !target.surelyMetBy(metrics)).toList();
    if (missed.stream().noneMatch(Target::easedBySize)) {
      return missed.isEmpty() ? SizeSearch.Adequacy.MET : SizeSearch.Adequacy.TOO_LARGE;
    }
    Point half = points.get(size / 2);
    boolean hopeless =
        half != null
            && half.processors() >= hints.plenty()
            && missed.stream()
                .filter(Target::easedBySize)
                .map(Target::figure)
                .anyMatch(
                    figure ->
                        unchanged(half.metrics().of(figure).mean(), metrics.of(figure).mean()));
    return hopeless ? SizeSearch.Adequacy.HOPELESS : SizeSearch.Adequacy.TOO_SMALL;
  }

  private static boolean unchanged(double before, double after) {
    return Math.abs(after - before) <= NO_CHANGE * before;
  }

  /** A warning if the waits at the answer are far apart on the trace and on its histories. */
  private Optional<String> drift(Answer answer) {
    Check check = answer.check();
    Estimates resampled = check == null ? answer.point().metrics() : check.metrics();
    Estimates original = answer.point().original();
    return Stream.concat(targets.stream().map(Target::figure), Stream.of(Figure.WAIT_MEAN))
        .filter(figure -> figure.path().startsWith("wait."))
        .filter(figure -> new Drift(original.of(figure).mean(), resampled.of(figure)).isFar())
        .findFirst()
        .map(
            figure ->
                ("at "
                        + Phrases.count(
                            answer.processors() / growth.unitSize(),
                            (existing.isEmpty() ? "" : "added ") + growth.unit())
                        + ", the ")
                    + (figure.heading() + " is " + resampled.cell(figure).shown())
                    + (" over the resampled histories, but " + original.cell(figure).shown())
                    + " on the trace as it is; size both with and without --replications, and take the larger answer.");
  }

  /** The histories can meet a target on average that the one which happened misses. */
  private void noteOriginal(Point point) {
    for (Target target : targets) {
      double value = point.original().of(target.figure()).mean();
      if (!target.metBy(value)) {
        notes.add(
            "At "
                + growth.count(point.processors())
                + ", the trace as it is misses "
                + target.text()
                + ", with "
                + target.figure().show(value)
                + "; size it without --replications too, and take the larger answer.");
      }
    }
  }
}
