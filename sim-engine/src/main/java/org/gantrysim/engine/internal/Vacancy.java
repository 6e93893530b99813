package org.gantrysim.engine.internal;

import java.util.BitSet;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.WaitCause;
import org.jspecify.annotations.Nullable;

/**
 * What is free and up in one partition, or in a site without partitions, as a schedule is retraced.
 */
final class Vacancy {
  private static final long PLENTY = Long.MAX_VALUE;

  private final Retrace run;
  private final @Nullable Partition partition;
  private final @Nullable String reservation;
  private final BitSet platforms = new BitSet();
  private long countedAt = -1;
  private long idle;
  private long processors;
  private long gpus;
  private long memory;

  /** As the jobs of a reservation see it, or all others. */
  Vacancy(Retrace run, @Nullable Partition partition, @Nullable String reservation) {
    this.run = run;
    this.partition = partition;
    this.reservation = reservation;
    if (partition == null) {
      platforms.set(0, run.site().platforms().size());
    } else {
      partition.platforms().forEach(name -> platforms.set(run.site().platformNamed(name)));
    }
  }

  @Nullable Partition partition() {
    return partition;
  }

  BitSet platforms() {
    return platforms;
  }

  /** The idle processors, whether or not they are up. */
  long idle() {
    count();
    return idle;
  }

  /** The first resource of which too little is free, or else fragmentation. */
  WaitCause shortage(int width, int wantedGpus, long wantedMemory) {
    count();
    if (processors < width) {
      return WaitCause.PROCESSORS;
    }
    if (gpus < wantedGpus) {
      return WaitCause.GPUS;
    }
    return memory < wantedMemory ? WaitCause.MEMORY : WaitCause.FRAGMENTATION;
  }

  /** The free GPUs or MiB where they are the cause, and else the free processors. */
  long free(WaitCause cause) {
    count();
    return cause == WaitCause.GPUS ? gpus : cause == WaitCause.MEMORY ? memory : processors;
  }

  private void count() {
    if (countedAt == run.now()) {
      return;
    }
    countedAt = run.now();
    idle = 0;
    processors = 0;
    gpus = 0;
    memory = 0;
    Capacity capacity = run.state().capacity();
    boolean scheduled = true;
    for (int index = platforms.nextSetBit(0); index >= 0; index = platforms.nextSetBit(index + 1)) {
      Platform platform = run.site().platforms().get(index);
      Node node = platform.node();
      idle += capacity.onPlatform(index);
      scheduled &= node != null && node.memory() > 0;
      if (node == null) {
        processors += capacity.poolOffer(index, countedAt, countedAt);
      } else {
        processors += capacity.onPlatform(index);
        gpus += (long) platform.nodes() * node.gpus() - run.usedGpus(index);
        memory += platform.nodes() * node.memory() - run.usedMemory(index);
      }
    }
    BitSet down = run.state().downtime().closed(countedAt, countedAt, reservation);
    for (int node = down.nextSetBit(0); node >= 0; node = down.nextSetBit(node + 1)) {
      if (platforms.get(capacity.platformOf(node))) {
        processors -= capacity.processors(node);
        gpus -= capacity.gpus(node);
        memory -= scheduled ? capacity.memory(node) : 0;
      }
    }
    memory = scheduled ? memory : PLENTY;
  }
}
