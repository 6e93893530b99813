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
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;
import org.gantrysim.scenarios.internal.experiments.Runs;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Answer;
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

  private final Runs runs;
  private final Growth growth;
  private final List<Platform> existing;
  private final int least;
  private final List<Target> targets;
  private final Replays replays;
  private final SizeHints hints;
  private final NavigableMap<Integer, Point> points = new TreeMap<>();
  private final List<String> notes = new ArrayList<>();

  public Sizer(Replays replays, Growth growth) {
    this.runs = replays.runs();
    this.growth = growth;
    this.existing = growth.existing().platforms();
    this.least = growth.least(runs.trace());
    this.targets = replays.targets();
    this.replays = replays;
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
  static List<String> regardlessOfSize(Trace trace) {
    return trace.fit(List.of(new Platform("any", Integer.MAX_VALUE))).warnings();
  }

  /** A machine that has the sized platform, and runs every job which any size can. */
  public Machine roomy() {
    return growth instanceof Growth.NewPool || least > 0
        ? growth.at(Math.max(least, 1))
        : growth.existing();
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
      notes.addAll(
          replays.caveats("At " + growth.count(answer.processors()), answer.point().trial()));
    }
    Trust trust = answer == null ? null : trust(answer);
    Today today = today();
    notes.addAll(runs.notes());
    return new SizingSummary(
        runs.basis(fitted, runs.replications()),
        replays.policy().name(),
        growth,
        targets,
        least,
        List.copyOf(points.values()),
        fewest,
        safe,
        today,
        growth.existing().fidelity(runs.trace()),
        answer == null
            ? List.of()
            : replays
                .drift("at " + added(answer.processors()), answer.point().trial(), answer.check())
                .stream()
                .toList(),
        List.copyOf(notes),
        trust,
        answer == null ? floor() : null);
  }

  private Replays.Case at(int size) {
    return replays.on(growth.describe(size), growth.at(size));
  }

  /** Such as "4 added nodes". */
  private String added(int size) {
    return Phrases.count(
        size / growth.unitSize(), (existing.isEmpty() ? "" : "added ") + growth.unit());
  }

  private @Nullable WaitFloor floor() {
    Point largest = points.lastEntry().getValue();
    return replays.floor(
        "with " + added(largest.processors()), at(largest.processors()), largest.trial());
  }

  private @Nullable Trust trust(Answer answer) {
    Trust trust = replays.trust(at(answer.processors()), answer.point().trial());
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
        replays.check(at(size)));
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
            : new Point(
                machine.get(0).processors(),
                replays.measure(List.of(replays.on("today's machine", today))).get(0));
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
    List<Trial> trials = replays.measure(Arrays.stream(sizes).mapToObj(this::at).toList());
    List<SizeSearch.Probe> probes = new ArrayList<>();
    for (int at = 0; at < sizes.length; at++) {
      Trial trial = trials.get(at);
      probes.add(new SizeSearch.Probe(verdict(sizes[at], trial), trial.metrics().strain(eased)));
      points.put(sizes[at], new Point(sizes[at], trial));
    }
    return probes;
  }

  private SizeSearch.Adequacy verdict(int size, Trial trial) {
    if (!trial.tooSmall(targets)) {
      return trial.adequacy(targets);
    }
    Point half = points.get(size / 2);
    boolean hopeless =
        half != null
            && half.processors() >= hints.plenty()
            && trial.stuckSince(half.trial(), targets);
    return hopeless ? SizeSearch.Adequacy.HOPELESS : SizeSearch.Adequacy.TOO_SMALL;
  }
}
