package org.gantrysim.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The options only, without and scale. */
class DemandTest {
  private static final long WEEK = 7 * Time.DAY;

  /** Ten weeks in which the lab submits on Mondays from 9 to 12, and the others at any time. */
  private static final Workload JOBS = jobs();

  private static Workload jobs() {
    Random random = new Random(1);
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < 900; job++) {
      boolean lab = job % 3 == 0;
      long release =
          random.nextInt(10) * WEEK
              + (lab ? 9 * 3600 + random.nextInt(3 * 3600) : random.nextInt(7 * 86_400))
                  * Time.SECOND;
      jobs.add(release, (1 + job) * Time.SECOND, lab ? 8 : 1)
          .id("j" + job)
          .user(lab ? "lab" + job % 2 : "u" + job % 5)
          .account(lab ? "lab" : "rest")
          .partition(job % 2 == 0 ? "a,b" : "b")
          .recordedWait(job * Time.SECOND);
    }
    return jobs.add(0, 1, 1).user("first").add(10 * WEEK, 1, 1).user("last").build();
  }

  private static TraceOptions options(String... pairs) {
    TraceOptions options = TraceOptions.DEFAULTS;
    for (int at = 0; at < pairs.length; at += 2) {
      options = options.with(pairs[at], pairs[at + 1]);
    }
    return options;
  }

  private static Trace with(String... pairs) {
    return Trace.of(JOBS, "log", options(pairs));
  }

  private static List<String> rows(Trace trace) {
    Workload jobs = trace.workload();
    return IntStream.range(0, jobs.size())
        .mapToObj(job -> jobs.id(job) + " " + jobs.release(job) + " " + jobs.runtime(job))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      only    | account=lab             | 300
      only    | user=lab0,lab1          | 300
      only    | account=lab,partition=a | 150
      without | account=lab,user=first  | 601
      scale   | account=lab:0.5         | 752
      scale   | account=lab:0           | 602
      scale   | account=lab:2.5         | 1352
      scale   | user=lab0:2,user=lab1:3 | 1352
      """)
  void everyRecordIsAJobOrIsCounted(String option, String value, int jobs) {
    Trace trace = with(option, value);

    assertThat(trace.workload().size()).isEqualTo(jobs);
    assertThat(trace.records())
        .isEqualTo(jobs + trace.setAside().values().stream().mapToLong(count -> count).sum());
    assertThat(trace.adjusted().getOrDefault("added", 0L))
        .isEqualTo(Math.max(jobs - JOBS.size(), 0));
    assertThat(trace.asRecorded().workload().size()).isEqualTo(JOBS.size());
  }

  @Test
  void copiesKeepTheShapeAndTheWeeklyRhythmButNoInstant() {
    Trace trace = with("scale", "account=lab:3");

    Workload all = trace.workload();
    Set<Long> instants =
        IntStream.range(0, JOBS.size()).mapToObj(JOBS::release).collect(Collectors.toSet());
    int[] copies =
        IntStream.range(0, all.size()).filter(job -> all.id(job).contains("+")).toArray();
    assertThat(rows(trace)).containsAll(rows(with()));
    assertThat(Arrays.stream(copies).boxed())
        .hasSize(600)
        .allSatisfy(
            job -> {
              assertThat(all.release(job) % WEEK).isBetween(8 * Time.HOUR, 13 * Time.HOUR);
              assertThat(all.release(job)).isNotIn(instants);
              assertThat(all.id(job)).startsWith("j" + (all.runtime(job) / Time.SECOND - 1) + "+");
              assertThat(all.width(job) + all.account(job) + all.recordedWait(job))
                  .isEqualTo("8lab-1");
            });
    assertThat(Arrays.stream(copies).mapToLong(job -> all.release(job) / WEEK).distinct())
        .hasSize(10);
  }

  @Test
  void theSeedAloneDecidesAndMoreKeepsFewer() {
    assertThat(rows(with("scale", "account=lab:1.5")))
        .isEqualTo(rows(with("scale", "account=lab:1.5", "seed", "1")))
        .isNotEqualTo(rows(with("scale", "account=lab:1.5", "seed", "2")))
        .isSubsetOf(rows(with("scale", "account=lab:2.2")));
  }

  @ParameterizedTest
  @CsvSource({"load, 1.3", "release, zero", "first, 500"})
  void aTraceThatIsReadChangesAsIfItWereReadSo(String option, String value) {
    Trace later =
        with(option, value).select(options("without", "user=first", "scale", "account=lab:2"));

    assertThat(rows(later))
        .isEqualTo(rows(with(option, value, "without", "user=first", "scale", "account=lab:2")));
    assertThat(rows(with("load", "3").select(options("load", "2"))))
        .isEqualTo(rows(with("load", "2")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      only    | account=lap    | Did you mean
      without | qos=high       | The trace gives no qos
      only    | group=lab      | must begin with user=
      only    | lab            | is not FIELD=NAME
      scale   | account=lab    | is not FIELD=NAME:FACTOR
      scale   | account=lab:-1 | needs a factor
      scale   | account=lab:1e9 | more than 100 million
      """)
  void aMistakeIsNamed(String option, String value, String message) {
    assertThatThrownBy(() -> with(option, value))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
