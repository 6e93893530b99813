package org.gantrysim.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.scenarios.testing.Agreement;
import org.gantrysim.scenarios.testing.Recording;

/** How near {@code slurm} and {@code easy} come to recordings of a real Slurm. */
final class SlurmSuite implements Suite {
  private static final int PHASES = 6;

  /** Seconds. It shares no factor with the timers' intervals, so the phases spread over each. */
  private static final int PHASE_STEP = 113;

  @Override
  public void run(Section section) throws IOException {
    Map<String, Recording> recordings = new LinkedHashMap<>();
    Recording.LONG_CASES.forEach(name -> recordings.put("`" + name + "`", Recording.of(name)));
    for (String name : List.of("medium-cancelled", "medium-cancelled-fifo")) {
      recordings.put("`" + name + "`", Recording.of(name));
      recordings.put(
          "`" + name + "`, without the cancelled jobs", Recording.of(name).onlyStarted());
    }
    Path micro = SharedData.path("recorded/ub-micro");
    recordings.put("ub-micro", Recording.read(micro));
    recordings.put("ub-micro, with its constraints", withConstraints(micro));

    section.heading("Agreement with Slurm");
    section.paragraph(
        """
        The ratio is the replay's mean wait over Slurm's, and the correlation is that of the jobs'
        waits. Each is given at the default timers, and as the mean and range over
        `slurm:phase=N`, for the first six multiples of 113 s.
        """);
    section.table(
        "Recording",
        "Ratio",
        "Correlation",
        "Ratio, six phases",
        "Correlation, six phases",
        "Ratio, `easy`",
        "Correlation, `easy`");
    recordings.forEach((name, recording) -> row(section, name, recording));
    targets(section);
  }

  private static void row(Section section, String name, Recording recording) {
    Agreement slurm = recording.agreement("slurm");
    Agreement easy = recording.agreement("easy");
    List<Agreement> phases = phases().stream().map(recording::agreement).toList();
    section.row(
        name,
        Section.number(slurm.ratio(), 2),
        Section.number(slurm.correlation(), 2),
        range(over(phases, Agreement::ratio), 2),
        range(over(phases, Agreement::correlation), 2),
        Section.number(easy.ratio(), 2),
        Section.number(easy.correlation(), 2));
  }

  private static void targets(Section section) {
    List<String> policies = new ArrayList<>(List.of("slurm", "easy"));
    policies.addAll(phases());
    List<Recording> recordings = Recording.LONG_CASES.stream().map(Recording::of).toList();
    List<List<Agreement>> runs =
        policies.stream()
            .map(policy -> recordings.stream().map(one -> one.agreement(policy)).toList())
            .toList();
    ToDoubleFunction<Agreement> error = one -> 100 * Math.abs(one.ratio() - 1);
    ToDoubleFunction<Agreement> correlation = Agreement::correlation;

    section.table("Over the long cases", "`slurm`", "Six phases", "`easy`", "Target");
    new Figure("Mean error of the mean wait, %", 1, run -> over(run, error).getAverage())
        .atMost(8, section, runs);
    new Figure("Largest error, %", 1, run -> over(run, error).getMax()).atMost(25, section, runs);
    new Figure("Mean correlation", 2, run -> over(run, correlation).getAverage())
        .atLeast(0.86, section, runs);
    new Figure("Error in the effect of four more nodes, %", 1, SlurmSuite::errorOfEffect)
        .atMost(25, section, runs);
    new Figure("Mean error without GPUs, %", 1, run -> over(noGpus(run), error).getAverage())
        .atMost(8, section, runs);
    new Figure(
            "Mean correlation without GPUs", 2, run -> over(noGpus(run), correlation).getAverage())
        .atLeast(0.88, section, runs);
  }

  /** A figure of one policy's runs on the long cases: {@code slurm}, {@code easy}, each phase. */
  private record Figure(String name, int decimals, ToDoubleFunction<List<Agreement>> value) {
    void atMost(double limit, Section section, List<List<Agreement>> runs) {
      row(section, runs, Section.atMost(value.applyAsDouble(runs.get(0)), limit));
    }

    void atLeast(double limit, Section section, List<List<Agreement>> runs) {
      row(section, runs, Section.atLeast(value.applyAsDouble(runs.get(0)), limit));
    }

    private void row(Section section, List<List<Agreement>> runs, String target) {
      section.row(
          name,
          Section.number(value.applyAsDouble(runs.get(0)), decimals),
          range(over(runs.subList(2, runs.size()), value), decimals),
          Section.number(value.applyAsDouble(runs.get(1)), decimals),
          target);
    }
  }

  private static double errorOfEffect(List<Agreement> run) {
    Agreement before = run.get(Recording.LONG_CASES.indexOf("long-fairshare"));
    Agreement after = run.get(Recording.LONG_CASES.indexOf("long-fairshare-bigger"));
    return 100 * Math.abs(after.ratio() / before.ratio() - 1);
  }

  private static List<Agreement> noGpus(List<Agreement> run) {
    List<Agreement> others = new ArrayList<>(run);
    others.remove(Recording.LONG_CASES.indexOf("long-gpu-limits"));
    return others;
  }

  /** The export lacks the features that its jobs asked for; the script of the run has them. */
  private static Recording withConstraints(Path folder) throws IOException {
    List<String[]> script =
        Files.readAllLines(folder.resolve("jobs500.csv")).stream()
            .map(line -> line.split(";", -1))
            .toList();
    List<String> header = List.of(script.get(0));
    Map<String, String> constraints = new HashMap<>();
    for (String[] job : script) {
      constraints.put("jobid_" + job[header.indexOf("job_id")], job[header.indexOf("constraint")]);
    }
    return Recording.read(folder)
        .edit(
            row ->
                row.put(
                    "Constraints", Objects.requireNonNull(constraints.get(row.get("JobName")))));
  }

  private static List<String> phases() {
    return IntStream.rangeClosed(1, PHASES)
        .mapToObj(phase -> "slurm:phase=" + phase * PHASE_STEP)
        .toList();
  }

  private static <T> DoubleSummaryStatistics over(List<T> runs, ToDoubleFunction<T> figure) {
    return runs.stream().mapToDouble(figure).summaryStatistics();
  }

  private static String range(DoubleSummaryStatistics values, int decimals) {
    return "%s (%s to %s)"
        .formatted(
            Section.number(values.getAverage(), decimals),
            Section.number(values.getMin(), decimals),
            Section.number(values.getMax(), decimals));
  }
}
