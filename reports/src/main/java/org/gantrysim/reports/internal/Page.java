package org.gantrysim.reports.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.Spread;
import org.gantrysim.reports.WaitCauses;
import org.gantrysim.reports.internal.breakdown.Groups;
import org.gantrysim.reports.internal.html.Assets;
import org.gantrysim.reports.internal.html.CauseViews;
import org.gantrysim.reports.internal.html.ChartData;
import org.gantrysim.reports.internal.html.Cleaning;
import org.gantrysim.reports.internal.html.GroupWaits;
import org.gantrysim.reports.internal.html.Html;
import org.gantrysim.reports.internal.html.ShellWords;
import org.gantrysim.reports.internal.html.TableMarkup;
import org.gantrysim.reports.internal.html.WeeklyWaits;
import org.gantrysim.reports.internal.run.BreakdownText;
import org.jspecify.annotations.Nullable;

/** A page, from top to bottom. All but its charts can be read without scripts. */
public final class Page {
  /** The name of the HTML report, whichever command writes it. */
  public static final String FILE = "report.html";

  private static final int MOST_PLATFORMS_NAMED = 4;
  private static final int LONGEST_LARGE_TITLE = 90;
  private static final int MOST_GROUPS = 1000;

  private final String kind;
  private final String title;
  private final List<String> command;
  private final Html body = new Html();
  private final List<WeeklyWaits> weekly = new ArrayList<>();
  private final List<GroupWaits> grouped = new ArrayList<>();

  /**
   * A headline figure.
   *
   * @param detail a few words below it
   */
  public record Tile(String label, Cell value, String detail) {}

  /**
   * How far an answer can be trusted.
   *
   * @param level {@code good}, {@code rough}, {@code poor} or {@code unchecked}
   * @param sentences what that rests on
   */
  public record Confidence(String level, List<String> sentences) {
    private String heading() {
      return switch (level) {
        case "good" -> "A close fit to the recorded waits";
        case "unchecked" -> "Nothing to check against";
        default -> "A " + level + " fit to the recorded waits";
      };
    }
  }

  /** The places for charts beside the main one. A page need not have them. */
  public enum Place {
    GROUPS,
    FIT,
    DETAIL
  }

  /** Begins a page, which ends with the words of the command that writes it, if there are any. */
  public Page(String kind, String title, String subtitle, List<String> command) {
    this.kind = kind;
    this.title = title;
    this.command = command;
    body.open("header").element("p", "Gantry " + kind, "class", "kind");
    if (title.length() > LONGEST_LARGE_TITLE) {
      body.element("h1", title, "class", "lengthy");
    } else {
      body.element("h1", title);
    }
    body.element("p", subtitle).close("header");
  }

  /** A file's name without its folders. */
  public static String fileName(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  /** A few platforms by name, and many by their number. */
  public static String describe(List<Platform> platforms) {
    String processors =
        Phrases.count(platforms.stream().mapToLong(Platform::processors).sum(), "processor");
    if (platforms.size() > MOST_PLATFORMS_NAMED) {
      return processors + " in " + Phrases.count(platforms.size(), "platform");
    }
    return processors
        + platforms.stream().map(Platform::toString).collect(Collectors.joining(", ", " (", ")"));
  }

  public void warning(String sentence) {
    body.element("p", "Warning: " + sentence, "class", "warning");
  }

  /**
   * The opening of a page whose title is a question: any work that is lost, the answer with its
   * main sentence first, and how far to trust it.
   */
  public void brief(
      List<String> lost, List<String> answer, Confidence confidence, List<String> warnings) {
    if (!lost.isEmpty()) {
      body.open("section", "class", "brief lost").element("h2", "Work that would be lost");
      lost.forEach(sentence -> body.element("p", sentence, "class", "verdict"));
      body.close("section");
    }
    body.open("section", "class", "brief").element("h2", "The answer");
    List<String> sentences = new ArrayList<>(List.of(answer.get(0).split("(?<=\\.) (?=[A-Z])")));
    sentences.addAll(answer.subList(1, answer.size()));
    body.element("p", sentences.get(0), "class", "headline");
    list(sentences.subList(1, sentences.size())).close("section");
    body.open("section", "class", "brief " + confidence.level());
    body.element("h2", "How far to trust it")
        .element("p", confidence.heading(), "class", "verdict");
    confidence.sentences().forEach(sentence -> body.element("p", sentence));
    warnings.stream().distinct().forEach(this::warning);
    body.close("section");
  }

  /** The heading over the sections that follow. */
  public void part(String heading) {
    body.element("h2", heading, "class", "part");
  }

  /** A paragraph that names options. */
  public void advice(String heading, String text) {
    body.open("section").element("h2", heading).open("p");
    words(List.of(text.split(" ")));
    body.close("p").close("section");
  }

  /** A span for each word keeps lines from breaking at a hyphen. */
  private void words(List<String> words) {
    String space = "";
    for (String word : words) {
      body.text(space).element("span", word);
      space = " ";
    }
  }

  public void tiles(List<Tile> tiles) {
    body.open("dl", "class", "tiles");
    for (Tile tile : tiles) {
      body.open("div").element("dt", tile.label());
      body.element("dd", tile.value().shown(), "data-value", tile.value().field());
      body.element("dd", tile.detail(), "class", "detail").close("div");
    }
    body.close("dl");
  }

  /** The place for the charts. */
  public void charts() {
    body.open("div", "id", "charts", "class", "charts");
    body.element("noscript", "The charts need JavaScript. The tables do not.").close("div");
  }

  /** The place for the charts of one kind. */
  public void charts(Place place) {
    body.element(
        "div", "", "id", "charts-" + place.name().toLowerCase(Locale.ROOT), "class", "charts");
  }

  /** A table that can be sorted by any column, unless it has no rows. */
  public void table(String heading, Table table) {
    table(heading, table, table.rows().size());
  }

  /** The same, where the rows after the first {@code sortable} are totals and stay below. */
  public void table(String heading, Table table, int sortable) {
    table(heading, "", table, sortable);
  }

  /** The same, below a sentence or two. */
  public void table(String heading, String lead, Table table, int sortable) {
    table(heading, lead, table, sortable, Set.of());
  }

  /** A table whose rows with these indexes hold the answer. It is never scrolled. */
  public void answerTable(String heading, String lead, Table table, Set<Integer> answers) {
    table(heading, lead, table, table.rows().size(), answers);
  }

  private void table(String heading, String lead, Table table, int sortable, Set<Integer> answers) {
    if (table.rows().isEmpty()) {
      return;
    }
    body.open("section").element("h2", heading);
    if (!lead.isEmpty()) {
      body.element("p", lead, "class", "lead");
    }
    new TableMarkup(body).add(heading, table, sortable, answers);
    body.close("section");
  }

  /** A list of sentences, unless there are none. */
  public void sentences(String heading, List<String> sentences) {
    if (!sentences.isEmpty()) {
      body.open("section").element("h2", heading);
      list(sentences).close("section");
    }
  }

  private Html list(List<String> sentences) {
    if (!sentences.isEmpty()) {
      body.open("ul");
      sentences.forEach(sentence -> body.element("li", sentence));
      body.close("ul");
    }
    return body;
  }

  /** What became of a trace's records; where there are several traces, the scope names it. */
  public void cleaning(String scope, Account account) {
    String heading =
        "Set aside and adjusted" + scope + ", of " + Phrases.count(account.records(), "record");
    Table table = Cleaning.table(account);
    if (table.rows().isEmpty()) {
      sentences(heading, List.of("None was set aside or adjusted."));
    } else {
      table(heading, table);
    }
  }

  /**
   * Charts a trace's recorded waits by week, if it has any. Where there are several traces, each
   * has a name.
   */
  public void weeks(String trace, @Nullable Recorded recorded, Account.Dates dates) {
    if (recorded != null) {
      weekly.add(new WeeklyWaits(trace, recorded, dates));
    }
  }

  /** A table and a chart for each key of a run's groups. */
  public void groups(Breakdown breakdown) {
    breakdown
        .groups()
        .forEach(
            (key, all) -> {
              GroupWaits waits = new GroupWaits(key, shown(all));
              grouped.add(waits);
              double busy = all.stream().mapToDouble(JobGroup::busy).sum();
              boolean recorded = all.stream().anyMatch(group -> group.recordedWait() != null);
              Table table =
                  BreakdownText.groups(
                      key, waits.groups(), busy, recorded, breakdown.causes() != null);
              table("Figures by " + key.key(), leftOut(all), table, waits.groups().size());
            });
  }

  /** The groups that a page has room for. Those that only ran in the warm-up have no waits. */
  public static List<JobGroup> shown(List<JobGroup> groups) {
    return Groups.largest(groups.stream().filter(group -> group.jobs() > 0).toList(), MOST_GROUPS);
  }

  /** A sentence on the groups that a page has no room for, or nothing. */
  public static String leftOut(List<JobGroup> groups) {
    long measured = groups.stream().filter(group -> group.jobs() > 0).count();
    return measured <= MOST_GROUPS
        ? ""
        : "This page holds the "
            + Phrases.count(MOST_GROUPS)
            + " of "
            + Phrases.count(measured, "group")
            + " that have the most jobs; "
            + Breakdown.GROUPS_FILE
            + " has them all.";
  }

  /** The fields of a group for a chart, into the object that is open. */
  public static void write(JsonGenerator json, JobGroup group) throws IOException {
    GroupWaits.write(json, group);
  }

  /** The field {@code causes} for a chart: the mean wait of so many jobs, by cause. */
  public static void write(JsonGenerator json, WaitCauses causes, double jobs) throws IOException {
    json.writeFieldName("causes");
    CauseViews.write(json, causes, jobs);
  }

  /** The recorded waits beside the replayed ones. */
  public void waits(Recorded recorded) {
    Table table = new Table("waits", "mean", "p50", "p95", "p99", "max");
    table
        .add(row("recorded", recorded.waiting()))
        .add(row(recorded.setting(), recorded.replayed()));
    table("Recorded and replayed waits, of " + Phrases.count(recorded.jobs(), "job"), table);
  }

  private static List<Cell> row(String name, Spread spread) {
    List<Cell> cells = new ArrayList<>(List.of(Cell.text(name)));
    for (double wait :
        List.of(spread.mean(), spread.p50(), spread.p95(), spread.p99(), spread.max())) {
      cells.add(Figure.WAIT_MEAN.cell(wait));
    }
    return cells;
  }

  /** Ends a page whose charts can show any figure, and begin with those chosen. */
  public String finish(List<Figure> chosen, Json.Fields charts) {
    return finish(
        json -> {
          ChartData.figures(json, chosen);
          charts.write(json);
        });
  }

  /** Ends the page with its command and the data of its charts, and puts it in its frame. */
  public String finish(Json.Fields charts) {
    String chartData =
        ChartData.of(
            kind,
            json -> {
              charts.write(json);
              Json.objects(json, "recorded", weekly);
              Json.objects(json, "groups", grouped);
            });
    if (!command.isEmpty()) {
      body.open("section").element("h2", "To reproduce this");
      body.open("pre", "id", "command");
      words(ShellWords.of(command));
      body.close("pre");
      if (command.contains("-")) {
        body.element("p", "It reads the trace from standard input.", "class", "caption");
      }
      body.close("section");
    }
    String library = Assets.library();
    String script = Assets.script();
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n"
        + head(Assets.fingerprint(library) + " " + Assets.fingerprint(script))
        + ("<style>\n" + Assets.style() + "</style>\n</head>\n")
        + ("<body>\n<main>\n" + body + "</main>\n")
        + ("<script type=\"application/json\" id=\"data\">" + chartData + "</script>\n")
        + ("<script>" + library + "</script>\n")
        + ("<script>" + script + "</script>\n</body>\n</html>\n");
  }

  /** Its policy lets the browser fetch nothing, and run no script but these. */
  private Html head(String scripts) {
    String policy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src " + scripts;
    return new Html()
        .open("meta", "charset", "utf-8")
        .open("meta", "http-equiv", "Content-Security-Policy", "content", policy)
        .open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .open("link", "rel", "icon", "href", "data:,")
        .element("title", title + " - Gantry");
  }
}
