package org.gantrysim.reports.internal.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gantrysim.engine.Time.HOUR;
import static org.gantrysim.engine.Time.SECOND;
import static org.gantrysim.reports.internal.html.Packed.column;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.RunStatistics;
import org.gantrysim.reports.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunChartsTest {
  @Test
  void columnsReadBackAndRunsAreShort() {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      long bound = 1L << random.nextInt(51);
      long[] values = random.longs(random.nextInt(40), -bound, bound).toArray();
      assertThat(Packed.numbers(pack(values))).isEqualTo(values);
    }
    assertThat(pack(LongStream.range(7, 100_000).toArray())).hasSizeLessThan(10);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 500, 40_000})
  void loadKeepsThePeaksAndMeansOfTheStatistics(int jobs) throws IOException {
    Schedule schedule = replay(randomJobs(jobs), "16", "8@2", "8");
    RunStatistics statistics = RunStatistics.of(schedule);
    Clock clock = Clock.of(schedule);
    long end = schedule.makespan() / clock.tick();

    List<Load> loads = Load.of(schedule, clock);

    assertThat(loads).hasSize(4);
    for (int index = 0; index < loads.size(); index++) {
      Statistics expected = index == 0 ? statistics.total() : statistics.platforms().get(index - 1);
      JsonNode queue = json(loads.get(index)).get("queue");
      assertThat(LongStream.of(column(queue, "peak")).max()).hasValue(expected.queueMax());
      assertThat(mean(queue, end)).isCloseTo(expected.queueMean(), within(0.001));
      assertThat(mean(json(loads.get(index)).get("busy"), end))
          .isCloseTo(expected.utilization() * expected.processors(), within(0.001));
    }
    assertThat(json(loads.get(0)).at("/queue/resolution").asLong() > 0).isEqualTo(jobs > 30_000);
  }

  @Test
  void aSpikeOfOneTickSurvivesAndALongStepStaysExact() throws IOException {
    long[] enters = {0, 50, 70};
    long[] leaves = {100, 51, 70};
    long[] weights = {1, 900, 5000};

    JsonNode steps =
        json(
            Steps.of(
                new int[] {0, 1, 2},
                job -> enters[job],
                job -> leaves[job],
                job -> weights[job],
                1000,
                100));

    assertThat(column(steps, "start")).containsExactly(0, 100);
    assertThat(column(steps, "peak")).containsExactly(901, 0);
    assertThat(column(steps, "dip")).containsExactly(891_000, 0);
  }

  @Test
  void ganttHoldsEveryJobWhereAndWhenItRan() throws IOException {
    Schedule schedule = replay(randomJobs(300), "16", "8@2");
    Clock clock = Clock.of(schedule);

    JsonNode jobs = gantt(schedule, Long.MAX_VALUE);

    assertThat(jobs.get("omission").asText()).isEmpty();
    long[] ids = column(jobs, "id");
    long[] starts = column(jobs, "start");
    long[] lengths = column(jobs, "length");
    long[] ranges = column(jobs, "ranges");
    long[] firsts = column(jobs, "first");
    long[] sizes = column(jobs, "size");
    assertThat(ids).hasSize(300).doesNotHaveDuplicates();

    int range = 0;
    for (int at = 0; at < ids.length; at++) {
      int job = (int) ids[at];
      assertThat(clock.origin() + starts[at] * clock.tick()).isEqualTo(schedule.start(job));
      assertThat(lengths[at] * clock.tick()).isEqualTo(schedule.finish(job) - schedule.start(job));
      for (int own = 0; own < ranges[at]; own++, range++) {
        assertThat(firsts[range]).isEqualTo(schedule.processors(job).first(own));
        assertThat(firsts[range] + sizes[range] - 1).isEqualTo(schedule.processors(job).last(own));
      }
    }
  }

  @Test
  void ganttWithoutRoomKeepsTheLargestJobsAndSaysSo() throws IOException {
    Workload workload = randomJobs(2000);

    JsonNode jobs = gantt(replay(workload, "32"), 5000);

    long[] areas =
        IntStream.range(0, 2000).mapToLong(job -> area(workload, job)).sorted().toArray();
    long[] shown =
        LongStream.of(column(jobs, "id")).map(id -> area(workload, (int) id)).sorted().toArray();
    assertThat(jobs.toString()).hasSizeLessThan(5500);
    assertThat(shown).isEqualTo(Arrays.copyOfRange(areas, 2000 - shown.length, 2000));
    long share = 1000 * LongStream.of(shown).sum() / LongStream.of(areas).sum();
    assertThat(jobs.get("omission").asText())
        .contains("the largest " + shown.length + " of 2,000 jobs, with " + share / 10.0 + "%");
  }

  @ParameterizedTest
  @ValueSource(strings = {"007", "12_3", "9007199254740993", "-1"})
  void anIdThatANumberWouldChangeStaysText(String id) throws IOException {
    Workload workload = Workload.builder().add(0, 1, 1).id(5).add(0, 1, 1).id(id).build();

    JsonNode jobs = gantt(replay(workload, "2"), Long.MAX_VALUE);

    assertThat(jobs.get("ids")).extracting(JsonNode::asText).containsExactly("5", id);
  }

  @Test
  void theLongestRunStillHasTimesThatAScriptCanHold() throws IOException {
    Workload workload = Workload.builder().add(0, Time.MAX / 2 + 1, 1).add(1, 1, 1).build();
    Schedule schedule = replay(workload, "1");

    assertThat(LongStream.of(column(gantt(schedule, 1000), "start")))
        .allMatch(start -> start < 1L << 51);
    assertThat(Packed.json(new WaitCharts(schedule)::write).at("/waits/counts"))
        .hasToString("[1,1]");
  }

  @Test
  void waitsFallInClassesThatHoldTheirUpperEnd() throws IOException {
    Workload workload =
        Workload.builder()
            .add(0, HOUR, 4)
            .add(0, SECOND, 4)
            .add(0, SECOND, 3)
            .add(0, SECOND, 1)
            .build();

    JsonNode charts = Packed.json(new WaitCharts(replay(workload, "4"))::write);

    assertThat(charts.at("/waits/ends")).hasToString("[" + HOUR + "," + 4 * HOUR + "]");
    assertThat(charts.at("/waits/counts")).hasToString("[1,1,2]");
    assertThat(charts.at("/shapes/widths")).hasToString("[1,2,4]");
    assertThat(charts.at("/shapes/cells"))
        .extracting(
            cell -> cell.get("width") + ": " + cell.get("jobs") + " wait " + cell.at("/wait/mean"))
        .containsExactly("0: 1 wait 3601", "2: 2 wait 3600.5", "2: 1 wait 0");
  }

  @Test
  void anyWidthsFitInAFewClasses() {
    for (int greatest : new int[] {1, 3, 512, 513, 1 << 30, Integer.MAX_VALUE}) {
      for (int least : new int[] {1, greatest}) {
        Classes widths = Classes.ofWidths(least, greatest, 10);
        assertThat(widths.count()).isBetween(1, 10);
        assertThat(widths.of(least)).isZero();
        assertThat(widths.of(greatest)).isEqualTo(widths.count() - 1);
      }
    }
  }

  private static String pack(long[] values) {
    Column column = new Column();
    LongStream.of(values).forEach(column::add);
    return column.text();
  }

  private static long area(Workload workload, int job) {
    return workload.width(job) * workload.runtime(job);
  }

  private static JsonNode gantt(Schedule schedule, long bytes) throws IOException {
    return Packed.json(GanttJobs.within(bytes, schedule, Clock.of(schedule))::write).get("jobs");
  }

  private static JsonNode json(Steps steps) throws IOException {
    return Packed.json(json -> steps.write(json, "steps")).get("steps");
  }

  private static double mean(JsonNode steps, long end) {
    long[] starts = column(steps, "start");
    long[] peaks = column(steps, "peak");
    long[] dips = column(steps, "dip");
    double area = 0;
    for (int step = 0; step < starts.length; step++) {
      long until = step + 1 < starts.length ? starts[step + 1] : end;
      area += (peaks[step] - dips[step] / 1000.0) * (until - starts[step]);
    }
    return area / end;
  }

  /** A job's id is its index. */
  private static Workload randomJobs(int count) {
    Random random = new Random(count);
    Workload.Builder jobs = Workload.builder();
    long release = 1000 * SECOND;
    for (int job = 0; job < count; job++) {
      release += random.nextInt(20) * SECOND;
      jobs.add(release, (1 + random.nextInt(100)) * SECOND, 1 + random.nextInt(8)).id(job);
    }
    return jobs.build();
  }

  private static Schedule replay(Workload workload, String... platforms) {
    return Simulation.run(workload, Platform.parse(platforms), new FirstComeFirstServed());
  }

  private static final class FirstComeFirstServed implements Policy {
    private final Deque<Integer> queue = new ArrayDeque<>();

    @Override
    public void arrived(int job) {
      queue.add(job);
    }

    @Override
    public void decide(Simulation simulation) {
      for (int platform = 0; platform < simulation.platforms().size(); platform++) {
        while (!queue.isEmpty() && simulation.width(queue.peek()) <= simulation.free(platform)) {
          simulation.start(queue.remove(), platform);
        }
      }
    }
  }

  private static JsonNode json(Load load) throws IOException {
    return Packed.json(
            json -> {
              json.writeFieldName("load");
              load.write(json);
            })
        .get("load");
  }
}
