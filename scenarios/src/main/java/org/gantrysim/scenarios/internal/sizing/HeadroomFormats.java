package org.gantrysim.scenarios.internal.sizing;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.sizing.HeadroomSummary.Load;
import org.gantrysim.scenarios.internal.sizing.HeadroomSummary.Outlook;
import org.jspecify.annotations.Nullable;

/** The headroom as text, tables, JSON and CSV. */
public final class HeadroomFormats {
  private static final int STRETCHES = 12;

  private HeadroomFormats() {}

  public static String text(HeadroomSummary search) {
    List<Load> tried = search.tried();
    Comparator<Load> strain =
        Comparator.comparing((Load load) -> !load.trial().met())
            .thenComparingDouble(load -> load.trial().metrics().strain(search.grounds().targets()));
    int each = (tried.size() + STRETCHES - 1) / STRETCHES;
    List<Load> worst = new ArrayList<>();
    for (int from = 0; from < tried.size(); from += each) {
      worst.add(Collections.max(tried.subList(from, Math.min(from + each, tried.size())), strain));
    }
    String caption =
        each == 1
            ? ""
            : "A row is the worst of the loads near it; --json lists all "
                + Phrases.count(tried.size())
                + ".\n";
    return search
        .grounds()
        .text(new HeadroomSentences(search), table(search, worst).toText() + caption);
  }

  /** Some loads, together with today's and the answers. */
  public static Table table(HeadroomSummary search, List<Load> loads) {
    Outlook outlook = search.outlook();
    List<String> headings = new ArrayList<>(List.of("load"));
    if (outlook != null) {
      headings.add(outlook.from() == null ? "in years" : "reached");
    }
    headings.addAll(search.grounds().headings());
    Table table = new Table(headings);
    for (Load load : search.tried()) {
      List<String> roles = roles(search, load);
      if (loads.contains(load) || !roles.isEmpty()) {
        List<Cell> cells = new ArrayList<>(List.of(factor(load)));
        if (outlook != null) {
          cells.add(reached(outlook, load.factor()));
        }
        cells.addAll(search.grounds().cells(load.trial(), roles));
        table.add(cells);
      }
    }
    return table;
  }

  private static Cell factor(Load load) {
    return Cell.number(load.factor().toPlainString(), load.factor().toPlainString());
  }

  private static Cell reached(Outlook outlook, BigDecimal factor) {
    if (factor.compareTo(BigDecimal.ONE) < 0) {
      return Cell.NONE;
    }
    return outlook.from() == null
        ? Cell.number(Phrases.fixed(outlook.years(factor), 1), outlook.years(factor))
        : outlook.date(factor).map(day -> Cell.text(day.toString())).orElse(Cell.NONE);
  }

  /** Such as "today" and "safe". */
  public static List<String> roles(HeadroomSummary search, Load load) {
    return Stream.of(
            load.equals(search.today()) ? "today" : null,
            load.equals(search.safe()) ? "safe" : null,
            load.equals(search.largest()) ? "the largest" : null,
            search.firstMiss().filter(load::equals).isPresent() ? "the first miss" : null)
        .filter(Objects::nonNull)
        .toList();
  }

  public static String json(HeadroomSummary search) {
    return Json.document(
        json -> {
          new HeadroomSentences(search).write(json);
          json.writeStringField("grow", "load");
          writeFactor(json, "load", search.largest());
          writeFactor(json, "safe_load", search.safe());
          writeFactor(json, "first_miss", search.firstMiss().orElse(null));
          Outlook outlook = search.outlook();
          if (outlook != null) {
            json.writeObjectFieldStart("growth");
            Json.number(json, "rate", outlook.rate().doubleValue());
            json.writeStringField(
                "from", outlook.from() == null ? null : outlook.from().toString());
            Json.number(json, "years", search.yearsLeft().orElse(Double.NaN));
            json.writeStringField(
                "date", search.failureDate().map(LocalDate::toString).orElse(null));
            json.writeEndObject();
          }
          json.writeArrayFieldStart("tried");
          for (Load load : search.tried()) {
            json.writeStartObject();
            writeFactor(json, "load", load);
            search.grounds().write(json, load.trial());
            json.writeEndObject();
          }
          json.writeEndArray();
          search.grounds().write(json);
        });
  }

  private static void writeFactor(JsonGenerator json, String name, @Nullable Load load)
      throws IOException {
    Json.number(json, name, load == null ? Double.NaN : load.factor().doubleValue());
  }

  /** A row for each load tried. */
  public static String csv(HeadroomSummary search) {
    Grounds grounds = search.grounds();
    Table table =
        new Table(Stream.concat(Stream.of("load"), grounds.csvHeadings().stream()).toList());
    for (Load load : search.tried()) {
      table.add(
          Stream.concat(Stream.of(factor(load)), grounds.csvCells(load.trial()).stream()).toList());
    }
    return table.toCsv();
  }
}
