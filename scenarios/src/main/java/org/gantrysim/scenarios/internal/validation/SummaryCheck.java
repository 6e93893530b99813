package org.gantrysim.scenarios.internal.validation;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;

/** Works out each figure of a summary again from the rows, by its plain definition. */
final class SummaryCheck {
  private static final double RELATIVE_ERROR = 1e-9;
  private static final double ABSOLUTE_ERROR = 2e-6;
  private static final double SECOND = Time.SECOND;
  private static final long SLOWDOWN_FLOOR = 10 * Time.SECOND;

  private final Summary summary;
  private final List<Run> all;
  private final Faults faults;
  private final double span;

  SummaryCheck(Summary summary, List<Run> all, Faults faults) {
    this.summary = summary;
    this.all = all;
    this.faults = faults;
    this.span = makespan(all, all) / SECOND;
  }

  /** The last finish among some runs, less the first release among all. */
  static long makespan(List<Run> some, List<Run> all) {
    long origin = all.stream().mapToLong(Run::release).min().orElse(0);
    return some.stream().mapToLong(Run::finish).max().orElse(origin) - origin;
  }

  void check(List<Platform> platforms) {
    JsonNode root = summary.root();
    compare(root, "", "workload.jobs", all.size());
    checkStatistics(
        root.path("total"),
        "total: ",
        all,
        platforms.stream().mapToLong(Platform::processors).sum());
    for (int i = 0; i < platforms.size(); i++) {
      int platform = i;
      List<Run> own = all.stream().filter(run -> run.platform() == platform).toList();
      String scope = "platform " + SafeText.quote(platforms.get(i).name()) + ": ";
      checkStatistics(root.path("platforms").path(i), scope, own, platforms.get(i).processors());
    }
    JsonNode bound = root.path("lower_bound");
    if (bound.isNumber() && bound.doubleValue() > span && !agrees(bound.doubleValue(), span)) {
      faults.add(
          summary.file()
              + ": lower_bound is "
              + bound
              + ", above the makespan of this very schedule, "
              + plain(span));
    }
  }

  private void checkStatistics(JsonNode node, String scope, List<Run> runs, long processors) {
    double busy =
        runs.stream()
            .mapToDouble(run -> run.width() * ((run.finish() - run.start()) / SECOND))
            .sum();
    compare(node, scope, "jobs", runs.size());
    compare(node, scope, "processors", (double) processors);
    compare(node, scope, "makespan", makespan(runs, all) / SECOND);
    compare(node, scope, "busy", busy);
    compare(node, scope, "utilization", busy / (processors * span));
    compare(
        node, scope, "queue.mean", runs.stream().mapToDouble(SummaryCheck::waiting).sum() / span);
    compare(node, scope, "queue.max", longestQueue(runs));
    checkSpread(node, scope, "wait", runs, SummaryCheck::waiting);
    checkSpread(node, scope, "response", runs, run -> (run.finish() - run.release()) / SECOND);
    checkSpread(node, scope, "bounded_slowdown", runs, SummaryCheck::boundedSlowdown);
  }

  private static double waiting(Run run) {
    return (run.start() - run.release()) / SECOND;
  }

  private static double boundedSlowdown(Run run) {
    return Math.max(
        1,
        (run.finish() - run.release())
            / (double) Math.max(run.finish() - run.start(), SLOWDOWN_FLOOR));
  }

  /** The most jobs released and not started, after all that happens at an instant. */
  private static int longestQueue(List<Run> runs) {
    long[] releases = runs.stream().mapToLong(Run::release).sorted().toArray();
    long[] starts = runs.stream().mapToLong(Run::start).sorted().toArray();
    int longest = 0;
    int started = 0;
    for (int released = 1; released <= releases.length; released++) {
      while (started < starts.length && starts[started] <= releases[released - 1]) {
        started++;
      }
      longest = Math.max(longest, released - started);
    }
    return longest;
  }

  private void checkSpread(
      JsonNode node, String scope, String name, List<Run> runs, ToDoubleFunction<Run> figure) {
    if (runs.isEmpty()) {
      if (!node.path(name).isNull()) {
        faults.add(summary.file() + ": " + scope + name + " must be null, as no job ran there");
      }
      return;
    }
    double[] sorted = runs.stream().mapToDouble(figure).sorted().toArray();
    compare(node, scope, name + ".mean", Arrays.stream(sorted).sum() / sorted.length);
    for (long percent : new long[] {50, 95, 99, 100}) {
      int rank = (int) ((percent * sorted.length + 99) / 100);
      compare(node, scope, name + (percent == 100 ? ".max" : ".p" + percent), sorted[rank - 1]);
    }
  }

  private void compare(JsonNode node, String scope, String path, double expected) {
    JsonNode stated = node.at("/" + path.replace('.', '/'));
    if (!stated.isNumber() || !agrees(stated.doubleValue(), expected)) {
      String shown = stated.isNumber() ? stated.toString() : "missing";
      faults.add(
          summary.file()
              + ": "
              + scope
              + path
              + " is "
              + shown
              + ", but the schedule gives "
              + plain(expected));
    }
  }

  private static boolean agrees(double stated, double expected) {
    return Math.abs(stated - expected)
        <= Math.max(ABSOLUTE_ERROR, RELATIVE_ERROR * Math.abs(expected));
  }

  private static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
