package org.gantrysim.bench;

import static org.gantrysim.bench.Section.atMost;
import static org.gantrysim.bench.Section.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.policies.LowerBounds;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.policies.testing.Planted.Cut;
import org.gantrysim.policies.testing.WideRows;
import org.gantrysim.scenarios.testing.KnownOptimum;
import org.gantrysim.scenarios.testing.Measure;
import org.gantrysim.workloads.Trace;

/** The quality and time of platforms-afptas. */
public final class PlatformsSuite implements Suite {
  private static final String POLICY = "platforms-afptas";
  private static final String PURE = POLICY + ":pure=true,eps=0.5";
  private static final List<List<Platform>> PARKS =
      List.of(
          Platform.parse("256", "128@1.5", "64@2", "32"),
          Platform.parse("100@0.5", "64", "48@2", "16@3"),
          Platform.parse("128", "120@1.5", "100", "96@2"));

  @Override
  public void run(Section section) throws IOException, InterruptedException {
    section.heading("Unequal platforms");
    section.paragraph(
        """
        Each planted instance fills four platforms exactly, so its optimum is known. The platforms
        take turns among `256 128@1.5 64@2 32`, `100@0.5 64 48@2 16@3` and `128 120@1.5 100 96@2`.
        Five shapes cut them in bands: into columns, rows, rows of columns, rows of two jobs, and
        rows of three. The sixth halves pieces again and again, which leaves a few jobs that are
        very long. Every instance has its own seed. A released job arrives between half its planted
        start and that start; a moldable one speeds up linearly to its planted width. Figures are
        makespan / optimum, and `list` is list scheduling in arrival order. The target for
        `pure` is set for bands, since very long jobs let its additive term dominate.
        """);
    section.table(
        "Jobs", "Policy", "Instances", "`list`, mean", "Mean", "Worst", "Mean time", "Target");
    planted(section, "200 jobs", POLICY, shapes(200), Planted::rigid, 1.10);
    planted(section, "5,000 jobs", POLICY, shapes(5_000), Planted::rigid, 1.02);
    List<Planted> large = shapes(100_000);
    planted(section, "100,000 jobs", POLICY, large, Planted::rigid, 1.02);
    String ahead = POLICY + ":releases=ahead";
    planted(section, "5,000 released jobs", ahead, shapes(5_000), input -> input.released(1), 1.10);
    planted(section, "100,000 jobs in bands", PURE, large.subList(0, 5), Planted::rigid, 1.20);
    planted(section, "100,000 jobs by halving", PURE, large.subList(5, 6), Planted::rigid, 0);
    String linear = PURE + ",grouping=linear";
    planted(section, "100,000 jobs in bands", linear, large.subList(0, 5), Planted::rigid, 0);
    String contiguous = POLICY + ":contiguous=true";
    planted(section, "5,000 jobs", contiguous, shapes(5_000).subList(2, 4), Planted::rigid, 0);
    planted(section, "200 moldable jobs", POLICY, shapes(200).subList(2, 4), Planted::moldable, 0);
    wholeProcess(section, large.get(4));
    publicInputs(section);
  }

  private static List<Planted> shapes(int jobs) {
    return List.of(
        Planted.of(PARKS.get(0), jobs, Cut.COLUMNS, jobs),
        Planted.of(PARKS.get(1), jobs, Cut.ROWS, jobs + 1),
        Planted.of(PARKS.get(2), jobs, Cut.BANDS, jobs + 2),
        WideRows.PAIRS.plant(PARKS.get(0), jobs, jobs + 3),
        WideRows.TRIPLES.plant(PARKS.get(2), jobs, jobs + 4),
        Planted.of(PARKS.get(1), jobs, Cut.GUILLOTINE, jobs + 5));
  }

  private static void planted(
      Section section,
      String name,
      String policy,
      List<Planted> inputs,
      Function<Planted, Workload> toJobs,
      double target) {
    DoubleSummaryStatistics lists = new DoubleSummaryStatistics();
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
    for (Planted input : inputs) {
      Workload jobs = toJobs.apply(input);
      lists.accept(Measure.replay(jobs, input.platforms(), "list").ratio(Planted.OPTIMUM));
      Measure.Replay replay = Measure.replay(jobs, input.platforms(), policy);
      ratios.accept(replay.ratio(Planted.OPTIMUM));
      seconds.accept(replay.seconds());
    }
    String label = name + ", unequal platforms";
    section.quality(label, policy, ratios, Section.baseline("list", lists));
    section.time(label, policy, seconds.getAverage());
    section.row(
        name,
        "`" + policy + "`",
        inputs.size(),
        number(lists.getAverage(), 3),
        number(ratios.getAverage(), 3),
        number(ratios.getMax(), 3),
        number(seconds.getAverage(), 1) + " s",
        target > 0 ? atMost(ratios.getMax(), target) : "");
  }

  private static void wholeProcess(Section section, Planted input)
      throws IOException, InterruptedException {
    Workload jobs = input.rigid();
    StringBuilder csv = new StringBuilder("id,release,runtime,width\n");
    for (int job = 0; job < jobs.size(); job++) {
      csv.append(job + ",0," + Time.seconds(jobs.runtime(job)) + "," + jobs.width(job) + "\n");
    }
    Path trace = Files.writeString(Measure.scratch().resolve("platforms.csv"), csv);
    List<Object> arguments = new ArrayList<>(List.of("run", trace, "--policy", POLICY));
    input.platforms().forEach(platform -> arguments.addAll(List.of("--platform", platform)));
    double seconds = Measure.seconds(Measure.gantry("512m", arguments.toArray()));
    section.paragraph(
        "A whole `gantry run` of the rows of three, with the heap held to 512 MiB; the target"
            + " allows 2 GiB of memory.");
    section.table("Jobs", "Time", "Target in seconds");
    section.row(number(jobs.size(), 0), number(seconds, 1) + " s", atMost(seconds, 30));
  }

  private static void publicInputs(Section section) throws IOException {
    section.paragraph(
        """
        Public inputs: every eighth strip packing instance against its optimum, and all of KTH on
        `100 32@1.5 16@2` against its lower bound.
        """);
    section.table("Input", "Policy", "Mean", "Worst", "Mean time");
    List<KnownOptimum> all = KnownOptimum.in("strip");
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
    for (int i = 0; i < all.size(); i += 8) {
      Measure.Replay replay = Measure.replay(all.get(i).jobs(), all.get(i).platforms(), POLICY);
      ratios.accept(replay.ratio(all.get(i).optimum()));
      seconds.accept(replay.seconds());
    }
    section.row(
        ratios.getCount() + " strip instances",
        "`" + POLICY + "`",
        number(ratios.getAverage(), 3),
        number(ratios.getMax(), 3),
        number(seconds.getAverage(), 1) + " s");
    Workload kth = Trace.read(SharedData.path("swf/KTH-SP2.swf.gz")).workload();
    for (String policy : List.of(POLICY, PURE)) {
      Measure.Replay replay = Measure.replay(kth, Platform.parse("100", "32@1.5", "16@2"), policy);
      String ratio = number(replay.ratio(LowerBounds.makespan(replay.schedule())), 3);
      section.row(
          "KTH in batches", "`" + policy + "`", ratio, ratio, number(replay.seconds(), 1) + " s");
    }
  }
}
