package org.gantrysim.bench;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.policies.testing.Planted.Cut;
import org.gantrysim.scenarios.testing.Measure;
import org.gantrysim.scenarios.testing.Measure.Replay;

/** Quality, speed and proofs of the planners for identical clusters. */
public final class ClustersSuite implements Suite {
  private static final int PROCESSORS = 128;
  private static final int[] TWO_AND_NINE = {2, 9};
  private static final List<Cut> CUTS = List.of(Cut.COLUMNS, Cut.ROWS, Cut.BANDS, Cut.GUILLOTINE);
  private static final List<String> PURE_SCHEMES =
      List.of(
          "clusters-2approx:pure=true",
          "clusters-2approx:pure=true,contiguous=true",
          "clusters-aeptas:pure=true,eps=0.5",
          "clusters-aeptas:pure=true,eps=0.5,contiguous=true");

  @Override
  public void run(Section section) {
    section.heading("Identical clusters");
    section.paragraph(
        """
        The instances are planted: each cluster of 128 processors is filled exactly, and cut into
        jobs by columns, rows, bands or guillotine cuts, so the optimum is known. All jobs are
        released at once. Times are for planning and replaying in one JVM.
        """);
    quality(section);
    proofs(section);
    speed(section);
  }

  private static void quality(Section section) {
    section.paragraph(
        "Makespan / optimum, over each kind of cut on 2 and 9 clusters (on 5 for"
            + " consecutive processors).");
    section.table("Policy", "Jobs a cluster", "Mean", "Worst", "Target for the mean");
    for (int jobs : new int[] {8, 400}) {
      String baseline =
          Section.baseline("widest-first", ratios(replays("widest-first", TWO_AND_NINE, jobs, 1)));
      for (String policy :
          List.of(
              "clusters-2approx",
              "clusters-2approx:contiguous=true",
              "widest-first",
              "clusters-fast:pure=true")) {
        int[] counts = policy.contains("contiguous") ? new int[] {5} : TWO_AND_NINE;
        DoubleSummaryStatistics ratios = ratios(replays(policy, counts, jobs, 1));
        section.quality(
            jobs + " jobs a cluster", policy, ratios, counts == TWO_AND_NINE ? baseline : "");
        section.row(
            "`" + policy + "`",
            jobs,
            Section.number(ratios.getAverage(), 3),
            Section.number(ratios.getMax(), 3),
            policy.startsWith("clusters-2approx") ? Section.atMost(ratios.getAverage(), 1.1) : "");
      }
    }
  }

  private static void proofs(Section section) {
    section.paragraph(
        "The schemes without their shortcuts, on five instances of each kind of cut and each number"
            + " of clusters. The target is a proof for every run within the default limit.");
    section.table("Policy", "Instances", "Proven", "Slowest", "Mean makespan / optimum", "Target");
    for (String policy : PURE_SCHEMES) {
      int[] upToNine = IntStream.rangeClosed(1, 9).toArray();
      proofRow(section, policy, "8 jobs a cluster, 1 to 9", replays(policy, upToNine, 8, 5));
      proofRow(section, policy, "1,200 jobs on 3", replays(policy, new int[] {3}, 400, 5));
    }
  }

  private static void proofRow(Section section, String policy, String inputs, List<Replay> runs) {
    long proven = runs.stream().filter(Replay::proven).count();
    double slowest = runs.stream().mapToDouble(Replay::seconds).max().orElseThrow();
    section.row(
        "`" + policy + "`",
        inputs,
        proven + " of " + runs.size(),
        Section.number(slowest, 2) + " s",
        Section.number(ratios(runs).getAverage(), 3),
        "all" + Section.verdict(proven == runs.size()));
  }

  private static void speed(Section section) {
    section.paragraph(
        """
        Jobs cut by rows, on 9 clusters. The default modes include a search whose effort does not
        grow with the input; the pure mode shows the growth without it.
        """);
    section.table(
        "Policy",
        "100,000 jobs",
        "1,000,000 jobs",
        "Target",
        "Growth",
        "Target",
        "Makespan / optimum");
    List<Platform> clusters = clusters(9);
    Workload fewer = Planted.of(clusters, 100_000, Cut.ROWS, 1).rigid();
    Workload more = Planted.of(clusters, 1_000_000, Cut.ROWS, 1).rigid();
    for (String policy : List.of("clusters-fast", "clusters-2approx", "clusters-fast:pure=true")) {
      double before = Measure.replay(fewer, clusters, policy).seconds();
      Replay large = Measure.replay(more, clusters, policy);
      double small = (before + Measure.replay(fewer, clusters, policy).seconds()) / 2;
      section.time("a million jobs, 9 clusters", policy, large.seconds());
      boolean targeted = !policy.contains("pure");
      section.row(
          "`" + policy + "`",
          Section.number(small, 2) + " s",
          Section.number(large.seconds(), 2) + " s",
          targeted ? Section.atMost(large.seconds(), 10) : "",
          Section.number(large.seconds() / small, 1) + " x",
          targeted ? Section.atMost(large.seconds() / small, 13) : "",
          Section.number(large.ratio(Planted.OPTIMUM), 4));
    }
  }

  private static List<Replay> replays(String policy, int[] counts, int jobsACluster, int each) {
    List<Replay> replays = new ArrayList<>();
    for (int count : counts) {
      for (int i = 0; i < each * CUTS.size(); i++) {
        Cut cut = CUTS.get(i % CUTS.size());
        Planted planted = Planted.of(clusters(count), count * jobsACluster, cut, 100L * count + i);
        replays.add(Measure.replay(planted.rigid(), planted.platforms(), policy));
      }
    }
    return replays;
  }

  private static DoubleSummaryStatistics ratios(List<Replay> replays) {
    return replays.stream().mapToDouble(run -> run.ratio(Planted.OPTIMUM)).summaryStatistics();
  }

  private static List<Platform> clusters(int count) {
    return Platform.parse(count + "x" + PROCESSORS);
  }
}
