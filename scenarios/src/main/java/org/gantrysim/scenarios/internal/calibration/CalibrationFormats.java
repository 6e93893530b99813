package org.gantrysim.scenarios.internal.calibration;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.gantrysim.reports.internal.Account;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.reports.internal.Table;
import org.gantrysim.scenarios.internal.sites.SiteDescription;
import org.gantrysim.scenarios.internal.sites.SiteHolds;
import org.gantrysim.scenarios.internal.sites.SiteKeys;
import org.gantrysim.scenarios.internal.sites.SiteText;

/** A calibration for people, and for scripts. */
public final class CalibrationFormats {
  private static final int OUTAGES_SHOWN = 8;

  private final FittedSite fitted;
  private final SiteDescription site;
  private final Account account;

  public CalibrationFormats(FittedSite fitted, SiteDescription site, Account account) {
    this.fitted = fitted;
    this.site = site;
    this.account = account;
  }

  public String toText() {
    Table fits =
        new Table("replay", "mean wait", "x recorded", "p95 x recorded", "weekly error", "holds");
    fits.add(
        Cell.text("recorded"),
        duration(fitted.before().waits().waiting().mean()),
        Cell.NONE,
        Cell.NONE,
        Cell.NONE,
        Cell.NONE);
    row(fits, "as described", fitted.before());
    if (!fitted.explained().isEmpty()) {
      row(fits, "with the rules", fitted.rulesOnly());
    }
    if (heldJobs() > 0) {
      row(fits, "with holds on " + Phrases.count(heldJobs(), "job"), fitted.after());
    }
    StringJoiner learnt = new StringJoiner(", ").setEmptyValue("no rule");
    fitted
        .explained()
        .forEach(
            (kind, faults) ->
                learnt.add(kind.words() + " (" + Phrases.count(Math.max(faults, 0)) + ")"));
    return fits.toText()
        + SiteText.rules(site, OUTAGES_SHOWN)
        + "Learnt        "
        + learnt
        + (fitted.explained().isEmpty() ? "" : "; in brackets, the starts that each explains")
        + "\n"
        + "Verdict       "
        + fitted.verdict()
        + ": "
        + advice()
        + "\n"
        + fitted.doubts().stream()
            .map(doubt -> "              - " + doubt + "\n")
            .collect(Collectors.joining());
  }

  private String advice() {
    return switch (fitted.verdict()) {
      case "good" -> "the site file gives the recorded waits, with few holds or none.";
      case "rough" ->
          "use it for the size and direction of a change. Its answers give a range, because";
      default -> "do not base a decision on its waits. Its answers give a range, because";
    };
  }

  public String toJson() {
    return Json.document(
        json -> {
          account.write(json);
          fitted.before().waits().writeAs(json, "before");
          fitted.rulesOnly().waits().writeAs(json, "without_holds");
          fitted.after().waits().writeAs(json, "after");
          Map<String, Object> stored = site.stored("");
          for (String key : List.of("outages", "limits", "hours")) {
            json.writeFieldName(key);
            write(json, key, stored.getOrDefault(key, List.of()));
          }
          json.writeFieldName("queue");
          write(json, "queue", stored.getOrDefault("queue", Map.of()));
          json.writeStringField("policy", site.policy());
          json.writeNumberField("held_jobs", heldJobs());
          Json.number(json, "held_share", fitted.after().heldShare());
          Json.number(json, "unexplained_share", fitted.unexplained());
          json.writeStringField("verdict", fitted.verdict());
          Json.strings(json, "doubts", fitted.doubts());
        });
  }

  /** A part of the site file, with its own keys. Names and times stay texts. */
  private static void write(JsonGenerator json, String key, Object part) throws IOException {
    if (part instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(json, entry.getKey().toString(), entry.getValue());
      }
      json.writeEndObject();
    } else if (part instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(json, key, item);
      }
      json.writeEndArray();
    } else if (key.equals("planned")) {
      json.writeBoolean(SiteKeys.flag(part.toString()));
    } else if (!key.matches("user|account|partition|qos|platform|hosts|reservation|reason|from|to")
        && part.toString().matches("-?(0|[1-9]\\d*)(\\.\\d+)?")) {
      json.writeNumber(part.toString());
    } else {
      json.writeString(part.toString());
    }
  }

  private long heldJobs() {
    SiteHolds holds = site.holds();
    return holds == null ? 0 : holds.count();
  }

  private static void row(Table table, String label, TrialRun run) {
    Recorded waits = run.waits();
    table.add(
        Cell.text(label),
        duration(waits.replayed().mean()),
        ratio(waits.meanRatio()),
        ratio(waits.p95Ratio()),
        ratio(waits.weeklyError()),
        Cell.number(Phrases.percent(run.heldShare()), run.heldShare()));
  }

  private static Cell duration(double seconds) {
    return Cell.number(Phrases.duration(seconds), seconds);
  }

  private static Cell ratio(double value) {
    return Double.isFinite(value) ? Cell.number(Phrases.fixed(value, 2), value) : Cell.NONE;
  }
}
