package org.gantrysim.reports.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gantrysim.engine.Allocation;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;

/** What jobs hold of a platform. Memory is in MiB. */
public enum Resource {
  PROCESSORS,
  MEMORY,
  GPUS;

  /** How much a platform has; 0 where it is not scheduled. */
  public long capacity(Platform platform) {
    return among(platform, platform.processors());
  }

  /** How much goes with some of a platform's processors, which fill whole nodes. */
  public long among(Platform platform, int processors) {
    Node node = platform.node();
    return switch (this) {
      case PROCESSORS -> processors;
      case MEMORY -> node == null ? 0 : node.memory() * (processors / node.cpus());
      case GPUS -> node == null ? 0 : (long) node.gpus() * (processors / node.cpus());
    };
  }

  /** How much a job holds on one platform. */
  public long held(Schedule schedule, int job, int platform) {
    return capacity(schedule.platforms().get(platform)) == 0
        ? 0
        : held(schedule, job, own -> own == platform);
  }

  /** How much a job holds on all platforms that schedule it. */
  public long held(Schedule schedule, int job) {
    return this == PROCESSORS
        ? schedule.width(job)
        : held(schedule, job, own -> capacity(schedule.platforms().get(own)) > 0);
  }

  private long held(Schedule schedule, int job, IntPredicate platforms) {
    Allocation nodes = schedule.allocation(job);
    long held = 0;
    for (int i = 0; i < nodes.size(); i++) {
      if (platforms.test(schedule.site().platformOf(nodes.node(i)))) {
        held +=
            switch (this) {
              case PROCESSORS -> nodes.processors(i);
              case MEMORY -> nodes.memoryShare(schedule.workload().memory(job));
              case GPUS -> nodes.gpuShare(i, schedule.workload().gpus(job));
            };
      }
    }
    return held;
  }

  /** For each platform, the jobs that hold any of its processors, in order of release. */
  public static int[][] holders(Schedule schedule) {
    IntStream.Builder[] holders = new IntStream.Builder[schedule.platforms().size()];
    Arrays.setAll(holders, platform -> IntStream.builder());
    int[] last = new int[holders.length];
    Arrays.fill(last, -1);
    for (int job = 0; job < schedule.workload().size(); job++) {
      Allocation nodes = schedule.allocation(job);
      for (int i = 0; i < nodes.size(); i++) {
        int platform = schedule.site().platformOf(nodes.node(i));
        if (last[platform] != job) {
          holders[platform].add(job);
          last[platform] = job;
        }
      }
    }
    return Arrays.stream(holders).map(jobs -> jobs.build().toArray()).toArray(int[][]::new);
  }
}
