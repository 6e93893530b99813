package org.gantrysim.bench.jmh;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.policies.LowerBounds;
import org.gantrysim.policies.Policies;
import org.gantrysim.reports.RunStatistics;
import org.gantrysim.workloads.Trace;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The stages of a replay of a real log, once the JVM is warm: what each run of a study costs. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class ReplayBenchmark {
  /** A log of the reference data, read and replayed once. */
  @State(Scope.Benchmark)
  public static class Log {
    @Param("KTH-SP2")
    public String log;

    Path file;
    Trace trace;
    Schedule schedule;

    @Setup
    public void prepare() {
      file = SharedData.path("swf/" + log + ".swf.gz");
      trace = Trace.read(file);
      schedule = Simulation.run(trace.workload(), trace.platforms(), Policies.create("easy"));
    }
  }

  /** A policy, and a load that decides how deep its queue gets. */
  @State(Scope.Benchmark)
  public static class Run {
    @Param({"fcfs", "list", "easy", "easy:backfill-order=shortest", "conservative"})
    public String policy;

    @Param({"1", "1.4"})
    public String load;

    Trace trace;
    List<Platform> platforms;

    @Setup
    public void prepare(Log log) {
      trace = log.trace.atLoad(new BigDecimal(load));
      platforms = trace.platforms();
    }
  }

  @Benchmark
  public Trace read(Log log) {
    return Trace.read(log.file);
  }

  @Benchmark
  public Schedule simulate(Run run) {
    return Simulation.run(run.trace.workload(), run.platforms, Policies.create(run.policy));
  }

  @Benchmark
  public RunStatistics statistics(Log log) {
    return RunStatistics.of(log.schedule);
  }

  @Benchmark
  public long lowerBound(Log log) {
    return LowerBounds.makespan(log.schedule);
  }
}
