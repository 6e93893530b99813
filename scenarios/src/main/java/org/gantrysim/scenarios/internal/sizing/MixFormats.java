package org.gantrysim.scenarios.internal.sizing;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.sizing.MixSummary.Mix;
import org.gantrysim.scenarios.internal.sizing.MixSummary.Purchase;
import org.jspecify.annotations.Nullable;

/** The nodes to buy as text, tables, JSON and CSV. */
public final class MixFormats {
  private static final int MOST_ROWS = 20;

  private MixFormats() {}

  public static String text(MixSummary search) {
    List<Mix> front = search.front();
    int every = (front.size() + MOST_ROWS - 1) / MOST_ROWS;
    List<Mix> shown =
        IntStream.range(0, front.size())
            .filter(at -> at % every == 0)
            .mapToObj(front::get)
            .toList();
    String caption =
        ("The front of cost against " + SafeText.forTerminal(search.frontFigure().heading()))
            + ": no mix tried does better for less."
            + (every == 1 ? "\n" : " --json lists all " + front.size() + " on it.\n");
    return search.grounds().text(new MixSentences(search), table(search, shown).toText() + caption);
  }

  /** Some mixes, together with today's machine and the answers, by cost. */
  public static Table table(MixSummary search, List<Mix> mixes) {
    List<Mix> rows =
        search.tried().stream()
            .filter(mix -> mixes.contains(mix) || !roles(search, mix).isEmpty())
            .toList();
    boolean loses = rows.stream().anyMatch(mix -> mix.trial().workLost() > 0);
    List<String> headings = new ArrayList<>(List.of("cost"));
    search.platforms().forEach(growth -> headings.add("added " + growth.platform().name()));
    headings.addAll(loses ? List.of("work lost") : List.of());
    headings.addAll(search.grounds().headings());
    Table table = new Table(headings);
    List<Mix> front = search.front();
    for (Mix mix : rows) {
      List<Cell> cells =
          new ArrayList<>(List.of(Cell.number(Wording.money(mix.cost()), mix.cost())));
      mix.purchases().forEach(purchase -> cells.add(Cell.count(purchase.added())));
      if (loses) {
        cells.add(Cell.number(Phrases.percent(mix.trial().workLost()), mix.trial().workLost()));
      }
      List<String> roles = roles(search, mix);
      if (!roles.isEmpty() && !front.contains(mix)) {
        roles.add("off the front");
      }
      cells.addAll(search.grounds().cells(mix.trial(), roles));
      table.add(cells);
    }
    return table;
  }

  /** Such as "today" and "safe". */
  public static List<String> roles(MixSummary search, Mix mix) {
    return Stream.of(
            mix.equals(search.today()) ? "today" : null,
            mix.equals(search.cheapest()) ? "the cheapest" : null,
            mix.equals(search.safe()) ? "safe" : null,
            mix.equals(search.best()) ? "the best" : null)
        .filter(Objects::nonNull)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  public static String json(MixSummary search) {
    return Json.document(
        json -> {
          new MixSentences(search).write(json);
          Json.number(json, "budget", search.budget());
          writeMix(json, "", search.hasBudget() ? search.best() : search.cheapest());
          writeMix(json, "safe_", search.safe());
          json.writeObjectFieldStart("steps");
          for (Growth.OfPlatform growth : search.platforms()) {
            json.writeNumberField(growth.platform().name(), growth.step());
          }
          json.writeEndObject();
          json.writeBooleanField("exhaustive", search.exhaustive());
          json.writeStringField("front_statistic", search.frontFigure().path());
          writeMixes(json, "front", search.front(), search.grounds());
          writeMixes(json, "tried", search.tried(), search.grounds());
          search.grounds().write(json);
        });
  }

  private static void writeMixes(JsonGenerator json, String name, List<Mix> mixes, Grounds grounds)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (Mix mix : mixes) {
      json.writeStartObject();
      writeMix(json, "", mix);
      grounds.write(json, mix.trial());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeMix(JsonGenerator json, String prefix, @Nullable Mix mix)
      throws IOException {
    Json.number(json, prefix + "cost", mix == null ? Double.NaN : mix.cost());
    Json.number(json, prefix + "processors", mix == null ? Double.NaN : mix.processors());
    Json.number(
        json,
        prefix + "nodes",
        mix == null || mix.nodes().isEmpty() ? Double.NaN : mix.nodes().getAsInt());
    if (mix == null) {
      json.writeNullField(prefix + "mix");
      return;
    }
    json.writeObjectFieldStart(prefix + "mix");
    for (Purchase purchase : mix.purchases()) {
      json.writeObjectFieldStart(purchase.platform());
      json.writeNumberField("added", purchase.added());
      Json.number(json, "nodes", purchase.unit().equals("node") ? purchase.total() : Double.NaN);
      Json.number(json, "cost", purchase.cost());
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  /** A row for each mix tried. */
  public static String csv(MixSummary search) {
    List<String> headings = new ArrayList<>(List.of("cost"));
    search.platforms().forEach(growth -> headings.add("added." + growth.platform().name()));
    headings.add("front");
    headings.addAll(search.grounds().csvHeadings());
    Table table = new Table(headings);
    List<Mix> front = search.front();
    for (Mix mix : search.tried()) {
      List<Cell> cells = new ArrayList<>(List.of(Cell.number("", mix.cost())));
      mix.purchases().forEach(purchase -> cells.add(Cell.count(purchase.added())));
      cells.add(Cell.text(Boolean.toString(front.contains(mix))));
      cells.addAll(search.grounds().csvCells(mix.trial()));
      table.add(cells);
    }
    return table.toCsv();
  }
}
