package org.gantrysim.scenarios.internal.sizing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.Runs;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.HeadroomSummary.Load;
import org.gantrysim.scenarios.internal.sizing.HeadroomSummary.Outlook;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.TraceDetails;
import org.jspecify.annotations.Nullable;

/**
 * Finds how much more load a machine can take. Each load is the trace as {@code --load} gives it.
 */
public final class Headroom {
  private final Replays replays;
  private final Trace trace;
  private final Machine machine;
  private final Function<Trace, Runs> runsOf;
  private final NavigableMap<Integer, Load> loads = new TreeMap<>();

  /** {@code runsOf} gives the runs of the trace at another load. */
  public Headroom(Replays replays, Machine machine, Function<Trace, Runs> runsOf) {
    this.replays = replays;
    this.trace = replays.runs().trace();
    this.machine = machine;
    this.runsOf = runsOf;
    if (span(trace.workload()) == 0) {
      throw new InputException(
          "--grow load shortens the gaps between releases, and all these jobs are released at once; grow a platform instead");
    }
  }

  private static long span(Workload jobs) {
    return jobs.release(jobs.size() - 1) - jobs.release(0);
  }

  /** Runs the search; the yearly rate of growth may be null. */
  public HeadroomSummary find(@Nullable BigDecimal rate) {
    LoadSearch search = new LoadSearch(replays.sweep() / 2, this::judge);
    search.run();
    OptionalInt answer = search.safe().isPresent() ? search.safe() : search.largest();
    int shown = answer.orElseGet(this::easiest);
    Replays.Case tried = at(shown);
    Trial trial = Objects.requireNonNull(loads.get(shown)).trial();
    if (trace.isMoved()) {
      replays.runs().note("These factors multiply the load that --load has set.");
    }
    return new HeadroomSummary(
        Grounds.of(
            replays,
            machine,
            tried,
            answer.isPresent() ? trial : null,
            answer.isPresent()
                ? null
                : replays.floor("at " + tried.label() + ", the easiest tried", tried, trial),
            answer.isPresent() ? overload(shown) : List.of()),
        List.copyOf(loads.values()),
        loads.get(search.largest().orElse(0)),
        loads.get(search.safe().orElse(0)),
        rate == null ? null : new Outlook(rate, lastDay()));
  }

  /** Not always the lightest: a lighter load stretches the trace's outages too. */
  private int easiest() {
    List<Target> eased = replays.targets().stream().filter(Target::easedBySize).toList();
    return Collections.min(
            loads.entrySet(),
            Comparator.comparingDouble(load -> load.getValue().trial().metrics().strain(eased)))
        .getKey();
  }

  /** A short trace can meet a loose target under a load that no machine could keep up with. */
  private List<String> overload(int load) {
    Workload jobs = machine.fit(trace).covered().workload();
    double offered =
        SizeHints.work(jobs)
            / (double) span(jobs)
            / SizeHints.capacity(machine.platforms())
            * load
            / LoadSearch.TODAY;
    return offered > 1 && Double.isFinite(offered)
        ? List.of(
            ("at load "
                    + factor(load)
                    + ", jobs ask for "
                    + Phrases.percent(offered)
                    + " of the machine")
                + ", so the queue grows without end; the targets hold only because the trace ends.")
        : List.of();
  }

  private @Nullable LocalDate lastDay() {
    Trace recorded = trace.asRecorded().covered();
    ZonedDateTime timeZero = TraceDetails.timeZero(recorded);
    Workload jobs = recorded.workload();
    return timeZero == null
        ? null
        : timeZero.plusSeconds(jobs.release(jobs.size() - 1) / Time.SECOND).toLocalDate();
  }

  private List<SizeSearch.Adequacy> judge(int[] hundredths) {
    List<Trial> trials = replays.measure(Arrays.stream(hundredths).mapToObj(this::at).toList());
    for (int at = 0; at < hundredths.length; at++) {
      loads.put(hundredths[at], new Load(factor(hundredths[at]), trials.get(at)));
    }
    return trials.stream().map(trial -> trial.adequacy(replays.targets())).toList();
  }

  private Replays.Case at(int load) {
    return new Replays.Case(
        "load " + factor(load), machine, () -> runsOf.apply(trace.atLoad(factor(load))));
  }

  private static BigDecimal factor(int hundredths) {
    return BigDecimal.valueOf(hundredths, 2);
  }
}
