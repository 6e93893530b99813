package org.gantrysim.scenarios.internal.validation;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.jspecify.annotations.Nullable;

/** Works out each figure of a summary again from the rows, by its plain definition. */
final class SummaryCheck {
  private static final double RELATIVE_ERROR = 1e-9;
  private static final double ABSOLUTE_ERROR = 2e-6;
  private static final double SECOND = Time.SECOND;
  private static final double JOULES_IN_KWH = 3.6e6;

  private final Summary summary;
  private final Site site;
  private final List<Run> all;
  private final Faults faults;
  private final @Nullable Predictions predictions;
  private final int warmupJobs;
  private final long slowdownThreshold;
  private final long origin;
  private final double span;

  /** Time is measured from {@code origin}, the release of the first job after the warm-up. */
  SummaryCheck(
      Summary summary,
      Site site,
      List<Run> all,
      @Nullable Predictions predictions,
      int warmupJobs,
      long origin,
      Faults faults) {
    this.warmupJobs = warmupJobs;
    this.slowdownThreshold = summary.slowdownThreshold();
    this.origin = origin;
    this.site = site;
    this.summary = summary;
    this.all = all;
    this.predictions = predictions;
    this.faults = faults;
    this.span = untilLastFinish(all);
  }

  private double untilLastFinish(List<Run> runs) {
    return measured(origin, runs.stream().mapToLong(Run::finish).max().orElse(origin));
  }

  /** The seconds of a span that lie after the warm-up. */
  private double measured(long from, long to) {
    return (Math.max(to, origin) - Math.max(from, origin)) / SECOND;
  }

  /** The last finish less the first release. */
  static long makespan(List<Run> runs) {
    long first = runs.stream().mapToLong(Run::release).min().orElse(0);
    return runs.stream().mapToLong(Run::finish).max().orElse(first) - first;
  }

  /** {@code downTime} gives the processor-seconds that outages took of a platform. */
  void check(IntToDoubleFunction downTime) {
    JsonNode root = summary.root();
    List<Integer> platforms = IntStream.range(0, site.platforms().size()).boxed().toList();
    compare(root, "", "workload.jobs", all.size());
    checkUse(root.path("total"), "total: ", Set.copyOf(platforms), downTime);
    checkJobs(root.path("total"), "total: ", all);
    for (int platform : platforms) {
      String scope = "platform " + SafeText.quote(site.platforms().get(platform).name()) + ": ";
      JsonNode node = root.path("platforms").path(platform);
      checkUse(node, scope, Set.of(platform), downTime);
      checkJobs(node, scope, all.stream().filter(run -> run.platform() == platform).toList());
    }

    JsonNode bound = root.path("lower_bound");
    double whole = makespan(all) / SECOND;
    if (bound.isNumber() && bound.doubleValue() > whole && !agrees(bound.doubleValue(), whole)) {
      faults.add(
          summary.file()
              + ": lower_bound is "
              + bound
              + ", above the makespan of this very schedule, "
              + plain(whole));
    }
  }

  private void checkUse(
      JsonNode node, String scope, Set<Integer> own, IntToDoubleFunction downTime) {
    List<Run> runs =
        all.stream()
            .filter(
                run ->
                    run.berth().shares().stream().anyMatch(share -> own.contains(share.platform())))
            .toList();
    double processors = 0;
    double gpus = 0;
    double memory = 0;
    double down = 0;
    List<Double> energies = new ArrayList<>();
    for (int index : new TreeSet<>(own)) {
      Platform platform = site.platforms().get(index);
      Node each = platform.node();
      processors += platform.processors();
      gpus += each == null ? 0 : (double) each.gpus() * platform.nodes();
      memory += each == null ? 0 : (double) each.memory() * platform.nodes();
      down += downTime.applyAsDouble(index);
      if (!Double.isNaN(platform.busyWatts())) {
        int cpus = each == null ? 1 : each.cpus();
        double busy = held(runs, Set.of(index), Berth.Share::processors);
        double idle = platform.processors() * span - busy;
        energies.add(
            (idle * platform.idleWatts() + busy * platform.busyWatts()) / cpus / JOULES_IN_KWH);
      }
    }
    double busy = held(runs, own, Berth.Share::processors);
    compare(node, scope, "processors", processors);
    compare(node, scope, "makespan", untilLastFinish(runs));
    compare(node, scope, "busy", busy);
    compare(node, scope, "utilization", busy / (processors * span));
    if (!site.outages().isEmpty() && busy > 0) {
      compare(node, scope, "utilization_up", busy / (processors * span - down));
    }
    if (gpus > 0) {
      compare(node, scope, "gpu_utilization", held(runs, own, Berth.Share::gpus) / (gpus * span));
    }
    if (memory > 0) {
      compare(
          node,
          scope,
          "memory_utilization",
          held(runs, own, Berth.Share::memory) / (memory * span));
    }
    energies.stream().reduce(Double::sum).ifPresent(sum -> compare(node, scope, "energy_kwh", sum));
  }

  /** An amount x the seconds for which runs held it on some platforms. */
  private double held(
      List<Run> runs, Set<Integer> platforms, ToDoubleFunction<Berth.Share> amount) {
    return runs.stream()
        .mapToDouble(
            run ->
                run.berth().shares().stream()
                        .filter(share -> platforms.contains(share.platform()))
                        .mapToDouble(amount)
                        .sum()
                    * measured(run.start(), run.finish()))
        .sum();
  }

  private void checkJobs(JsonNode node, String scope, List<Run> own) {
    List<Run> runs = own.stream().filter(run -> run.job() >= warmupJobs).toList();
    compare(node, scope, "jobs", runs.size());
    compare(
        node,
        scope,
        "queue.mean",
        own.stream().mapToDouble(run -> measured(run.release(), run.start())).sum() / span);
    compare(node, scope, "queue.max", longestQueue(own));
    checkSpread(node, scope, "wait", runs, SummaryCheck::waiting);
    checkSpread(node, scope, "response", runs, run -> (run.finish() - run.release()) / SECOND);
    checkSpread(node, scope, "bounded_slowdown", runs, this::boundedSlowdown);
    if (predictions != null && predictions.anyAmong(runs)) {
      predictions.figures(runs, (path, value) -> compare(node, scope, path, value));
    } else if (node.has("prediction")) {
      faults.add(summary.file() + ": " + scope + "prediction is given, but the schedule has none");
    }
  }

  private static double waiting(Run run) {
    return (run.start() - run.release()) / SECOND;
  }

  private double boundedSlowdown(Run run) {
    return Math.max(
        1,
        (run.finish() - run.release())
            / (double) Math.max(run.finish() - run.start(), slowdownThreshold));
  }

  /** The most jobs released and not started, after all that happens at an instant. */
  private int longestQueue(List<Run> runs) {
    long[] releases =
        runs.stream().mapToLong(run -> Math.max(run.release(), origin)).sorted().toArray();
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
