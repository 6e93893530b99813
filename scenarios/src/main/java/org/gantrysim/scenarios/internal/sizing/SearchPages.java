package org.gantrysim.scenarios.internal.sizing;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.experiments.Contents;
import org.gantrysim.scenarios.internal.experiments.Opening;
import org.gantrysim.scenarios.internal.sizing.HeadroomSummary.Load;
import org.gantrysim.scenarios.internal.sizing.HeadroomSummary.Outlook;
import org.gantrysim.scenarios.internal.sizing.MixSummary.Mix;
import org.jspecify.annotations.Nullable;

/** The pages of the nodes to buy, and of the headroom. */
public final class SearchPages {
  private static final int MOST_YEARS_MARKED = 3;

  private SearchPages() {}

  public static String of(MixSummary search, List<String> warnings, List<String> command) {
    Grounds grounds = search.grounds();
    Mix answer = search.answer();
    SizingFrame frame =
        new SizingFrame(new MixSentences(search), grounds.basis(), grounds.policy(), command);
    Page page = frame.open(grounds.machine(), grounds.recorded(), grounds.trust(), warnings);
    List<Mix> named =
        search.tried().stream().filter(mix -> !MixFormats.roles(search, mix).isEmpty()).toList();
    Map<String, Contents> machines = new LinkedHashMap<>();
    for (Mix mix : named) {
      SiteFile site =
          search.platforms().get(0).site().set(changes(search, mix).toArray(String[]::new));
      machines.put(
          String.join(", ", MixFormats.roles(search, mix)),
          new Contents(site.platforms(), List.of()));
    }
    page.table("What each machine holds", Opening.contents("machine", machines));
    frame.table("Mixes that matter", MixFormats.table(search, List.of()), indexOf(named, answer));
    frame.details(answer == null ? List.of() : changes(search, answer));
    List<Mix> front = search.front();
    frame.table(
        "The front of cost against " + search.frontFigure().heading(),
        MixFormats.table(search, front),
        indexOf(
            search.tried().stream()
                .filter(mix -> front.contains(mix) || named.contains(mix))
                .toList(),
            answer));
    return frame.finish(grounds.notes(), chart(search, front));
  }

  /** The {@code --set} that gives a mix. */
  private static List<String> changes(MixSummary search, Mix mix) {
    return IntStream.range(0, mix.purchases().size())
        .filter(at -> mix.purchases().get(at).added() > 0)
        .mapToObj(at -> search.platforms().get(at).change(mix.purchases().get(at).processors()))
        .toList();
  }

  private static SizingChart chart(MixSummary search, List<Mix> front) {
    Grounds grounds = search.grounds();
    SizingChart chart =
        new SizingChart(
            "Against cost", "Added cost", Figure.Unit.NUMBER, grounds.targets(), grounds.basis());
    chart.front(search.frontFigure());
    for (Mix mix : search.tried()) {
      chart.add(
          mix.cost(),
          "Buy " + mix.describe() + " for " + Wording.money(mix.cost()),
          mix.trial(),
          !front.contains(mix));
    }
    Mix answer = search.answer();
    if (answer != null) {
      chart.mark(answer.cost(), "Buy " + answer.describe(), true);
    }
    // A budget far beyond what was tried would press the front against the axis.
    if (search.hasBudget()
        && search.budget() <= 2 * search.tried().get(search.tried().size() - 1).cost()) {
      chart.mark(search.budget(), "Budget " + Wording.money(search.budget()), false);
    }
    return chart;
  }

  public static String of(HeadroomSummary search, List<String> warnings, List<String> command) {
    Grounds grounds = search.grounds();
    Load answer = search.answer();
    SizingFrame frame =
        new SizingFrame(new HeadroomSentences(search), grounds.basis(), grounds.policy(), command);
    Page page = frame.open(grounds.machine(), grounds.recorded(), grounds.trust(), warnings);
    Contents today = new Contents(grounds.machine().platforms(), List.of());
    page.table("What the machine holds", Opening.contents("machine", Map.of("today", today)));
    List<Load> named =
        search.tried().stream()
            .filter(load -> !HeadroomFormats.roles(search, load).isEmpty())
            .toList();
    frame.table(
        "Loads that matter", HeadroomFormats.table(search, List.of()), indexOf(named, answer));
    frame.details(answer == null ? List.of() : List.of("load=" + answer.factor().toPlainString()));
    frame.table(
        "Loads tried",
        HeadroomFormats.table(search, search.tried()),
        indexOf(search.tried(), answer));
    return frame.finish(grounds.notes(), chart(search));
  }

  private static SizingChart chart(HeadroomSummary search) {
    Grounds grounds = search.grounds();
    SizingChart chart =
        new SizingChart(
            "Against load",
            "Load (times today's)",
            Figure.Unit.NUMBER,
            grounds.targets(),
            grounds.basis());
    Outlook outlook = search.outlook();
    for (Load load : search.tried()) {
      chart.add(load.factor().doubleValue(), "Load " + dated(load, outlook), load.trial(), false);
    }
    Load answer = search.answer();
    if (answer != null) {
      chart.mark(
          answer.factor().doubleValue(),
          (search.firstMiss().isEmpty() ? "Still met: load " : "The limit: load ")
              + dated(answer, outlook),
          true);
    }
    chart.mark(1, "Today", false);
    double most = search.tried().get(search.tried().size() - 1).factor().doubleValue();
    for (int years = 1; outlook != null && years <= MOST_YEARS_MARKED; years++) {
      double load = BigDecimal.ONE.add(outlook.rate()).pow(years).doubleValue();
      if (load <= most) {
        chart.mark(load, "In " + Phrases.count(years, "year"), false);
      }
    }
    return chart;
  }

  /** Such as "1.35, around 2027-11-03". */
  private static String dated(Load load, @Nullable Outlook outlook) {
    return load.factor().toPlainString()
        + Optional.ofNullable(outlook)
            .filter(given -> load.factor().compareTo(BigDecimal.ONE) > 0)
            .flatMap(given -> given.date(load.factor()))
            .map(day -> ", around " + day)
            .orElse("");
  }

  private static <T> int indexOf(List<T> rows, @Nullable T answer) {
    return answer == null ? -1 : rows.indexOf(answer);
  }
}
