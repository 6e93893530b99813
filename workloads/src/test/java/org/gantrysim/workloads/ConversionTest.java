package org.gantrysim.workloads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.workloads.Traces.column;
import static org.gantrysim.workloads.Traces.ids;
import static org.gantrysim.workloads.Traces.read;
import static org.gantrysim.workloads.Traces.users;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.Map;
import org.gantrysim.workloads.internal.formats.Settings;
import org.gantrysim.workloads.internal.formats.TraceReader;
import org.gantrysim.workloads.internal.formats.TraceWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConversionTest {
  private static final String JOBS =
      """
      id,release,runtime,width,estimate,user,partition,speedup,wait,account,qos,nodes,memory,gpus
      1,1772323200.5,600,3,600,ann,gpu,amdahl:0.05,30,"bio ""x\""",high,2,16384,4
      2,1772323260,60,1,120,bo,,,0,chem,,,,
      """;

  private static TraceWriter writer(String text) {
    InputStream in = new ByteArrayInputStream(text.getBytes(UTF_8));
    return new TraceWriter(TraceReader.read(in, "t", Settings.of(Map.of())), 0);
  }

  private static String write(TraceWriter writer, String format) throws IOException {
    StringWriter text = new StringWriter();
    switch (format) {
      case "csv" -> writer.csv(text);
      case "swf" -> writer.swf(text);
      default -> writer.batsim(text, Integer.parseInt(format));
    }
    return text.toString();
  }

  @Test
  void csvKeepsEveryField() throws IOException {
    assertThat(write(writer(JOBS), "csv")).isEqualTo(JOBS);
  }

  @Test
  void swfCountsFromZeroAndHasGroupsAndMemoryForEachProcessor() throws IOException {
    TraceWriter writer = writer(JOBS);
    String text = write(writer, "swf");

    assertThat(text)
        .contains("; UnixStartTime: 1772323200\n")
        .endsWith(
            """
            1 0.5 30 600 3 -1 -1 3 600 5592405 -1 1 1 -1 1 1 -1 -1
            2 60 0 60 1 -1 -1 1 120 -1 -1 2 2 -1 -1 -1 -1 -1
            """);
    assertThat(writer.notes().get(0)).contains("curves", "node counts", "GPUs");
    assertThat(ids(read(text, "from=2026-03-01T00:01"))).containsExactly("2");
    assertThat(read(text).workload().memory(0)).isEqualTo(16_384);
  }

  @ParameterizedTest
  @ValueSource(strings = {"swf", "4"})
  void keepsTheTimeZone(String format) throws IOException {
    String log =
        "; UnixStartTime: 1772323200\n; TimeZoneString: Asia/Tokyo\n"
            + Traces.swf(1, 0, 5, 1, 9)
            + Traces.swf(2, 60, 5, 1, 9);
    assertThat(ids(read(write(writer(log), format), "from=2026-03-01T09:01"))).containsExactly("2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"4", "5"})
  void batsimCountsFromZeroKillsNoJobAndReadsBackWhole(String version) throws IOException {
    String text = write(writer(JOBS), version);

    assertThat(text)
        .contains("\"subtime\": 0.5, \"walltime\": 601,", "\"subtime\": 60, \"walltime\": 120,");
    assertThat(write(writer(text), "csv"))
        .isEqualTo(JOBS.replace("1772323200.5", "0.5").replace("1772323260", "60"));
    assertThat(write(writer(text), "swf")).isEqualTo(write(writer(JOBS), "swf"));
  }

  @Test
  void batsimFiveHasTheUserInAStringOfExtraData() throws IOException {
    assertThat(write(writer(JOBS), "5"))
        .contains("\"extra_data\": \"{\\\"user\\\": \\\"ann\\\", ")
        .doesNotContain("\"user\":");
    assertThat(write(writer(JOBS), "4")).contains("\"user\": \"ann\"").doesNotContain("extra_data");
  }

  @Test
  void numbersJobsWhoseIdsBatsimWouldSplit() throws IOException {
    assertThat(ids(read(write(writer("id,release,runtime,width\nflow0,0,1,1\n"), "5"))))
        .containsExactly("1");
  }

  @Test
  void passesOverExtraDataThatIsSomebodyElses() {
    Trace trace =
        read(
            """
            {"jobs": [
              {"subtime": 0, "res": 1, "profile": "p", "extra_data": "free text", "nodes": "cn1"},
              {"subtime": 1, "res": 1, "profile": "p", "extra_data": [1], "account": {"a": 1}},
              {"subtime": 2, "extra_data": {"nodes": [1], "user": "ann"}, "res": 1, "profile": "p"}],
             "profiles": {"p": {"type": "delay", "delay": 1}}}
            """);
    assertThat(users(trace)).containsExactly(null, null, "ann");
    assertThat(column(trace, trace.workload()::nodes)).containsOnly(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "swf", "4", "5"})
  void anonymizingLeavesNoAccountOrQos(String format) throws IOException {
    TraceWriter writer = writer(JOBS);
    writer.anonymize();
    assertThat(write(writer, format)).contains("600").doesNotContain("bio", "chem", "high");
  }
}
