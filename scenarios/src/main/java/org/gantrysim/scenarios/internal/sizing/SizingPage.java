package org.gantrysim.scenarios.internal.sizing;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.experiments.Contents;
import org.gantrysim.scenarios.internal.experiments.Opening;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Answer;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Point;

/** The page of a search for a size that meets the targets. */
public final class SizingPage {
  private SizingPage() {}

  public static String of(SizingSummary sizing, List<String> warnings, List<String> command) {
    Growth growth = sizing.growth();
    Answer answer = sizing.answer();
    SizingFrame frame =
        new SizingFrame(new SizingSentences(sizing), sizing.basis(), sizing.policy(), command);
    Page page = frame.open(growth.existing(), sizing.recorded(), sizing.trust(), warnings);
    Map<String, Contents> machines = machines(sizing);
    if (!machines.isEmpty()) {
      page.table("What each machine holds", Opening.contents("machine", machines));
    }
    Table landmarks = SizingTables.landmarks(sizing);
    frame.table("Sizes that matter", landmarks, rowOf(sizing, landmarks));
    frame.details(
        answer != null && answer.processors() > 0 && growth instanceof Growth.OfPlatform platform
            ? List.of(platform.change(answer.processors()))
            : List.of());
    Table all = SizingTables.all(sizing);
    frame.table("Sizes tried", all, rowOf(sizing, all));
    return frame.finish(sizing.notes(), chart(sizing));
  }

  private static Map<String, Contents> machines(SizingSummary sizing) {
    Map<String, Contents> machines = new LinkedHashMap<>();
    SizingSummary.Today today = sizing.today();
    if (today != null) {
      machines.put("today", new Contents(today.platforms(), List.of()));
    }
    landmarks(sizing)
        .forEach(
            (name, answer) ->
                machines.put(
                    name.toLowerCase(Locale.ROOT),
                    new Contents(sizing.growth().at(answer.processors()).platforms(), List.of())));
    return machines;
  }

  /** The answer, and then the fewest if that is another size. */
  private static Map<String, Answer> landmarks(SizingSummary sizing) {
    Map<String, Answer> landmarks = new LinkedHashMap<>();
    Answer safe = sizing.safe();
    Answer fewest = sizing.fewest();
    if (safe != null) {
      landmarks.put("Safe", safe);
    }
    if (fewest != null && (safe == null || fewest.processors() != safe.processors())) {
      landmarks.put("Fewest", fewest);
    }
    return landmarks;
  }

  private static int rowOf(SizingSummary sizing, Table table) {
    Answer answer = sizing.answer();
    return answer == null
        ? -1
        : table.rows().stream()
            .map(row -> row.get(0).shown())
            .toList()
            .indexOf(sizing.growth().count(answer.processors()));
  }

  private static SizingChart chart(SizingSummary sizing) {
    Growth growth = sizing.growth();
    String added = sizing.existing().isEmpty() ? "" : " added";
    SizingChart chart =
        new SizingChart(
            "Against " + growth.unit() + "s",
            (growth.unit().equals("node") ? "Nodes" : "Processors") + added,
            Figure.Unit.COUNT,
            sizing.targets(),
            sizing.basis());
    double unit = growth.unitSize();
    for (Point point : sizing.tried()) {
      chart.add(
          point.processors() / unit,
          growth.describe(point.processors()) + added,
          point.trial(),
          false);
    }
    landmarks(sizing)
        .forEach(
            (name, answer) ->
                chart.mark(
                    answer.processors() / unit,
                    name + ": " + growth.describe(answer.processors()) + added,
                    answer.equals(sizing.answer())));
    return chart;
  }
}
