package org.gantrysim.scenarios.internal.experiments;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.scenarios.SiteFile;
import org.jspecify.annotations.Nullable;

/** What the pages of a comparison, a sizing and a study open with, beside their answers. */
public final class Opening {
  /** From the most to the least reassuring. */
  private static final List<String> LEVELS = List.of("good", "rough", "unchecked", "poor");

  private static final double CLOSE_MEAN = 0.1;
  private static final double CLOSE_WEEKS = 0.15;
  private static final int MOST_LISTED = 6;
  private static final Pattern RESIZING =
      Pattern.compile("platforms\\.[^=]+\\.(nodes|processors)=.*");

  private Opening() {}

  /**
   * The verdict of calibration if the site has one, and else that of the replay of today.
   *
   * @param subject what the range of the {@code trust} is for
   */
  public static Page.Confidence confidence(
      Machine machine, @Nullable Recorded recorded, @Nullable Trust trust, String subject) {
    List<String> sentences = new ArrayList<>(List.of(Judgement.trust(machine, recorded)));
    Optional.ofNullable(trust)
        .flatMap(Trust::range)
        .ifPresent(range -> sentences.add("For " + subject + ", expect " + range + "."));
    Optional<String> calibrated = Optional.ofNullable(machine.site()).flatMap(SiteFile::verdict);
    boolean doubted = recorded != null && recorded.doubt().isPresent();
    // A fit to one log says little where the replay of this one misses.
    return new Page.Confidence(doubted ? "poor" : calibrated.orElse(level(recorded)), sentences);
  }

  private static String level(@Nullable Recorded recorded) {
    if (recorded == null) {
      return "unchecked";
    }
    double real = recorded.waiting().mean();
    double miss = Math.abs(recorded.replayed().mean() - real);
    boolean close = miss <= CLOSE_MEAN * real && recorded.weeklyError() <= CLOSE_WEEKS;
    return close || real <= Recorded.LATENCY ? "good" : "rough";
  }

  /** The least reassuring of several, with the sentences of each under its name. */
  public static Page.Confidence leastOf(List<String> names, List<Page.Confidence> each) {
    if (each.stream().distinct().count() == 1) {
      return each.get(0);
    }
    return new Page.Confidence(
        Collections.max(each, Comparator.comparing(one -> LEVELS.indexOf(one.level()))).level(),
        IntStream.range(0, each.size())
            .mapToObj(at -> names.get(at) + ": " + String.join(" ", each.get(at).sentences()))
            .toList());
  }

  /** The warnings, but for the doubts about the fit, which the confidence states. */
  public static List<String> beside(Collection<Recorded> fits, List<String> warnings) {
    List<String> stated = fits.stream().flatMap(each -> each.doubt().stream()).toList();
    return warnings.stream()
        .filter(warning -> stated.stream().noneMatch(warning::endsWith))
        .toList();
  }

  /** What machines hold and cost, by name. Costs are set against the first. */
  public static Table contents(String heading, Map<String, Contents> machines) {
    Contents first = machines.values().iterator().next();
    Map<String, Function<Contents, Cell>> columns = new LinkedHashMap<>();
    columns.put("holds", Opening::holds);
    columns.put("processors", each -> Cell.count(each.processors()));
    columns.put("GPUs", each -> each.gpus() == 0 ? Cell.NONE : Cell.count(each.gpus()));
    columns.put("cost", each -> money("", each.cost()));
    columns.put(
        "added cost", each -> machines.size() == 1 ? Cell.NONE : money("+", each.costOver(first)));
    columns
        .values()
        .removeIf(column -> machines.values().stream().map(column).allMatch(Cell.NONE::equals));
    Table table = new Table(Stream.concat(Stream.of(heading), columns.keySet().stream()).toList());
    machines.forEach(
        (name, each) ->
            table.add(
                Stream.concat(
                        Stream.of(Cell.text(name)),
                        columns.values().stream().map(column -> column.apply(each)))
                    .toList()));
    return table;
  }

  /** The platforms, and the changes that their sizes do not show. */
  public static Cell holds(Contents contents) {
    List<String> platforms =
        contents.platforms().stream()
            .map(each -> new Contents(List.of(each), List.of()).describe())
            .toList();
    List<String> changes =
        contents.changes().stream().filter(change -> !RESIZING.matcher(change).matches()).toList();
    return Cell.text(
        few(platforms, "; ") + (changes.isEmpty() ? "" : ". Changed: " + few(changes, ", ")));
  }

  private static String few(List<String> items, String between) {
    String more =
        items.size() > MOST_LISTED
            ? " and " + Phrases.count(items.size() - MOST_LISTED) + " more"
            : "";
    return items.stream().limit(MOST_LISTED).collect(Collectors.joining(between, "", more));
  }

  private static Cell money(String plus, double amount) {
    return Double.isNaN(amount)
        ? Cell.NONE
        : Cell.number((amount > 0 ? plus : "") + Contents.money(amount), amount);
  }

  /** Says how to ask who gains and who loses, on a page that does not show it. */
  public static void askForGroups(Page page, String command) {
    page.advice(
        "Who gains and who loses",
        "These figures count all jobs together. To see each group's waits, run "
            + command
            + " with --by user, --by account or --by partition.");
  }
}
