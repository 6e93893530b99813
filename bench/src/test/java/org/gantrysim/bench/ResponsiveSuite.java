package org.gantrysim.bench;

import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.RunStatistics;
import org.gantrysim.scenarios.testing.Measure;
import org.gantrysim.scenarios.testing.PolicyLog;

/**
 * What {@code responsive} gains over EASY on every log, who pays for it, and what it costs to
 * replay.
 */
final class ResponsiveSuite implements Suite {
  @Override
  public void run(Section section) throws Exception {
    section.heading("responsive");
    section.paragraph(
        "Each figure is over that of `easy:ties=pyss`. The time is of the whole process, over `easy`, as medians of three.");
    section.table(
        "Log",
        "Slowdown",
        "Mean wait",
        "Longest wait",
        "Wait of wide jobs",
        "Wait of long jobs",
        "Time");
    for (PolicyLog log : PolicyLog.ALL) {
      Schedule easy = log.replay("easy:ties=pyss");
      Schedule ours = log.replay("responsive");
      Workload jobs = easy.workload();
      long wide = topTwentieth(jobs, jobs::width);
      long lengthy = topTwentieth(jobs, jobs::runtime);
      double[] times = Measure.sideBySide(3, run(log, "responsive"), run(log, "easy"));
      section.row(
          log.name(),
          ratio(
              ours, easy, schedule -> RunStatistics.of(schedule).total().boundedSlowdown().mean()),
          ratio(ours, easy, schedule -> meanWait(schedule, job -> true)),
          ratio(ours, easy, schedule -> RunStatistics.of(schedule).total().waiting().max()),
          ratio(ours, easy, schedule -> meanWait(schedule, job -> jobs.width(job) >= wide)),
          ratio(ours, easy, schedule -> meanWait(schedule, job -> jobs.runtime(job) >= lengthy)),
          Section.number(times[0] / times[1], 1));
    }
  }

  private static ProcessBuilder run(PolicyLog log, String policy) {
    return Measure.gantry(
        "2g", "run", log.path(), "--platform", log.processors(), "--policy", policy, "--json");
  }

  private static long topTwentieth(Workload jobs, IntToLongFunction size) {
    return IntStream.range(0, jobs.size())
        .mapToLong(size)
        .sorted()
        .toArray()[jobs.size() * 19 / 20];
  }

  private static double meanWait(Schedule schedule, IntPredicate counts) {
    return IntStream.range(0, schedule.workload().size())
        .filter(counts)
        .mapToDouble(job -> schedule.start(job) - schedule.workload().release(job))
        .average()
        .orElseThrow();
  }

  private static String ratio(Schedule ours, Schedule easy, ToDoubleFunction<Schedule> figure) {
    double base = figure.applyAsDouble(easy);
    return base == 0 ? "-" : Section.number(figure.applyAsDouble(ours) / base, 2);
  }
}
