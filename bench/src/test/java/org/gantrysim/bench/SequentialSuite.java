package org.gantrysim.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.scenarios.testing.KnownOptimum;
import org.gantrysim.scenarios.testing.Measure;

/** Quality and time of the planners for jobs of width 1. */
public final class SequentialSuite implements Suite {
  private static final int[] MACHINES = {5, 20, 100, 500};
  private static final int SEEDS = 5;
  private static final int ROUNDS = 3;

  /** A policy's results on some instances. */
  private record Tally(DoubleSummaryStatistics ratios, double slowest, long proven) {
    static Tally of(List<KnownOptimum> instances, String policy) {
      DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
      double slowest = 0;
      long proven = 0;
      for (KnownOptimum instance : instances) {
        Measure.Replay replay = Measure.replay(instance.jobs(), instance.platforms(), policy);
        ratios.accept(replay.ratio(instance.optimum()));
        slowest = Math.max(slowest, replay.seconds());
        proven += replay.proven() ? 1 : 0;
      }
      return new Tally(ratios, slowest, proven);
    }

    boolean allProven() {
      return proven == ratios.getCount();
    }

    void print(Section section, String policy, String target) {
      section.row(
          "`" + policy + "`",
          Section.number(ratios.getAverage(), 4),
          Section.number(ratios.getMax(), 4),
          proven + " of " + ratios.getCount(),
          Section.number(slowest, 2) + " s",
          target);
    }
  }

  @Override
  public void run(Section section) throws IOException {
    section.heading("Sequential jobs");
    section.paragraph(
        """
        Mean and worst are makespan / optimum. Times are to plan and replay in one JVM, and include
        loading the solver in the first run that needs it. All jobs are released at once.
        """);
    publicInstances(section);
    plantedSpeeds(section);
    millionJobs(section);
  }

  private static void publicInstances(Section section) throws IOException {
    List<KnownOptimum> instances = KnownOptimum.in("pcmax");
    section.paragraph(
        "The "
            + instances.size()
            + " public instances of 20 to 5,000 jobs on identical machines, with known optima, from"
            + " the collection of Akram, Maas, Sanders and Schreiber. They were chosen to be hard"
            + " for LPT.");
    String baseline = beginTable(section, instances);
    Tally.of(instances, "eptas").print(section, "eptas", "");
    Tally fine = Tally.of(instances, "eptas:eps=0.02");
    section.quality(
        instances.size() + " public sets of sequential jobs",
        "eptas:eps=0.02",
        fine.ratios(),
        baseline);
    fine.print(
        section,
        "eptas:eps=0.02",
        "all proven, each within 20 s, mean at most 1.01"
            + Section.verdict(
                fine.allProven() && fine.slowest() <= 20 && fine.ratios().getAverage() <= 1.01));
    Tally.of(instances, "eptas:eps=0.005").print(section, "eptas:eps=0.005", "");
    Tally pure = Tally.of(instances, "eptas:pure=true,eps=0.25");
    pure.print(
        section,
        "eptas:pure=true,eps=0.25",
        "all proven, each within 60 s" + Section.verdict(pure.allProven() && pure.slowest() <= 60));
    Tally.of(instances, "eptas:pure=true,eps=0.05").print(section, "eptas:pure=true,eps=0.05", "");
  }

  private static void plantedSpeeds(Section section) {
    List<KnownOptimum> instances = new ArrayList<>();
    for (int machines : MACHINES) {
      for (int seed = 0; seed < SEEDS; seed++) {
        Random random = new Random(machines * 0x9E3779B97F4A7C15L + seed);
        List<Platform> platforms =
            IntStream.range(0, machines)
                .mapToObj(i -> new Platform("p" + i, 1, BigDecimal.valueOf(1 + random.nextInt(60))))
                .toList();
        Workload jobs = Planted.of(platforms, 3 * machines, Planted.Cut.SEQUENTIAL, seed).rigid();
        instances.add(new KnownOptimum("", jobs, platforms, Planted.OPTIMUM));
      }
    }
    section.paragraph(
        """
        Planted instances: 5, 20, 100 and 500 machines with random speeds from 1 to 60, five seeds
        each. What a machine does in the optimal time is cut at random into three jobs.
        """);
    String baseline = beginTable(section, instances);
    for (String policy : List.of("eptas:eps=0.05", "eptas:pure=true,eps=0.3")) {
      Tally tally = Tally.of(instances, policy);
      section.quality("5 to 500 machines of unequal speed", policy, tally.ratios(), baseline);
      tally.print(section, policy, "all proven" + Section.verdict(tally.allProven()));
    }
  }

  /** Prints the rows of the simple rules, and returns that of LPT as a baseline. */
  private static String beginTable(Section section, List<KnownOptimum> instances) {
    section.table("Policy", "Mean", "Worst", "Proven", "Slowest", "Target");
    Tally lpt = Tally.of(instances, "lpt");
    lpt.print(section, "lpt", "");
    Tally.of(instances, "multifit").print(section, "multifit", "");
    return Section.baseline("lpt", lpt.ratios());
  }

  private static void millionJobs(Section section) {
    section.paragraph(
        """
        A million jobs of up to an hour, uniformly at random, on 1,000 machines. The two policies
        take turns, and each time is the median of three runs.
        """);
    section.table("Machines", "`lpt`", "`eptas:eps=0.01`", "Proven", "Ratio", "Target");
    Workload.Builder made = Workload.builder(1_000_000);
    new Random(1).longs(1_000_000, 1, Time.HOUR).forEach(runtime -> made.add(0, runtime, 1));
    Workload jobs = made.build();
    for (String machines : List.of("1000", "500@1 300@2.5 200@7")) {
      List<Platform> platforms = Platform.parse(machines.split(" "));
      double[] lpt = new double[ROUNDS];
      double[] eptas = new double[ROUNDS];
      boolean proven = true;
      for (int round = 0; round < ROUNDS; round++) {
        lpt[round] = Measure.replay(jobs, platforms, "lpt").seconds();
        Measure.Replay replay = Measure.replay(jobs, platforms, "eptas:eps=0.01");
        eptas[round] = replay.seconds();
        proven &= replay.proven();
      }
      String input = "a million sequential jobs on " + machines;
      section.time(input, "lpt", Measure.median(lpt));
      section.time(input, "eptas:eps=0.01", Measure.median(eptas));
      double ratio = Measure.median(eptas) / Measure.median(lpt);
      section.row(
          "`" + machines + "`",
          Section.number(Measure.median(lpt), 2) + " s",
          Section.number(Measure.median(eptas), 2) + " s",
          proven ? "yes" : "**no**",
          Section.number(ratio, 2),
          Section.atMost(ratio, 3));
    }
  }
}
