package org.gantrysim.bench;

import static org.gantrysim.bench.Section.atMost;
import static org.gantrysim.bench.Section.number;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.policies.testing.Planted.Cut;
import org.gantrysim.policies.testing.Planted.Piece;
import org.gantrysim.scenarios.testing.Measure;

/** The moldable policies: quality on planted optima, growth in n and m, and the three knapsacks. */
public final class MoldableSuite implements Suite {
  private static final String PURE = "moldable-linear:pure=true";
  private static final List<String> VARIANTS = List.of("shelves", "compressed", "linear");
  private static final int FEW = 1 << 14;
  private static final int MANY = 1 << 30;

  /** Random jobs, given on one processor. */
  private enum Mix {
    /** From 100 to 1000 s, with serial fractions up to 0.1. */
    AMDAHL,
    /** The same times, with exponents from 0.6 to 0.99. */
    POWER,
    /** Those exponents, with heavy-tailed times: a few wide jobs hold much of the platform. */
    SKEWED;

    Workload jobs(int count, long seed) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      Workload.Builder jobs = Workload.builder(count);
      for (int job = 0; job < count; job++) {
        double share = random.nextDouble();
        double seconds =
            this == SKEWED ? 100 / StrictMath.pow(share + 1e-6, 0.8) : 100 + 900 * share;
        String curve =
            this == AMDAHL
                ? "amdahl:" + random.nextInt(1001) / 1e4
                : "power:" + random.nextInt(6000, 9901) / 1e4;
        jobs.add(0, (long) (seconds * Time.SECOND), 1).speedUp(SpeedUp.parse(curve));
      }
      return jobs.build();
    }

    List<Workload> inputs(int inputs, int count) {
      return LongStream.rangeClosed(1, inputs).mapToObj(seed -> jobs(count, seed)).toList();
    }

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Override
  public void run(Section section) throws Exception {
    section.heading("Moldable jobs");
    quality(section);
    growth(section);
    growthOfTheOthers(section);
    wholeRuns(section);
    knapsacks(section);
  }

  private static void quality(Section section) {
    section.paragraph(
        "Makespan over the optimum. A full rectangle of 8 to 1,024 processors is cut into jobs, each"
            + " of which speeds up linearly to its planted width and no further. There are five kinds"
            + " of cut; the hardest gives pieces of similar area. The last column is the construction alone.");
    section.table(
        "jobs", "instances", "`moldable-linear`, mean", "worst", "target", "`pure=true`, worst");
    for (int count : new int[] {12, 25, 50, 100, 400}) {
      DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
      double pure = 0;
      for (int processors = 8; processors <= 1024; processors *= 2) {
        for (Planted planted : planted(count, processors)) {
          Workload jobs = planted.moldable();
          ratios.accept(
              Measure.replay(jobs, planted.platforms(), "moldable-linear").ratio(Planted.OPTIMUM));
          pure =
              Math.max(
                  pure, Measure.replay(jobs, planted.platforms(), PURE).ratio(Planted.OPTIMUM));
        }
      }
      section.quality(
          count + " moldable jobs",
          "moldable-linear",
          ratios,
          "`pure=true` " + number(pure, 3) + " at worst");
      section.row(
          count,
          ratios.getCount(),
          number(ratios.getAverage(), 3),
          number(ratios.getMax(), 3),
          atMost(ratios.getMax(), 1.15),
          number(pure, 3));
    }
  }

  private static List<Planted> planted(int count, int processors) {
    List<Planted> instances = new ArrayList<>();
    for (long seed = 3L * processors; seed < 3L * processors + 3; seed++) {
      for (Cut cut : List.of(Cut.COLUMNS, Cut.ROWS, Cut.BANDS, Cut.GUILLOTINE)) {
        instances.add(Planted.of(platform(processors), count, cut, seed));
      }
      instances.add(similarAreas(count, processors, new Random(seed * 0x9E3779B97F4A7C15L)));
    }
    return instances;
  }

  /**
   * Cuts the largest piece near its middle, again and again, which leaves no small job as filler.
   */
  private static Planted similarAreas(int count, int processors, Random random) {
    List<Piece> pieces = new ArrayList<>(List.of(new Piece(0, 0, Planted.OPTIMUM, processors)));
    while (pieces.size() < count) {
      Piece whole =
          Collections.max(pieces, Comparator.comparingLong(p -> p.duration() * p.width()));
      pieces.remove(whole);
      double share = random.nextDouble(0.35, 0.65);
      if (whole.width() > 1 && random.nextBoolean()) {
        int width = (int) Math.round(share * whole.width());
        pieces.add(new Piece(0, whole.start(), whole.duration(), width));
        pieces.add(new Piece(0, whole.start(), whole.duration(), whole.width() - width));
      } else {
        long time = (long) (share * whole.duration());
        pieces.add(new Piece(0, whole.start(), time, whole.width()));
        pieces.add(new Piece(0, whole.start() + time, whole.duration() - time, whole.width()));
      }
    }
    return new Planted(platform(processors), pieces);
  }

  private static void growth(Section section) {
    section.paragraph(
        "Planning and replay with `"
            + PURE
            + "` in a warm JVM, without start-up or reading; medians of"
            + " five, in turns, in the thread's CPU time, with ten inputs for the smaller size and three for the larger. `amdahl` has run times of 100 to 1,000 s on one processor and serial fractions"
            + " up to 0.1. `power` has those times and exponents of 0.6 to 0.99. `skewed` has those exponents and"
            + " heavy-tailed times, so that a few jobs are very wide.");
    section.table(
        "jobs",
        "10,000 on 2^14, ms",
        "on 2^30, ms",
        "ratio",
        "target",
        "100,000 on 10 x 2^14, ms",
        "ratio",
        "target");
    for (Mix mix : Mix.values()) {
      List<Workload> some = mix.inputs(10, 10_000);
      List<Workload> many = mix.inputs(3, 100_000);
      double[] times =
          inTurns(
              5,
              List.of(
                  () -> cpuSeconds(some, FEW),
                  () -> cpuSeconds(some, MANY),
                  () -> cpuSeconds(many, 10 * FEW)));
      double wider = times[1] / times[0];
      double larger = times[2] / times[0];
      section.row(
          mix.label(),
          millis(times[0]),
          millis(times[1]),
          number(wider, 1),
          atMost(wider, 5),
          millis(times[2]),
          number(larger, 1),
          atMost(larger, 15));
    }
  }

  private static void growthOfTheOthers(Section section) {
    section.paragraph(
        "The other constructions on one input of 10,000 `amdahl` jobs; medians of three. On 2^30"
            + " processors no policy solves a knapsack. On 2^14, `moldable-fptas` would need the solver.");
    section.table("`pure=true`", "on 2^14, ms", "on 2^30, ms", "ratio", "target");
    Workload jobs = Mix.AMDAHL.jobs(10_000, 1);
    for (String variant : List.of("2approx", "shelves", "compressed")) {
      String policy = "moldable-" + variant + ":pure=true";
      double[] times =
          inTurns(3, List.of(() -> seconds(jobs, FEW, policy), () -> seconds(jobs, MANY, policy)));
      double wider = times[1] / times[0];
      section.row(
          "`moldable-" + variant + "`",
          millis(times[0]),
          millis(times[1]),
          number(wider, 2),
          atMost(wider, 5));
    }
  }

  private static void wholeRuns(Section section) throws IOException, InterruptedException {
    section.paragraph(
        "Whole runs of `gantry run --out` on 100,000 `power` jobs, from CSV to every report. The heap is"
            + " capped at 512 MiB, which keeps the process within 1 GiB.");
    section.table("policy", "processors", "seconds", "target");
    Path trace = Measure.scratch().resolve("moldable.csv");
    Workload jobs = Mix.POWER.jobs(100_000, 1);
    List<String> lines = new ArrayList<>(List.of("id,release,runtime,width,speedup"));
    for (int job = 0; job < jobs.size(); job++) {
      lines.add(jobs.id(job) + ",0," + Time.seconds(jobs.runtime(job)) + ",1," + jobs.speedUp(job));
    }
    Files.write(trace, lines);
    Path out = Measure.scratch().resolve("moldable");
    for (int processors : new int[] {10 * FEW, 1_500_000, MANY}) {
      double seconds =
          Measure.seconds(
              Measure.gantry(
                  "512m", "run", trace, "--platform", processors, "--policy", PURE, "--out", out));
      section.row("`" + PURE + "`", number(processors, 0), number(seconds, 1), atMost(seconds, 10));
    }
  }

  private static void knapsacks(Section section) {
    section.paragraph(
        "The three knapsack variants with `pure=true`: milliseconds to plan and replay one input, from"
            + " the median of five rounds over up to 400 inputs. Those within 5% of the best count as fastest.");
    section.table("mix", "jobs", "processors", "eps", "shelves", "compressed", "linear", "fastest");
    race(section, Mix.AMDAHL, 20, 32, "0.001");
    race(section, Mix.SKEWED, 20, 32, "0.001");
    race(section, Mix.SKEWED, 200, 128, "0.001");
    race(section, Mix.AMDAHL, 200, 320, "0.001");
    race(section, Mix.AMDAHL, 200, 32, "0.1");
    race(section, Mix.SKEWED, 20, 32, "0.1");
    race(section, Mix.SKEWED, 50, 64, "0.1");
    race(section, Mix.SKEWED, 200, 200, "0.1");
    race(section, Mix.SKEWED, 2_000, 3_200, "0.1");
    race(section, Mix.SKEWED, 200, 50_000, "0.1");
    race(section, Mix.SKEWED, 2_000, 20_000, "0.1");
    race(section, Mix.AMDAHL, 200, 320, "0.1");
    race(section, Mix.AMDAHL, 2_000, 3_200, "0.1");
    race(section, Mix.AMDAHL, 10_000, FEW, "0.1");
  }

  private static void race(Section section, Mix mix, int count, int processors, String eps) {
    List<Workload> inputs = mix.inputs(Math.max(1, 8_000 / count), count);
    List<Supplier<Double>> runs = new ArrayList<>();
    for (String variant : VARIANTS) {
      String policy = "moldable-" + variant + ":pure=true,eps=" + eps;
      runs.add(() -> meanSeconds(inputs, processors, policy));
    }
    double[] times = inTurns(5, runs);
    section.row(
        mix.label(),
        number(count, 0),
        number(processors, 0),
        eps,
        number(1000 * times[0], 3),
        number(1000 * times[1], 3),
        number(1000 * times[2], 3),
        fastest(times));
  }

  private static String fastest(double[] times) {
    double least = Arrays.stream(times).min().orElseThrow();
    return String.join(
        ", ",
        VARIANTS.stream()
            .filter(variant -> times[VARIANTS.indexOf(variant)] < 1.05 * least)
            .toList());
  }

  /** The median of each timing, after one round that warms the JVM. */
  private static double[] inTurns(int rounds, List<Supplier<Double>> timings) {
    timings.forEach(Supplier::get);
    double[][] times = new double[timings.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < times.length; i++) {
        times[i][round] = timings.get(i).get();
      }
    }
    return Arrays.stream(times).mapToDouble(Measure::median).toArray();
  }

  /**
   * The clock would also count other processes and the collector, which weigh more on long runs.
   */
  private static double cpuSeconds(List<Workload> inputs, int processors) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long began = threads.getCurrentThreadCpuTime();
    inputs.forEach(jobs -> seconds(jobs, processors, PURE));
    return (threads.getCurrentThreadCpuTime() - began) / 1e9 / inputs.size();
  }

  private static double meanSeconds(List<Workload> inputs, int processors, String policy) {
    return inputs.stream().mapToDouble(jobs -> seconds(jobs, processors, policy)).sum()
        / inputs.size();
  }

  private static double seconds(Workload jobs, int processors, String policy) {
    Measure.Replay replay = Measure.replay(jobs, platform(processors), policy);
    if (!replay.proven()) {
      throw new IllegalStateException(policy + " did not earn its guarantee");
    }
    return replay.seconds();
  }

  private static List<Platform> platform(int processors) {
    return List.of(new Platform("p0", processors));
  }

  private static String millis(double seconds) {
    return number(1000 * seconds, 0);
  }
}
