package org.gantrysim.reports.internal.html;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.gantrysim.engine.Time;
import org.gantrysim.reports.internal.Account;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Recorded;

/** The data of the chart of recorded and replayed waits, for one trace. */
public record WeeklyWaits(String trace, Recorded recorded, Account.Dates dates)
    implements Json.Fields {
  @Override
  public void write(JsonGenerator json) throws IOException {
    List<Recorded.Week> weeks = recorded.weeks();
    Json.shown(json, "trace", trace);
    Json.shown(json, "setting", recorded.setting());
    long length = (weeks.get(weeks.size() - 1).number() + 1) * 7 * Time.DAY;
    WallCalendar.write(json, dates, recorded.firstRelease(), length);
    json.writeArrayFieldStart("weeks");
    for (Recorded.Week week : weeks) {
      json.writeStartObject();
      json.writeNumberField("number", week.number() + 1);
      json.writeNumberField("jobs", week.jobs());
      Json.number(json, "recorded", week.recorded() / week.jobs());
      Json.number(json, "replayed", week.replayed() / week.jobs());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
