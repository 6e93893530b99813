package org.gantrysim.workloads;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.TraceDetails;
import org.gantrysim.workloads.internal.WorkloadModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RequestsTest {
  private static final String HEADER =
      "JobID|Submit|Eligible|Start|Elapsed|Timelimit|State|NCPUS|QOS|ReqTRES|AllocTRES|";
  private static final String TIMES =
      "|2026-01-05T08:00:00|2026-01-05T08:10:00|2026-01-05T08:15:00|01:00:20|01:00:00|TIMEOUT|8|long|";

  private static InputStream bytes(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }

  private static Workload read(String text) {
    return Trace.read(bytes(text), "jobs", TraceOptions.DEFAULTS).workload();
  }

  private static String export(String asked, String given, String lastColumns, String lastValues) {
    return HEADER + lastColumns + "\n7" + TIMES + asked + "|" + given + "|" + lastValues + "\n";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "Constraints;a|b|c;a|b|c",
        "Constraints|NodeList;a|b|n01;a|b",
        "NodeList|Constraints;n01|a|b;a|b",
        "JobName|Constraints;fit|a|b;a|b",
        "JobName|Constraints;x|y|;",
        "Constraints|JobName;|x|y;"
      })
  void findsConstraintsThatHoldTheDelimiter(String columns, String values, String features) {
    assertThat(read(export("cpu=8", "cpu=8", columns, values)).features(0)).isEqualTo(features);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "cpu=8,mem=500G,node=1;cpu=8,node=1;0;0;ib",
        "cpu=8,mem=4G,gres/gpu=1,node=1;cpu=8,mem=4G,gres/gpu:a40=1,gres/gpu=1,node=1;4096;1;ib",
        "cpu=8,mem=4G,gres/gpu:a40=2,node=1;cpu=8,mem=4G,gres/gpu=2,node=1;4096;2;ib&gpu:a40",
        "cpu=2,mem=4G,gres/gpu=1,node=1;cpu=8,mem=4G,gres/gpu=4,node=1;4096;1;ib",
        "cpu=2,mem=4G,node=1;cpu=8,mem=4G,gres/gpu=4,node=1;4096;0;ib",
        "cpu=4,mem=4G,gres/gpu=2,node=1;cpu=8,mem=8G,gres/gpu=4,node=2;8192;4;ib"
      })
  void tellsWhatWasAskedForFromWhatCameWithTheNodes(
      String asked, String given, long memory, int gpus, String features) {
    Workload jobs = read(export(asked, given, "Constraints", "ib"));
    assertThat(jobs.memory(0)).isEqualTo(memory);
    assertThat(jobs.gpus(0)).isEqualTo(gpus);
    assertThat(jobs.features(0)).isEqualTo(features);
  }

  @ParameterizedTest
  @EnumSource(names = {"CSV", "BATSIM", "BATSIM5"})
  void anAnonymousCopyKeepsTheRequest(TraceDetails.OutputFormat format) throws IOException {
    String export = export("cpu=8,gres/gpu:a40=2", "cpu=8,gres/gpu=2", "Constraints", "a|b");
    StringWriter copy = new StringWriter();
    TraceDetails.read(bytes(export), "jobs", TraceOptions.DEFAULTS).write(copy, format, 8, true);
    for (Workload jobs : List.of(read(export), read(copy.toString()))) {
      assertThat(jobs.features(0)).isEqualTo("(a|b)&gpu:a40");
      assertThat(jobs.timeLimit(0)).isEqualTo(Time.HOUR);
      assertThat(jobs.estimate(0)).isEqualTo(Time.HOUR + 20 * Time.SECOND);
      assertThat(jobs.deferral(0)).isEqualTo(10 * Time.MINUTE);
      assertThat(jobs.recordedWait(0)).isEqualTo(5 * Time.MINUTE);
    }
  }

  @Test
  void readsTheQueueOfSwfAsTheQosAndNoEstimateAsNoLimit() {
    Workload jobs =
        read(
            "1 0 0 60 1 -1 -1 1 -1 -1 1 1 1 -1 3 -1 -1 -1\n2 5.5 0 60 1 -1 -1 1 90 -1 1 1 1 -1 4 -1 -1 -1\n");
    assertThat(List.of(jobs.qos(0), jobs.qos(1))).containsExactly("3", "4");
    assertThat(List.of(jobs.timeLimit(0), jobs.timeLimit(1))).containsExactly(0L, 90 * Time.SECOND);
  }

  @Test
  void aColumnEligibleThatHoldsNoTimeCostsAWarning() {
    Trace trace =
        Trace.read(
            bytes("release,runtime,width,estimate,eligible\n0,5,1,5,yes\n1,5,1,5,no\n"),
            "jobs",
            TraceOptions.DEFAULTS);
    assertThat(trace.warnings()).singleElement().asString().contains("jobs:2", "eligible");
  }

  @Test
  void aModelDrawsRequestsWithoutChangingItsJobs() {
    WorkloadModel model =
        new WorkloadModel()
            .set("model", "lublin")
            .set("jobs", "2000")
            .set("processors", "64")
            .set("users", "9");
    Workload plain = model.draw(3).workload();
    Workload jobs =
        model
            .set("memory", "choice:1G,3G")
            .set("gpus", "2")
            .set("gpu-share", "25%")
            .set("node-size", "16")
            .set("accounts", "4")
            .draw(3)
            .workload();
    int withGpus = 0;
    for (int job = 0; job < jobs.size(); job++) {
      int width = plain.width(job);
      assertThat(jobs.release(job)).isEqualTo(plain.release(job));
      assertThat(jobs.user(job)).isEqualTo(plain.user(job));
      assertThat(jobs.nodes(job)).isEqualTo((width + 15) / 16);
      assertThat(jobs.memory(job)).isIn(1024L * width, 3072L * width);
      assertThat(jobs.gpus(job)).isIn(0, 2 * jobs.nodes(job));
      assertThat(jobs.account(job))
          .isEqualTo(String.valueOf((Integer.parseInt(jobs.user(job)) - 1) % 4 + 1));
      withGpus += Integer.signum(jobs.gpus(job));
    }
    assertThat(withGpus).isBetween(440, 560);
  }
}
