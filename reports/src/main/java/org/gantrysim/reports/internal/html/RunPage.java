package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.Downtime;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.RunReport;
import org.gantrysim.reports.internal.RunReport.Methods;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.reports.internal.run.PlatformTables;
import org.jspecify.annotations.Nullable;

/** The page of one run. */
public final class RunPage {
  /** For the jobs and the load. With ECharts and the tables, a page then stays below 8 MB. */
  private static final long TIMELINE_BYTES = 6_500_000;

  private static final long LEAST_JOB_BYTES = 1_000_000;

  private RunPage() {}

  public static String of(RunReport run, List<String> warnings, List<String> command) {
    Schedule schedule = run.schedule();
    String subtitle =
        Phrases.count(schedule.workload().size(), "job")
            + " on "
            + Page.describe(schedule.platforms())
            + run.describeWarmup().map(", after a warm-up of "::concat).orElse("")
            + Phrases.clause(run.threshold());
    Page page =
        new Page(
            "run",
            Page.fileName(run.account().trace()) + " under " + run.policy(),
            subtitle,
            command);
    warnings.forEach(page::warning);
    if (schedule.findings().limitReached()) {
      page.warning("the policy reached its time limit, so another run may differ.");
    }
    run.doubt().ifPresent(page::warning);
    Optional.ofNullable(run.trust())
        .filter(trust -> trust.range().isPresent())
        .map(Trust::describe)
        .ifPresent(page::warning);
    page.tiles(tiles(run));
    page.table("Platforms", PlatformTables.headlines(run), schedule.platforms().size());
    PlatformTables.resources(run)
        .ifPresent(table -> page.table("Resources", table, schedule.platforms().size()));
    PlatformTables.predictions(run)
        .ifPresent(table -> page.table("Predictions", table, table.rows().size()));
    Breakdown breakdown = Objects.requireNonNullElse(run.breakdown(), Breakdown.NONE);
    Breakdown.Causes causes = breakdown.causes();
    if (causes != null) {
      Table table = CauseViews.table(causes, schedule.platforms());
      page.table("Why jobs waited", causes.conclusion(), table, table.rows().size() - 1);
    }
    page.charts();
    page.weeks("", run.recorded(), run.account().dates().asRun());

    if (run.recorded() != null) {
      page.waits(run.recorded());
    }
    page.groups(breakdown);
    page.sentences("What the policy reports", findings(run));
    page.sentences("Settings of the site that are not modelled", run.notModelled());
    page.cleaning("", run.account());
    return page.finish(json -> writeCharts(json, run, causes));
  }

  private static List<Page.Tile> tiles(RunReport run) {
    Statistics total = run.statistics().total();
    RunReport.Covered covered = run.covered();
    int backfilled = run.schedule().backfilledCount();
    return List.of(
        tile("Jobs", Figure.JOBS, total, Phrases.count(backfilled) + " backfilled"),
        tile("Makespan", Figure.MAKESPAN, total, gap(run.gap())),
        tile(
            "Utilization",
            Figure.UTILIZATION,
            total,
            covered != null
                ? covered.describe()
                : "of " + Phrases.count(total.processors(), "processor")),
        tile("Mean wait", Figure.WAIT_MEAN, total, "median " + show(Figure.WAIT_P50, total)),
        tile("95% wait at most", Figure.WAIT_P95, total, "longest " + show(Figure.WAIT_MAX, total)),
        tile(
            "Mean bounded slowdown",
            Figure.SLOWDOWN_MEAN,
            total,
            "median " + show(Figure.SLOWDOWN_P50, total)));
  }

  private static Page.Tile tile(String label, Figure figure, Statistics total, String detail) {
    return new Page.Tile(label, figure.cell(figure.of(total)), detail);
  }

  private static String show(Figure figure, Statistics total) {
    return figure.show(figure.of(total));
  }

  private static String gap(double gap) {
    if (gap == 0) {
      return "no schedule ends sooner; waits may be shorter";
    }
    return (gap < 0.0001 ? "< 0.01" : Phrases.fixed(100 * gap, 2)) + "% over the lower bound";
  }

  private static List<String> findings(RunReport run) {
    Findings findings = run.schedule().findings();
    List<String> sentences = new ArrayList<>();
    Findings.Guarantee guarantee = findings.guarantee();
    if (guarantee != null) {
      sentences.add("Guarantee: " + run.describe(guarantee) + ".");
    }
    for (String method : Methods.ofRun(findings.methods()).lines()) {
      sentences.add("Method: " + method + ".");
    }
    Findings.Objective objective = findings.objective();
    if (objective != null) {
      sentences.add(
          "Objective: "
              + objective.name()
              + " = "
              + Phrases.rounded(objective.value(), 9)
              + "; no schedule beats "
              + Phrases.rounded(objective.bound(), 9)
              + ".");
    }
    sentences.addAll(findings.notes());
    return sentences;
  }

  private static void writeCharts(
      JsonGenerator json, RunReport run, Breakdown.@Nullable Causes causes) throws IOException {
    Schedule schedule = run.schedule();
    Clock clock = Clock.of(schedule);
    Json.decimal(json, "tick", Time.seconds(clock.tick()));
    Json.decimal(json, "makespan", Time.seconds(schedule.makespan()));
    Json.decimal(json, "lowerBound", Time.seconds(run.lowerBound()));
    WallCalendar.write(json, run.account().dates().asRun(), clock.origin(), schedule.makespan());
    json.writeArrayFieldStart("platforms");
    for (Platform platform : schedule.platforms()) {
      json.writeStartObject();
      Json.shown(json, "name", platform.name());
      json.writeNumberField("processors", platform.processors());
      json.writeStringField("speed", platform.speed().toPlainString());
      if (platform.nodes() > 0) {
        json.writeNumberField("nodes", platform.nodes());
        ChartData.texts(json, "names", PlatformTables.givenNames(platform));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    writeOutages(json, schedule, clock);
    long room = TIMELINE_BYTES;
    json.writeArrayFieldStart("loads");
    for (Load load : Load.of(schedule, clock)) {
      load.write(json);
      room -= load.bytes();
    }
    json.writeEndArray();
    GanttJobs.within(Math.max(room, LEAST_JOB_BYTES), schedule, clock).write(json);
    new WaitCharts(schedule).write(json);
    if (causes != null && causes.total().total().signum() > 0) {
      CauseViews.writeTimeline(json, causes, clock.origin());
    }
  }

  /** The outages within the run, each with the ranges of its platform's nodes that it takes. */
  private static void writeOutages(JsonGenerator json, Schedule schedule, Clock clock)
      throws IOException {
    long end = clock.origin() + schedule.makespan();
    json.writeArrayFieldStart("outages");
    for (Downtime.Stop stop : new Downtime(schedule.site()).stops()) {
      if (stop.to() <= clock.origin() || stop.from() >= end) {
        continue;
      }
      json.writeStartObject();
      json.writeNumberField("platform", stop.platform());
      json.writeNumberField("from", clock.ticks(Math.max(stop.from(), clock.origin())));
      json.writeNumberField("to", clock.ticks(Math.min(stop.to(), end)));
      json.writeBooleanField("planned", stop.planned());
      json.writeNumberField("processors", stop.processors());
      json.writeArrayFieldStart("nodes");
      BitSet nodes = stop.nodes();
      int first = schedule.site().firstNode(stop.platform());
      for (int node = nodes.nextSetBit(0);
          node >= 0;
          node = nodes.nextSetBit(nodes.nextClearBit(node))) {
        json.writeArray(new int[] {node - first, nodes.nextClearBit(node) - first}, 0, 2);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
