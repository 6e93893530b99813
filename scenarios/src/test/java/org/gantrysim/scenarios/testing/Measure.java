package org.gantrysim.scenarios.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.policies.Policies;

/** Timings that benchmarks and tests share: of a replay in this JVM, and of whole processes. */
public final class Measure {
  private static final String LAUNCHER =
      System.getenv()
          .getOrDefault("GANTRY_LAUNCHER", SharedData.root().resolve("gantry").toString());
  private static boolean launched;

  private Measure() {}

  /** A replay and its wall time. */
  public record Replay(Schedule schedule, double seconds) {
    public double ratio(long optimum) {
      return schedule.makespan() / (double) optimum;
    }

    public boolean proven() {
      Findings.Guarantee guarantee = schedule.findings().guarantee();
      return guarantee != null && guarantee.proven();
    }
  }

  /** Plans and replays in this JVM. */
  public static Replay replay(Workload jobs, List<Platform> platforms, String policy) {
    long began = System.nanoTime();
    Schedule schedule = Simulation.run(jobs, platforms, Policies.create(policy));
    return new Replay(schedule, (System.nanoTime() - began) / 1e9);
  }

  /** A folder for generated inputs, which is kept between runs. */
  public static Path scratch() throws IOException {
    return Files.createDirectories(SharedData.root().resolve("target/bench"));
  }

  /** The launcher with these arguments; {@code heap} is as for -Xmx, or empty for the default. */
  public static ProcessBuilder gantry(String heap, Object... arguments) {
    launchOnce();
    List<String> command = new ArrayList<>(List.of(LAUNCHER));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    ProcessBuilder process = new ProcessBuilder(command);
    process.environment().putAll(heap.isEmpty() ? Map.of() : Map.of("JAVA_OPTS", "-Xmx" + heap));
    return process;
  }

  /** The first start builds Gantry and its class-data archive, which no timing should include. */
  private static void launchOnce() {
    if (!launched) {
      try {
        seconds(new ProcessBuilder(LAUNCHER, "--version"));
      } catch (IOException | InterruptedException e) {
        throw new IllegalStateException("cannot start " + LAUNCHER, e);
      }
      launched = true;
    }
  }

  /** The wall time of one process, which must succeed. Output not sent elsewhere is dropped. */
  public static double seconds(ProcessBuilder process) throws IOException, InterruptedException {
    Path errors = scratch().resolve("errors.txt");
    if (process.redirectOutput() == ProcessBuilder.Redirect.PIPE) {
      process.redirectOutput(ProcessBuilder.Redirect.DISCARD);
    }
    long began = System.nanoTime();
    int status = process.redirectError(errors.toFile()).start().waitFor();
    if (status != 0) {
      throw new IOException(
          process.command() + " ended with " + status + ": " + Files.readString(errors));
    }
    return (System.nanoTime() - began) / 1e9;
  }

  /** The median wall time of each process, run in turns so that all see the same machine. */
  public static double[] sideBySide(int rounds, ProcessBuilder... processes)
      throws IOException, InterruptedException {
    double[][] times = new double[processes.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < processes.length; i++) {
        times[i][round] = seconds(processes[i]);
      }
    }
    return Arrays.stream(times).mapToDouble(Measure::median).toArray();
  }

  public static double median(double... values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** The C reference, built with -O2, reading the trace on standard input. */
  public static ProcessBuilder reference(String policy, int processors, Path trace)
      throws IOException, InterruptedException {
    Path program = scratch().resolve("reference");
    if (!Files.exists(program)) {
      String source = SharedData.root().resolve("bench/tools/reference.c").toString();
      seconds(new ProcessBuilder("cc", "-O2", "-o", program.toString(), source));
    }
    return new ProcessBuilder(program.toString(), policy, String.valueOf(processors))
        .redirectInput(trace.toFile());
  }
}
