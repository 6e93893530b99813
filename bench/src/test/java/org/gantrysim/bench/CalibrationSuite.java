package org.gantrysim.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.scenarios.CalibrationResult;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.testing.HiddenRules;
import org.gantrysim.scenarios.testing.Measure;
import org.gantrysim.scenarios.testing.Prediction;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.TraceOptions;

/** What calibration predicts on made sites, how it fits real logs, and how long it takes. */
final class CalibrationSuite implements Suite {
  private static final long[] SEEDS = {301, 302, 303};

  private record Log(String name, String file, String processors) {}

  private static final List<Log> LOGS =
      List.of(
          new Log("KTH", "swf/KTH-SP2.swf.gz", "100"),
              new Log("Theta 2022", "swf/theta_2022.swf.gz", "4360"),
          new Log("Theta 2023", "recorded/theta-2023.swf.gz", "4360"),
              new Log("ThetaGPU", "recorded/thetagpu-2023.swf.gz", "24"),
          new Log("HPC2N", "recorded/hpc2n-2002.swf.gz", "240"),
              new Log("UB micro", "recorded/ub-micro/sacct.txt.gz", "120"),
          new Log("Curie", "recorded/curie-sample.swf.gz", "93312"),
              new Log("CERIT", "recorded/cerit-sc-2013.swf.gz", "2176"));

  @Override
  public void run(Section section) throws Exception {
    section.heading("Calibration");
    speed(section);
    realLogs(section);
    madeSites(section);
  }

  private static void madeSites(Section section) {
    section.paragraph(
        "Predicted over true mean wait, on three logs of 8,000 jobs for each kind of site.");
    section.table(
        "Hidden rules",
        "A site file can hold them",
        "Plain `easy`",
        "25% more processors",
        "Limit doubled",
        "Held share",
        "Verdicts");
    for (HiddenRules rules : HiddenRules.values()) {
      List<Prediction> all =
          Arrays.stream(SEEDS).mapToObj(seed -> Prediction.of(rules, seed, 8000)).toList();
      section.row(
          rules.name().toLowerCase(Locale.ROOT).replace('_', ' '),
          rules.expressible ? "yes" : "no",
          span(all, Prediction::plain),
          span(all, Prediction::larger),
          span(all, Prediction::doubled),
          span(all, it -> it.fit().heldShare()),
          all.stream()
              .map(it -> it.fit().verdict())
              .distinct()
              .sorted()
              .collect(Collectors.joining(", ")));
    }
  }

  private static String span(List<Prediction> all, ToDoubleFunction<Prediction> figure) {
    double[] sorted = all.stream().mapToDouble(figure).sorted().toArray();
    return Double.isNaN(sorted[0])
        ? ""
        : Stream.of(sorted[0], sorted[sorted.length - 1])
            .map(value -> Section.number(value, 2))
            .distinct()
            .collect(Collectors.joining(" to "));
  }

  private static void realLogs(Section section) throws IOException {
    section.paragraph(
        "Mean wait over the recorded one, and weekly error. The second half has the rules of the first.");
    section.table(
        "Log",
        "Plain `easy`",
        "Rules",
        "With holds",
        "Held share",
        "Verdict",
        "Second half, `easy`",
        "Second half, rules",
        "Seconds");
    for (Log log : LOGS) {
      Path file = SharedData.path(log.file);
      SiteFile pool = SiteFile.of(Platform.parse(log.processors));
      Trace whole = Trace.read(file);
      long began = System.nanoTime();
      CalibrationResult result = Gantry.calibrate().site(pool).run(whole);
      double seconds = (System.nanoTime() - began) / 1e9;
      String middle = Time.seconds(whole.workload().release(whole.workload().size() / 2)) + "s";
      SiteFile early =
          Gantry.calibrate()
              .site(pool)
              .run(Trace.read(file, TraceOptions.DEFAULTS.with("to", middle)))
              .site();
      Trace late = Trace.read(file, TraceOptions.DEFAULTS.with("from", middle));
      String json = result.toJson();
      section.row(
          log.name,
          fit(json, "before"),
          fit(json, "without_holds"),
          fit(json, "after"),
          Section.number(result.heldShare(), 2),
          result.verdict(),
          fit(Gantry.replay(late, pool).toJson(), "recorded"),
          fit(Gantry.replay(late, early).toJson(), "recorded"),
          Section.number(seconds, 0));
    }
  }

  private static String fit(String json, String key) throws IOException {
    JsonNode waits = new ObjectMapper().readTree(json).get(key);
    return Section.number(waits.get("mean_ratio").asDouble(), 2)
        + " / "
        + Section.number(waits.get("weekly_error").asDouble(), 2);
  }

  private static void speed(Section section) throws Exception {
    Path kth = SharedData.path(LOGS.get(0).file);
    Path million = Measure.scratch().resolve("kth-million.csv");
    Workload jobs = Trace.read(kth).workload();
    long period = jobs.release(jobs.size() - 1) / (7 * Time.DAY) * 7 * Time.DAY + 14 * Time.DAY;
    try (Writer out = Files.newBufferedWriter(million)) {
      out.write("release,wait,runtime,estimate,width,user\n");
      for (int row = 0; row < 1_000_000; row++) {
        int job = row % jobs.size();
        out.write(
            String.join(
                    ",",
                    Time.seconds(row / jobs.size() * period + jobs.release(job)),
                    Time.seconds(jobs.recordedWait(job)),
                    Time.seconds(jobs.runtime(job)),
                    Time.seconds(jobs.estimate(job)),
                    "" + jobs.width(job),
                    jobs.user(job))
                + "\n");
      }
    }
    section.paragraph("The whole process in a 2 GiB heap, once.");
    section.table("Calibrated", "Seconds", "x a run", "Target");
    for (Path trace : List.of(kth, million)) {
      double[] times =
          Measure.sideBySide(
              1,
              Measure.gantry(
                  "2g",
                  "calibrate",
                  trace,
                  "--platform",
                  100,
                  "--out",
                  Measure.scratch().resolve("calibrated.yaml")),
              Measure.gantry("2g", "run", trace, "--platform", 100));
      section.row(
          trace.equals(kth) ? "KTH, 28,481 jobs" : "KTH repeated to a million jobs",
          Section.number(times[0], 0),
          Section.number(times[0] / times[1], 0),
          Section.atMost(times[0], trace.equals(kth) ? 30 : 300));
    }
  }
}
