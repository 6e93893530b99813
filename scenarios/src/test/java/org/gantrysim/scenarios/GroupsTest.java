package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;
import static org.gantrysim.scenarios.ExplainTest.json;
import static org.gantrysim.scenarios.internal.cli.Invocation.gantry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.Interval;
import org.gantrysim.reports.JobGroup;
import org.gantrysim.reports.Statistics;
import org.gantrysim.scenarios.internal.cli.Invocation;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --by}, on {@code run} and on {@code compare}. */
class GroupsTest {
  /** In Stockholm, the second job is released a second before April, and the third as it begins. */
  private static final String SWF =
      """
      ; MaxProcs: 4
      ; UnixStartTime: 1774994390
      ; TimeZoneString: Europe/Stockholm
      1 0 0 100 4 -1 -1 4 100 -1 1 7 -1 -1 -1 -1 -1 -1
      2 9 50 60 3 -1 -1 3 60 -1 1 7 -1 -1 -1 -1 -1 -1
      3 10 -1 61 2 -1 -1 2 61 -1 1 -1 -1 -1 -1 -1 -1 -1
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      user # 7: 2, (none): 1
      qos # (none): 3
      width # 2: 1, 3 to 4: 2
      runtime # up to 1m: 1, 1m to 10m: 2
      month # 2026-03: 2, 2026-04: 1
      """)
  void namesEachGroup(String key, String groups) throws IOException {
    assertThat(sizes(Gantry.replay(Trace.read(swf()), Platform.parse("4"), "easy").groups(key)))
        .isEqualTo(groups);
  }

  @Test
  void aJobKeepsItsMonthUnderAnyLoad() throws IOException {
    Trace busier = Trace.read(swf()).atLoad(BigDecimal.TEN);

    assertThat(sizes(Gantry.replay(busier, Platform.parse("3"), "easy").groups("month")))
        .isEqualTo("2026-03: 1, 2026-04: 1");
  }

  @Test
  void givesRecordedWaitsBesideReplayedOnesInEveryFormat() throws IOException {
    Path out = folder.resolve("out");
    JsonNode groups =
        json("run", swf(), "--by", "user,width", "--by", "user", "--json", "--out", out)
            .get("groups");

    assertThat(groups.fieldNames()).toIterable().containsExactly("user", "width");
    assertThat(groups.at("/user/0/wait/mean").asDouble()).isEqualTo(45.5);
    assertThat(groups.at("/user/0/recorded/wait/mean").asDouble()).isEqualTo(25);
    assertThat(groups.at("/user/1").has("recorded")).isFalse();
    assertThat(Files.readAllLines(out.resolve("groups.csv")))
        .hasSize(5)
        .element(1, STRING)
        .startsWith("user,7,2,580,45.5,0,91,91,91,")
        .contains(",2,25,0,50,50,50,");
    assertThat(gantry("run", swf(), "--by", "user").out())
        .contains("recorded mean", "a wait for only 2 of the 3 jobs");
    assertThat(gantry("validate", swf(), out).exit()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"user", "width", "runtime", "month"})
  void groupsAddUpToTheTotalAfterAWarmup(String key) {
    Result result = Gantry.replay(drawn(), Platform.parse("8"), "easy").afterWarmup("10%");
    Statistics total = result.statistics().total();
    List<JobGroup> groups = result.groups(key);

    assertThat(groups.stream().mapToInt(JobGroup::jobs).sum()).isEqualTo(total.jobs());
    assertThat(groups.stream().mapToDouble(JobGroup::busy).sum()).isEqualTo(total.busy());
    assertThat(
            groups.stream()
                .filter(group -> group.jobs() > 0)
                .mapToDouble(group -> group.jobs() * group.waiting().mean())
                .sum())
        .isCloseTo(total.jobs() * total.waiting().mean(), within(1e-3));
  }

  @Test
  void theTextSaysHowManyGroupsItLeftOut() {
    assertThat(Gantry.replay(drawn(), Platform.parse("8"), "easy").by("user").toText())
        .contains("Left out: 8 smaller groups with 240 jobs");
  }

  @Test
  void theOneGroupOfAllJobsHasThePairedFiguresOfTheComparison() {
    ComparisonResult result =
        Gantry.compare()
            .policy("fcfs")
            .policy("easy")
            .platforms("8")
            .replications(4)
            .by("qos,month")
            .explain()
            .run(drawn());
    Alternative whole = result.alternative("easy");
    Alternative group = result.group("easy", "qos", "(none)");

    assertThat(group.difference("wait.mean"))
        .isEqualTo(whole.difference("wait.mean"))
        .matches(Interval::hasEnds);
    assertThat(group.interval("wait.p95")).isEqualTo(whole.interval("wait.p95"));
    assertThat(group.asTraced("wait.mean")).isEqualTo(whole.asTraced("wait.mean"));
    assertThat(result.group("easy", "month", "days 1-30").difference("wait.mean").hasEnds())
        .isFalse();
    assertThat(result.groups("easy", "month"))
        .isEqualTo(Gantry.replay(drawn(), Platform.parse("8"), "easy").explain().groups("month"));
    assertThat(result.waitCauses("fcfs"))
        .isEqualTo(Gantry.replay(drawn(), Platform.parse("8"), "fcfs").waitCauses());
    assertThat(result.toText())
        .contains("by qos, over the same histories", "by month, on the trace as it is");
  }

  @Test
  void compareShowsWhoGainsAndWhoLoses() throws IOException {
    Path trace =
        Files.writeString(
            folder.resolve("jobs.csv"),
            "release,runtime,width,user\n0,10,1,ada\n1,100,1,ben\n2,5,1,cy\n");
    Path out = folder.resolve("out");
    String text =
        gantry(
                "compare",
                trace,
                "--platform",
                1,
                "--policy",
                "fcfs",
                "--policy",
                "fcfs:order=shortest",
                "--replications",
                1,
                "--by",
                "user",
                "--out",
                out)
            .out();
    JsonNode ben =
        new ObjectMapper()
            .readTree(out.resolve("compare.json").toFile())
            .at("/policies/1/groups/user/0");

    assertThat(text)
        .contains("of 3 groups, 1 gains (user cy, -1m 40s) and 1 loses (user ben, +5s).");
    assertThat(ben.get("name").asText()).isEqualTo("ben");
    assertThat(ben.at("/wait/mean").asInt()).isEqualTo(14);
    assertThat(ben.at("/difference/wait.mean/mean").asInt()).isEqualTo(5);
    assertThat(Files.readAllLines(out.resolve("groups.csv"))).hasSize(7);
  }

  @Test
  void anUnknownKeyIsRefusedBeforeTheTraceIsRead() {
    Invocation run = gantry("run", "absent.swf", "--by", "user,acount");

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("--by: jobs cannot be grouped by \"acount\"", "account");
  }

  private Path swf() throws IOException {
    return Files.writeString(folder.resolve("jobs.swf"), SWF);
  }

  private static String sizes(List<JobGroup> groups) {
    return groups.stream()
        .map(group -> group.name() + ": " + group.jobs())
        .collect(Collectors.joining(", "));
  }

  private static Trace drawn() {
    Random random = new Random(5);
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < 600; job++) {
      jobs.add(job * 4 * Time.HOUR, (1 + random.nextInt(600)) * Time.MINUTE, 1 + random.nextInt(8))
          .user(job % 20);
    }
    return Trace.of(jobs.build(), "drawn");
  }
}
