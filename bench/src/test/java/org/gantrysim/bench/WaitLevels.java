package org.gantrysim.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.scenarios.internal.experiments.Drift;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;
import org.gantrysim.scenarios.internal.experiments.Warmup;
import org.gantrysim.scenarios.internal.experiments.Workers;
import org.gantrysim.scenarios.testing.Measure;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.Histories;
import org.gantrysim.workloads.internal.Resampling;

/** Whether resampled histories wait as long as their trace, on every reference log. */
final class WaitLevels {
  private static final int HISTORIES = 60;
  private static final int SEEDS = 5;
  private static final int LARGE_LOG = 100_000;
  private static final int TIMED_DRAWS = 21;
  private static final double LOWEST = 0.85;
  private static final double HIGHEST = 1.15;
  private static final Set<String> WITH_TARGET = Set.of("KTH-SP2", "theta_2022", "sdsc-sp2-2015");
  private static final int UB_MICRO_PROCESSORS = 120;

  private WaitLevels() {}

  static void measure(Section section) throws IOException {
    section.paragraph(
        "The mean wait under `easy` over 60 resampled histories, divided by that of the trace as it is, on each log's own machine."
            + " For blocks, it is the range over the seeds 1 to 5; for logs of over 100,000 jobs, and by user, the seed is 1."
            + " A star marks where Gantry warns, for any seed, that the two are far apart."
            + " The time is that of one draw in blocks over one by user, as medians of 21.");
    section.table("Log", "Mean wait as it is", "Block", "In blocks", "By user", "Time", "Target");
    for (String folder : List.of("swf", "oracle", "recorded")) {
      try (Stream<Path> files = Files.list(SharedData.path(folder))) {
        for (Path file :
            files.filter(log -> log.toString().endsWith(".swf.gz")).sorted().toList()) {
          Trace trace = Trace.read(file);
          row(
              section,
              String.valueOf(file.getFileName()).replace(".swf.gz", ""),
              trace,
              trace.platforms());
        }
      }
    }
    Trace micro = Trace.read(SharedData.path("recorded/ub-micro/sacct.txt.gz"));
    row(section, "ub-micro", micro, List.of(new Platform("p0", UB_MICRO_PROCESSORS)));
  }

  private static void row(Section section, String name, Trace trace, List<Platform> machine) {
    List<Drift> blocks = new ArrayList<>();
    for (int seed = 1; seed <= (trace.workload().size() > LARGE_LOG ? 1 : SEEDS); seed++) {
      blocks.add(drift(histories(trace, Resampling.BLOCKS, seed), machine));
    }
    Histories inBlocks = histories(trace, Resampling.BLOCKS, 1);
    Histories byUser = histories(trace, Resampling.USERS, 1);
    boolean met = ratios(blocks).getMin() >= LOWEST && ratios(blocks).getMax() <= HIGHEST;
    section.row(
        name,
        Figure.WAIT_MEAN.show(blocks.get(0).asTraced()),
        inBlocks.method().replace("resampled in blocks of ", ""),
        range(blocks),
        range(List.of(drift(byUser, machine))),
        Section.number(drawTime(inBlocks) / drawTime(byUser), 2),
        WITH_TARGET.contains(name) ? LOWEST + " to " + HIGHEST + Section.verdict(met) : "");
  }

  private static Histories histories(Trace trace, Resampling resampling, int seed) {
    return Histories.of(trace, resampling, HISTORIES, seed);
  }

  private static Drift drift(Histories histories, List<Platform> machine) {
    Estimates.Samples samples = new Estimates.Samples();
    new Workers(2)
        .inOrder(
            HISTORIES,
            run -> replay(histories.draw(run + 1), machine),
            (total, run) -> samples.add(total));
    return Drift.of(
        Estimates.ofRun(replay(histories.original().orElseThrow(), machine)), samples.estimates());
  }

  private static Statistics replay(Trace history, List<Platform> machine) {
    return RunOutcome.of(history, 0, Machine.of(machine), NamedPolicy.of("easy"), Warmup.NONE)
        .total();
  }

  private static DoubleSummaryStatistics ratios(List<Drift> drifts) {
    return drifts.stream()
        .mapToDouble(drift -> drift.resampled().mean() / drift.asTraced())
        .summaryStatistics();
  }

  private static String range(List<Drift> drifts) {
    DoubleSummaryStatistics ratios = ratios(drifts);
    return Section.number(ratios.getMin(), 2)
        + (drifts.size() > 1 ? " to " + Section.number(ratios.getMax(), 2) : "")
        + (drifts.stream().anyMatch(Drift::isFar) ? " \\*" : "");
  }

  private static double drawTime(Histories histories) {
    return Measure.median(
        IntStream.rangeClosed(1, TIMED_DRAWS)
            .mapToDouble(
                replication -> {
                  long began = System.nanoTime();
                  histories.draw(replication);
                  return (double) (System.nanoTime() - began);
                })
            .toArray());
  }
}
