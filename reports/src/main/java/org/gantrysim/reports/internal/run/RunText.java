package org.gantrysim.reports.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.RunReport;
import org.gantrysim.reports.internal.RunReport.Methods;
import org.gantrysim.reports.internal.Table;

/** A run for people: the table of platforms, and below it what the figures rest on. */
public final class RunText {
  private static final int LABEL_WIDTH = 13;

  private final StringBuilder text = new StringBuilder();

  private RunText() {}

  public static String of(RunReport run) {
    RunText lines = new RunText();
    lines.caveats(run);
    lines.line("Policy", run.policy());
    lines.line("Makespan", Time.seconds(run.schedule().makespan()) + " s");
    lines.line("Lower bound", Time.seconds(run.lowerBound()) + " s, " + gap(run.gap()));
    lines.findings(run);
    lines.line("Jobs", jobs(run));
    lines.line("Set aside", reasons(run.account().setAside()));
    lines.line("Adjusted", reasons(run.account().adjusted()));
    for (String note : run.schedule().findings().notes()) {
      lines.line("Note", note);
    }
    for (String setting : run.notModelled()) {
      lines.line("Not modelled", setting);
    }

    return PlatformTables.headlines(run).toText()
        + "\n"
        + paragraph(PlatformTables.resources(run))
        + paragraph(PlatformTables.predictions(run))
        + lines.text
        + (run.breakdown() == null ? "" : BreakdownText.of(run, run.breakdown()));
  }

  private static String paragraph(Optional<Table> table) {
    return table.isEmpty() ? "" : table.orElseThrow().toText() + "\n";
  }

  /** These come first, next to the figures that they qualify. */
  private void caveats(RunReport run) {
    if (!run.warmup().isEmpty()) {
      line("Warm-up", run.describeWarmup().orElseThrow());
    }
    if (!run.threshold().isDefault()) {
      line("Slowdown", "bounded with a threshold of " + run.threshold().text());
    }
    if (run.account().workLost() > 0) {
      line("Work lost", run.account().loss().orElseThrow());
    }
    if (run.covered() != null) {
      line("Utilization", run.covered().describe());
    }
    if (run.recorded() != null) {
      line("Recorded", run.recorded().describe());
    }
    if (run.trust() != null) {
      line("Calibration", run.trust().describe());
    }
    if (run.doubt().isPresent()) {
      line("Trust", run.doubt().orElseThrow());
    }
  }

  private void findings(RunReport run) {
    Findings findings = run.schedule().findings();
    Findings.Guarantee guarantee = findings.guarantee();
    if (guarantee != null) {
      line("Guarantee", run.describe(guarantee));
    }
    for (String method : Methods.ofRun(findings.methods()).lines()) {
      line("Method", method);
    }
    Findings.Objective objective = findings.objective();
    if (objective != null) {
      line(
          "Objective",
          objective.name()
              + " = "
              + Phrases.rounded(objective.value(), 9)
              + "; no schedule beats "
              + Phrases.rounded(objective.bound(), 9));
    }
    if (findings.limitReached()) {
      line("Time limit", "reached, so another run may give another schedule; raise limit=");
    }
  }

  private void line(String label, String content) {
    text.append(label).append(" ".repeat(LABEL_WIDTH - label.length()));
    text.append(SafeText.forTerminal(content)).append('\n');
  }

  private static String gap(double gap) {
    if (gap == 0) {
      return "gap 0%: no schedule ends sooner, though waits may be shorter";
    }
    return gap < 0.0001 ? "gap below 0.01%" : "gap " + Phrases.fixed(100 * gap, 2) + "%";
  }

  private static String jobs(RunReport run) {
    int backfilled = run.schedule().backfilledCount();
    return Phrases.count(run.schedule().workload().size())
        + " of "
        + Phrases.count(run.account().records(), "record")
        + (backfilled == 0 ? "" : "; " + Phrases.count(backfilled) + " backfilled");
  }

  private static String reasons(Map<String, Long> counts) {
    List<String> parts = new ArrayList<>();
    for (Map.Entry<String, Long> count : counts.entrySet()) {
      parts.add(Phrases.count(count.getValue()) + " " + count.getKey());
    }
    return parts.isEmpty() ? "none" : String.join(", ", parts);
  }
}
