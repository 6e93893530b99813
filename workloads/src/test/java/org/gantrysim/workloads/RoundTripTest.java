package org.gantrysim.workloads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.gantrysim.workloads.Traces.column;
import static org.gantrysim.workloads.Traces.ids;
import static org.gantrysim.workloads.Traces.jobs;
import static org.gantrysim.workloads.Traces.read;
import static org.gantrysim.workloads.Traces.users;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.workloads.internal.cleaning.CleanTrace;
import org.gantrysim.workloads.internal.formats.TraceWriter;

class RoundTripTest {
  private static final List<String> LABELS =
      List.of(
          "7",
          "007",
          "ann",
          "a,b",
          "a;b",
          "say \"x\"",
          "=1+1",
          "'=x",
          "'x",
          "-1",
          "@a",
          "zoë",
          "表示",
          "two words",
          "#1",
          "12_3",
          "1.5");
  private static final List<String> CURVES =
      List.of("linear", "amdahl:0.05", "power:0.8", "downey:8 0.5");

  private static Workload draw(long seed, boolean named) {
    Random random = new Random(seed);
    Workload.Builder jobs = Workload.builder();
    for (int job = random.nextInt(30); job >= 0; job--) {
      long runtime = 1 + time(random);
      jobs.add(time(random), runtime, runtime + time(random), 1 + random.nextInt(5000))
          .recordedWait(random.nextBoolean() ? time(random) : -1);
      if (named) {
        jobs.id(pick(LABELS, random) + "." + job)
            .user(pick(LABELS, random))
            .partition(pick(LABELS, random));
      } else {
        jobs.id(Math.abs(random.nextLong() % 10_000_000_000L)).user(random.nextInt(9));
      }
      if (named && random.nextBoolean()) {
        jobs.speedUp(SpeedUp.parse(pick(CURVES, random)));
      }
    }
    return jobs.build();
  }

  /** Whole seconds, milliseconds and microseconds alike, so that 1.234 occurs. */
  private static long time(Random random) {
    return random.nextInt(20_000)
        * List.of(1L, 1000L, Time.SECOND, Time.HOUR).get(random.nextInt(4));
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> details(Trace trace) {
    Workload jobs = trace.workload();
    return column(
        trace,
        job ->
            jobs.user(job)
                + "/"
                + jobs.partition(job)
                + "/"
                + jobs.speedUp(job)
                + "/"
                + jobs.recordedWait(job));
  }

  @Property(tries = 150, seed = "1")
  void csvKeepsEverything(@ForAll long seed) throws IOException {
    Trace before = Trace.of(draw(seed, true), "drawn");
    StringWriter text = new StringWriter();
    writer(before, 0).csv(text);
    Trace after = read(text.toString());
    assertThat(jobs(after)).isEqualTo(jobs(before));
    assertThat(details(after)).isEqualTo(details(before));
    assertThat(after.adjusted()).isEmpty();
  }

  @Property(tries = 150, seed = "2")
  void swfKeepsJobsWithNumbersForNames(@ForAll long seed) throws IOException {
    Trace before = Trace.of(draw(seed, false), "drawn");
    StringWriter text = new StringWriter();
    TraceWriter writer = writer(before, 5000);
    writer.swf(text);
    Trace after = read(Archives.GZIP.pack(text.toString().getBytes(UTF_8)));
    assertThat(jobs(after)).isEqualTo(jobs(before));
    assertThat(details(after)).isEqualTo(details(before));
    assertThat(after.processors()).hasValue(5000);
    assertThat(writer.notes()).isEmpty();
  }

  @Property(tries = 100, seed = "3")
  void batsimKeepsJobsAndUsers(@ForAll long seed, @ForAll boolean five) throws IOException {
    Trace before = Trace.of(draw(seed, true), "drawn");
    StringWriter text = new StringWriter();
    writer(before, 5000).batsim(text, five ? 5 : 4);
    Trace after = read(text.toString());
    assertThat(jobs(after)).isEqualTo(jobs(before));
    assertThat(users(after)).isEqualTo(users(before));
  }

  @Example
  void swfNumbersWhatHasNamesAndSaysSo() throws IOException {
    Trace before =
        read(
            "id,release,runtime,width,user,partition,speedup\n8_1,0,5,1,bo,gpu,linear\n8_2,0,5,1,al,gpu,\n9,0,5,1,bo,,\n");
    StringWriter text = new StringWriter();
    TraceWriter writer = writer(before, 0);
    writer.swf(text);
    Trace after = read(text.toString());
    assertThat(ids(after)).containsExactly("1", "2", "3");
    assertThat(users(after)).containsExactly("1", "2", "1");
    assertThat(text.toString()).contains("; Partition: 1 gpu\n");
    assertThat(writer.notes()).hasSize(4);
  }

  private static TraceWriter writer(Trace trace, int processors) {
    return new TraceWriter(CleanTrace.of(trace.workload(), "t"), processors);
  }
}
