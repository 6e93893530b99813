package org.gantrysim.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.policies.LowerBounds;
import org.gantrysim.policies.internal.planning.CheapPlans;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.ListScheduling;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.scenarios.testing.KnownOptimum;
import org.gantrysim.scenarios.testing.Measure;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;

/** How close auto and exact come to known optima in a short time. */
public final class AutoSuite implements Suite {
  private static final String[][] PLATFORMS = {{"64"}, {"64", "32@2"}, {"100", "40@1.5", "16@3"}};
  private static final int[] JOBS = {30, 60, 120, 300};

  @Override
  public void run(Section section) throws IOException {
    section.heading("auto and exact");
    section.paragraph(
        """
        Makespan / optimum, and the time to plan and replay in a warm JVM. The planted instances have 30
        to 300 jobs on one to three unequal platforms, and every second one has release times. "List
        orders" is the best of widest, longest and largest first. A plan is proven if the reported lower
        bound reaches its makespan.""");
    section.table(
        "Input",
        "Policy",
        "List orders",
        "Mean",
        "Worst",
        "Optimal",
        "Proven",
        "Mean time",
        "Target for the mean",
        "Target for the share proven");
    List<KnownOptimum> strips = KnownOptimum.in("strip");
    measure(section, strips.size() + " public strips", strips, "auto:limit=2s", 1.003, 0.55);
    List<KnownOptimum> hopper =
        strips.stream().filter(input -> input.name().startsWith("hopper")).toList();
    measure(
        section,
        hopper.size() + " strips of Hopper's N and T sets",
        hopper,
        "auto:limit=2s,contiguous=true",
        1.025,
        0);
    List<KnownOptimum> sequential = KnownOptimum.in("pcmax");
    measure(
        section,
        sequential.size() + " public sets of sequential jobs",
        sequential,
        "auto:limit=2s",
        1.0003,
        0.75);
    measure(section, "30 to 300 jobs, unequal platforms", planted(), "auto:limit=2s", 1.05, 0);
    measure(
        section,
        "public strips of up to 30 jobs",
        strips.stream().filter(input -> input.jobs().size() <= 30).toList(),
        "exact:limit=2s",
        0,
        0);
    againstAPlanner(section);
  }

  private static void againstAPlanner(Section section) throws IOException {
    section.paragraph(
        """
        The first 20,000 jobs of RICC, all released at once, on 2048, 512@1.5, 256@2 and 128, with
        default limits.""");
    section.table("Policy", "Makespan / lower bound", "Time", "Target");
    List<Platform> platforms = Platform.parse("2048", "512@1.5", "256@2", "128");
    Workload jobs =
        Trace.read(
                SharedData.path("swf/RICC-2010-2.swf.gz"),
                TraceOptions.DEFAULTS.with("first", "20000").with("release", "zero"))
            .fit(platforms)
            .workload();
    long planners = Long.MAX_VALUE;
    for (String policy : List.of("platforms-afptas", "auto")) {
      Measure.Replay replay = Measure.replay(jobs, platforms, policy);
      long makespan = replay.schedule().makespan();
      section.row(
          "`" + policy + "`",
          Section.number(replay.ratio(LowerBounds.makespan(replay.schedule())), 6),
          Section.number(replay.seconds(), 1) + " s",
          policy.equals("auto")
              ? "no longer than the planner's" + Section.verdict(makespan <= planners)
              : "");
      planners = makespan;
    }
  }

  private static List<KnownOptimum> planted() {
    List<KnownOptimum> inputs = new ArrayList<>();
    for (int i = 0; i < 24; i++) {
      Planted planted =
          Planted.of(
              Platform.parse(PLATFORMS[i % 3]),
              JOBS[i / 6],
              Planted.Cut.values()[i / 2 % 4],
              100 + i);
      inputs.add(
          new KnownOptimum(
              "",
              i % 2 == 0 ? planted.rigid() : planted.released(i),
              planted.platforms(),
              Planted.OPTIMUM));
    }
    return inputs;
  }

  private static void measure(
      Section section,
      String name,
      List<KnownOptimum> inputs,
      String policy,
      double target,
      double provenTarget) {
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    double lists = 0;
    double seconds = 0;
    int optimal = 0;
    int proven = 0;
    for (KnownOptimum input : inputs) {
      Measure.Replay replay = Measure.replay(input.jobs(), input.platforms(), policy);
      ratios.accept(replay.ratio(input.optimum()));
      optimal += replay.schedule().makespan() <= input.optimum() ? 1 : 0;
      long bound = LowerBounds.makespan(replay.schedule());
      if (bound > input.optimum()) {
        throw new IllegalStateException("the bound of " + input.name() + " is above its optimum");
      }
      proven += bound >= replay.schedule().makespan() ? 1 : 0;
      seconds += replay.seconds();
      Instance instance = Instance.of(input.jobs(), input.platforms());
      lists +=
          bestListOrder(instance, policy.contains("contiguous=true")) / (double) input.optimum();
    }
    section.quality(
        name, policy, ratios, "list orders " + Section.number(lists / inputs.size(), 3));
    section.row(
        name,
        "`" + policy + "`",
        Section.number(lists / inputs.size(), 3),
        Section.number(ratios.getAverage(), 4),
        Section.number(ratios.getMax(), 3),
        optimal + " of " + inputs.size(),
        proven + " of " + inputs.size(),
        Section.number(seconds / inputs.size(), 2) + " s",
        target > 0 ? Section.atMost(ratios.getAverage(), target) : "",
        provenTarget > 0 ? Section.atLeast(proven / (double) inputs.size(), provenTarget) : "");
  }

  private static long bestListOrder(Instance instance, boolean contiguous) {
    int[] widths = instance.widths();
    return List.of(
            CheapPlans.widestFirst(instance, widths),
            CheapPlans.longestFirst(instance, widths),
            CheapPlans.largestFirst(instance, widths))
        .stream()
        .mapToLong(list -> ListScheduling.plan(instance, list, widths, contiguous).makespan())
        .min()
        .orElseThrow();
  }
}
