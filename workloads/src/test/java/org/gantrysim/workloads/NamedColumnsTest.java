package org.gantrysim.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.workloads.Traces.column;
import static org.gantrysim.workloads.Traces.jobs;
import static org.gantrysim.workloads.Traces.read;
import static org.gantrysim.workloads.Traces.refusal;
import static org.gantrysim.workloads.Traces.users;

import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamedColumnsTest {
  private static final String EXPORT =
      """
      JobID|JobIDRaw|User|Group|Submit|Eligible|Start|End|Elapsed|ElapsedRaw|CPUTimeRAW|Timelimit|TimelimitRaw|ReqCPUS|NCPUS|ReqTRES|State
      7_1|8|ann|bio|1000|1010|1020|1080|00:00:50|60|480|00:10:00|20|3|8|cpu=5,node=1|COMPLETED
      7_1.0|8.0|||1020|1020|1020|1080|00:00:50|60|480|||8|8||COMPLETED
      """;

  /** The option that a message suggests. */
  private static String advice(String message) {
    Matcher option = Pattern.compile("--columns '([^']*)'").matcher(message);
    assertThat(option.find()).as(message).isTrue();
    return "columns=" + option.group(1);
  }

  /** A job each ten minutes, with a limit and a run time in seconds. */
  private static String withLimits(String heading, int limit, IntUnaryOperator runtime) {
    StringBuilder text = new StringBuilder("submit,elapsed,cpus," + heading + "\n");
    for (int job = 0; job < 50; job++) {
      text.append(600 * job + "," + runtime.applyAsInt(job) + ",2," + limit + "\n");
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "width=ReqCPUS, 7_1 1000 60 3 600",
    "cores=reqcpus, 7_1 1000 60 3 600",
    "NCPUS=ReqCPUS, 7_1 1000 60 3 600",
    "width=ReqTRES, 7_1 1000 60 5 600",
    "runtime=Elapsed, 7_1 1000 50 8 600",
    "runtime=CPUTimeRAW, 7_1 1000 480 8 600",
    "estimate=TimelimitRaw, 7_1 1000 60 8 1200",
    "id=JobIDRaw, 8 1000 60 8 600"
  })
  void anExportStaysAnExportWhenAColumnIsNamed(String item, String job) {
    Trace trace = read(EXPORT, "columns=release=Submit," + item);
    assertThat(jobs(trace)).containsExactly(job);
    assertThat(trace.setAside()).isEqualTo(Map.of("step", 1L));
  }

  @Test
  void takesTheReleaseAndTheUserFromOtherColumnsOfAnExport() {
    Trace trace = read(EXPORT, "columns=release=Start,user=Group");
    assertThat(jobs(trace)).containsExactly("7_1 1020 60 8 600");
    assertThat(users(trace)).containsExactly("bio");
  }

  @Test
  void refusesAColumnOfAnExportThatWouldBeReadInTheWrongUnit() {
    assertThat(refusal(EXPORT, "columns=runtime=TimelimitRaw")).contains("cannot be read as");
    assertThat(refusal(EXPORT, "columns=estimate=ElapsedRaw")).contains("cannot be read as");
    assertThat(refusal(EXPORT, "columns=memory=ReqCPUS")).contains("cannot be read as");
  }

  @Test
  void readsATableThatOnlyBorrowsNamesFromSacctAsCsv() {
    assertThat(jobs(read("JobID,Submit,Dauer,NCPUS\n1,0.5,1.5h,2\n", "columns=runtime=Dauer")))
        .containsExactly("1 0.5 5400 2 5400");
  }

  @Test
  void namesAMistypedWordAndTheNearest() {
    assertThat(refusal(EXPORT, "columns=runtmie=Elapsed"))
        .contains("\"runtmie\"", "Did you mean runtime?");
    assertThat(refusal(EXPORT, "columns=width=ReqCUPS"))
        .contains("t:1:", "\"ReqCUPS\"", "Did you mean ReqCPUS?");
    assertThat(refusal("Nr;Dauer\n1;2\n", "columns=runtime=Daur"))
        .contains("\"Daur\"", "no such column");
    assertThat(refusal(EXPORT, "columns=width=ReqCPUS,cpus=NCPUS")).contains("keep one");
  }

  @Test
  void aNamedColumnWinsOverGantrysOwnNameAndKeepsItsUnit() {
    String text = "release,runtime,width,Dauer (min)\n0,5,1,2\n";
    assertThat(jobs(read(text, "columns=runtime=Dauer (min)"))).containsExactly("1 0 120 1 120");
    assertThat(jobs(read(text, "columns=runtime_s=Dauer (min)"))).containsExactly("1 0 2 1 2");
  }

  @Test
  void eachSuggestionKeepsTheEarlierOnes() {
    String text = "submit;duration;Elapsed, min;cpus;cores\n1744554600000000;7;2;1;4\n";
    String runtime = advice(refusal(text));
    String width = advice(refusal(text, runtime));
    String unit = advice(refusal(text, width));
    assertThat(jobs(read(text, unit))).containsExactly("1 1744554600 120 4 120");
  }

  @Test
  void suggestsTheFilesHeadingForAColumnThatIsRenamedAlready() {
    String text = "ts,runtime,width\n1744554600000,5,1\n";
    assertThat(jobs(read(text, advice(refusal(text, "columns=release=ts")))))
        .containsExactly("1 1744554600 5 1 5");
  }

  @Test
  void suggestsAWholeListWhereTheUserGaveOne() {
    String text = "1744554600000,5,1,2\n";
    String width = advice(refusal(text, "columns=release,runtime,cpus,cores"));
    assertThat(jobs(read(text, advice(refusal(text, width)))))
        .containsExactly("1 1744554600 5 2 5");
  }

  @Test
  void leadsThroughAHeaderInAnotherLanguage() {
    String text = "Ankunft;Dauer;Kerne\n0;5;2\n";
    String release = advice(refusal(text, "columns=runtime=Dauer")).replace("NAME", "Ankunft");
    String width = advice(refusal(text, release)).replace("NAME", "Kerne");
    assertThat(jobs(read(text, width))).containsExactly("1 0 5 2 5");
  }

  @Test
  void suggestsDaysForEveryDateOfASpreadsheet() {
    String text = "submit,start,end,cpus,estimate\n45750.5,45750.75,45751,1,1d\n";
    Workload jobs = read(text, advice(read(text).warnings().get(1))).workload();
    assertThat(jobs.runtime(0)).isEqualTo(6 * Time.HOUR);
    assertThat(jobs.recordedWait(0)).isEqualTo(6 * Time.HOUR);
  }

  @Test
  void theOtherSuggestedOptionsWork() {
    String[][] cases = {
      {"release,runtime,nodes\n0,90,2\n", "unit=nodes", "1 0 90 2 90"},
      {"release,runtime,width\n0,1:30,2\n", "short-times=mm:ss", "1 0 90 2 90"},
      {"release;runtime;width\n0;1.500;2\n", "decimal=point", "1 0 1.5 2 1.5"},
      {"release,runtime,width\n02/01/1990,9,2\n", "date-order=dmy", "1 631238400 9 2 9"}
    };
    for (String[] entry : cases) {
      assertThat(refusal(entry[0])).contains("--" + entry[1].replace('=', ' '));
      assertThat(jobs(read(entry[0], entry[1]))).containsExactly(entry[2]);
    }
  }

  @ParameterizedTest
  @CsvSource({"120, minutes", "2, hours"})
  void warnsOfLimitsInALargerUnitAndSaysHowToReadThem(int limit, String unit) {
    String text = withLimits("timelimit", limit, job -> job % 2 == 0 ? 3 : 7230 - 100 * job);
    List<String> warnings = read(text).warnings();
    assertThat(warnings).singleElement().asString().contains("\"timelimit\"", unit);

    Trace told = read(text, advice(warnings.get(0)));
    assertThat(told.warnings()).isEmpty();
    assertThat(column(told, told.workload()::estimate)).containsOnly(2 * Time.HOUR);
  }

  @Test
  void takesHonestOverrunsAndStatedUnitsAsTheyAre() {
    String[] honest = {
      withLimits("time_limit", 60, job -> 60 + 2 * job),
      withLimits("time_limit", 600, job -> job % 13 == 0 ? 9000 : 400),
      withLimits("estimate", 600, job -> 30 << (job % 13)),
      withLimits("time_limit_s", 60, job -> 3000)
    };
    for (String text : honest) {
      assertThat(read(text).warnings()).isEmpty();
    }
  }
}
