package org.gantrysim.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.scenarios.testing.KnownOptimum;
import org.gantrysim.scenarios.testing.Measure;

/** Quality and time of the strip packers, beside list scheduling. */
public final class StripsSuite implements Suite {
  private static final String BASELINE = "widest-first";
  private static final List<String> POLICIES =
      List.of(
          BASELINE,
          "widest-first:contiguous=true",
          "nfdh",
          "nfdh:pure=true",
          "ffdh",
          "ffdh:pure=true",
          "balanced-shelves",
          "balanced-shelves:pure=true",
          "steinberg",
          "steinberg:pure=true",
          "strips-2approx",
          "strips-2approx:pure=true",
          "strips-afptas",
          "strips-afptas:contiguous=true",
          "strips-afptas:pure=true",
          "strips-afptas:pure=true,grouping=linear");

  /** The policies that search take about a second an instance, so they see only some. */
  private static final int ONE_SEARCHED_IN = 13;

  @Override
  public void run(Section section) throws IOException {
    section.heading("Strip packing");
    section.paragraph(
        """
        Each cell is makespan / optimum, and the time to plan and replay in one JVM. All jobs are
        released at once. A star marks a run without a proven guarantee.
        """);
    publicInstances(section);
    plantedInstances(section);
  }

  private static void publicInstances(Section section) throws IOException {
    List<KnownOptimum> all = KnownOptimum.in("strip");
    List<KnownOptimum> sample = new ArrayList<>();
    for (int i = 0; i < all.size(); i += ONE_SEARCHED_IN) {
      sample.add(all.get(i));
    }
    section.paragraph(
        "The "
            + all.size()
            + " public strip-packing instances with known optima (Hopper and Turton, Hopper, Burke,"
            + " Kendall and Whitwell, Bengtsson, Beasley, and the zdf set), on one platform. The"
            + " policies that search run only on a sample, every "
            + ONE_SEARCHED_IN
            + "th instance.");
    section.table(
        "Policy", "Mean", "Worst", "Mean of the sample", "Worst of the sample", "Time an instance");
    String baselineOfAll = Section.baseline(BASELINE, Tally.of(all, BASELINE).ratios());
    String baselineOfSample = Section.baseline(BASELINE, Tally.of(sample, BASELINE).ratios());
    for (String policy : POLICIES) {
      boolean searches = policy.startsWith("strips-") && !policy.contains("pure");
      Tally some = Tally.of(sample, policy);
      Tally every = searches ? some : Tally.of(all, policy);
      section.quality(
          every.ratios().getCount() + " public strips",
          policy,
          every.ratios(),
          searches ? baselineOfSample : baselineOfAll);
      section.row(
          "`" + policy + "`",
          searches ? "" : every.mean(),
          searches ? "" : every.worst(),
          some.mean(),
          some.worst(),
          every.time());
    }
  }

  private static void plantedInstances(Section section) {
    section.paragraph(
        """
        Planted instances: each platform is filled exactly up to the optimum, and cut into jobs by
        guillotine cuts or in bands.
        """);
    List<KnownOptimum> instances =
        List.of(
            planted("4x64", 200, Planted.Cut.GUILLOTINE),
            planted("256", 5000, Planted.Cut.BANDS),
            planted("4x256", 5000, Planted.Cut.BANDS),
            planted("256", 100_000, Planted.Cut.BANDS),
            planted("16x1024", 100_000, Planted.Cut.BANDS));
    List<String> columns = new ArrayList<>(List.of("Policy"));
    instances.forEach(instance -> columns.add(instance.name()));
    section.table(columns.toArray(String[]::new));
    for (String policy : POLICIES) {
      List<String> cells = new ArrayList<>(List.of("`" + policy + "`"));
      for (KnownOptimum instance : instances) {
        if (policy.startsWith("steinberg") && instance.platforms().size() > 1) {
          cells.add("");
        } else {
          Tally tally = Tally.of(List.of(instance), policy);
          section.time(instance.name(), policy, tally.seconds());
          cells.add(tally.mean() + ", " + tally.time());
        }
      }
      section.row(cells.toArray());
    }
  }

  private static KnownOptimum planted(String spec, int jobs, Planted.Cut cut) {
    List<Platform> platforms = Platform.parse(spec);
    String name = Section.number(jobs, 0) + " jobs on " + spec;
    return new KnownOptimum(
        name, Planted.of(platforms, jobs, cut, 1).rigid(), platforms, Planted.OPTIMUM);
  }

  private record Tally(DoubleSummaryStatistics ratios, double seconds, boolean proven) {
    static Tally of(List<KnownOptimum> instances, String policy) {
      DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
      double seconds = 0;
      boolean proven = true;
      for (KnownOptimum instance : instances) {
        Measure.Replay replay = Measure.replay(instance.jobs(), instance.platforms(), policy);
        ratios.accept(replay.ratio(instance.optimum()));
        seconds += replay.seconds();
        proven &= replay.proven();
      }
      return new Tally(ratios, seconds / instances.size(), proven);
    }

    String mean() {
      return Section.number(ratios.getAverage(), 3) + (proven ? "" : "\\*");
    }

    String worst() {
      return Section.number(ratios.getMax(), 3);
    }

    String time() {
      return Section.number(1000 * seconds, 0) + " ms";
    }
  }
}
