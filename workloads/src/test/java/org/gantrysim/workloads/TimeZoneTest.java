package org.gantrysim.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.workloads.Traces.column;
import static org.gantrysim.workloads.Traces.ids;
import static org.gantrysim.workloads.Traces.jobs;
import static org.gantrysim.workloads.Traces.read;
import static org.gantrysim.workloads.Traces.refusal;
import static org.gantrysim.workloads.Traces.swf;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import org.gantrysim.engine.Time;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeZoneTest {
  /** A job each hour from 2025-06-30T20:00Z. */
  private static String log(String header) {
    StringBuilder log = new StringBuilder("; UnixStartTime: 1751313600\n" + header + "\n");
    for (int hour = 0; hour < 6; hour++) {
      log.append(swf(20 + hour, 3600 * hour, 10, 1, 10));
    }
    return log.toString();
  }

  private static String firstOfJuly(String header, String... options) {
    return ids(read(log(header), options)).get(0);
  }

  @Test
  void aDateIsInTheZoneOfTheOptionElseOfTheHeader() {
    String from = "from=2025-07-01";
    String both = "; TimeZone: 3600\n; TimeZoneString: Europe/Oslo";
    assertThat(firstOfJuly("", from)).isEqualTo("24");
    assertThat(firstOfJuly("; TimeZone: -1", from)).isEqualTo("24");
    assertThat(firstOfJuly("; TimeZone: -3600", from)).isEqualTo("25");
    assertThat(firstOfJuly(both, from)).isEqualTo("22");
    assertThat(firstOfJuly(both.replace("Oslo", "Nowhere"), from)).isEqualTo("23");
    assertThat(firstOfJuly(both, from, "timezone=europe/kyiv")).isEqualTo("21");
    assertThat(firstOfJuly(both, from + "T00:00Z")).isEqualTo("24");
    assertThat(refusal(log(both), "from=2026-01-01")).contains("from 2025-06-30T22:00:00+02:00");
  }

  @Test
  void anUnknownZoneIsRefusedWhereItMatters() {
    assertThat(firstOfJuly("; TimeZoneString: Mars")).isEqualTo("20");
    assertThat(refusal(log("; TimeZoneString: Mars"), "from=2025-07-01"))
        .contains("\"Mars\"", "--timezone");
    assertThat(refusal(log(""), "timezone=Mars")).startsWith("--timezone \"Mars\" is not");
  }

  @Test
  void aDateOfACsvFileIsInTheZoneUnlessItHasAnOffset() {
    String text = "id,release,runtime,width\na,2 Jan 1970 01:00,1,1\nb,1970-01-02T01:00Z,1,1\n";
    assertThat(jobs(read(text, "timezone=+01:00")))
        .containsExactly("a 86400 1 1 1", "b 90000 1 1 1");
    assertThat(
            jobs(read("id,release,runtime,width\nc,1970-01-02 01:00:00,1,1\n", "timezone=+01:00")))
        .containsExactly("c 86400 1 1 1");
  }

  /** Jobs every seven minutes for five hours, with times in a zone, or as epoch seconds. */
  private static String export(Instant first, DateTimeFormatter format) {
    StringBuilder text =
        new StringBuilder("JobID|Submit|Eligible|Start|End|ElapsedRaw|TimelimitRaw|NCPUS|State\n");
    for (int job = 0; job < 43; job++) {
      Instant submit = first.plusSeconds(420L * job);
      Instant start = submit.plusSeconds(job % 4 * 500L);
      long elapsed = 60 + job % 5 * 2000L;
      String submitted = format.format(submit);
      text.append(
          String.join(
              "|",
              "" + job,
              submitted,
              submitted,
              format.format(start),
              format.format(start.plusSeconds(elapsed)),
              "" + elapsed,
              "600|1|COMPLETED\n"));
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Berlin, 2025-10-25T22:30:00Z",
    "Europe/Berlin, 2025-03-29T22:30:00Z",
    "America/Denver, 2025-11-02T05:30:00Z"
  })
  void theZoneSettlesAClockChangeInSacct(String zone, Instant first) {
    Trace truth = read(export(first, DateTimeFormatter.ISO_INSTANT), "timezone=" + zone);
    assertThat(truth.workload().release(0)).isEqualTo(first.getEpochSecond() * Time.SECOND);
    String local = export(first, DateTimeFormatter.ISO_LOCAL_DATE_TIME.withZone(ZoneId.of(zone)));
    Trace trace = read(local + local, "timezone=" + zone);
    assertThat(jobs(trace)).isEqualTo(jobs(truth));
    assertThat(column(trace, trace.workload()::recordedWait))
        .isEqualTo(column(truth, truth.workload()::recordedWait));
    assertThat(trace.adjusted()).isEmpty();
    assertThat(trace.warnings()).isEmpty();
    assertThat(read(local).warnings())
        .singleElement()
        .asString()
        .contains("clock change", "--timezone");
  }
}
