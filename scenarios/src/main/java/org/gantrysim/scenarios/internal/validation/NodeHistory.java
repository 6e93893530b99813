package org.gantrysim.scenarios.internal.validation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.jspecify.annotations.Nullable;

/** One node, or one pool, as time passes: the jobs on it, and its outages. */
final class NodeHistory {
  /** An outage, and the processors that it takes here. */
  private record Down(Outage outage, int processors) {
    boolean covers(long time) {
      return outage.from() <= time && time < outage.to();
    }

    boolean admits(@Nullable String reservation) {
      return reservation != null && reservation.equals(outage.reservation());
    }
  }

  private final String name;
  private final int size;
  private final @Nullable Node node;

  /** Those that are not over, by their beginnings. */
  private final Deque<Down> outages = new ArrayDeque<>();

  private final NavigableMap<Long, Long> processorsByEstimatedFinish = new TreeMap<>();
  private final long origin;
  private long now;
  private double downTime;
  private long processors;
  private long memory;
  private long gpus;
  private int wholeJobs;

  NodeHistory(String name, Platform platform, long origin) {
    this.name = SafeText.quote(name);
    this.node = platform.node();
    this.size = node == null ? platform.processors() : node.cpus();
    this.origin = origin;
  }

  /** Adds an outage that begins no earlier than the others. A node is always taken whole. */
  void add(Outage outage) {
    outages.add(new Down(outage, node == null && outage.count() > 0 ? outage.count() : size));
  }

  /** The processors x microseconds that were down and held by no job, from the origin on. */
  double downTimeUntil(long end) {
    advanceTo(end);
    return downTime;
  }

  private void advanceTo(long time) {
    while (now < time) {
      long next = time;
      for (Down down : outages) {
        long change = down.outage.from() > now ? down.outage.from() : down.outage.to();
        next = change > now ? Math.min(next, change) : next;
        if (down.outage.from() > now) {
          break;
        }
      }
      downTime +=
          (double) Math.min(downAt(now, false, null), size - processors)
              * Math.max(next - Math.max(now, origin), 0);
      now = next;
      while (!outages.isEmpty() && outages.getFirst().outage.to() <= now) {
        outages.removeFirst();
      }
    }
  }

  private long downAt(long time, boolean onlyPlanned, @Nullable String reservation) {
    return outages.stream()
        .takeWhile(down -> down.outage.from() <= time)
        .filter(down -> down.covers(time) && (down.outage.planned() || !onlyPlanned))
        .filter(down -> !down.admits(reservation))
        .mapToLong(Down::processors)
        .sum();
  }

  void start(Run run, Berth.Share share, @Nullable String reservation, Consumer<String> faults) {
    advanceTo(run.start());
    if (processors > 0 && (wholeJobs > 0 || isWhole(run))) {
      faults.accept("shares " + name + ", which a job of a whole-node partition must have alone");
    }
    count(run, share, 1);
    if (node != null) {
      checkRoom(processors, size, "processors", faults);
      checkRoom(memory, node.memory(), "MiB of memory", faults);
      checkRoom(gpus, node.gpus(), "GPUs", faults);
    }
    long down = downAt(now, false, reservation);
    if (down > 0 && processors > size - down) {
      faults.accept("takes processors of " + name + " during an outage");
    } else {
      checkPlanned(run, reservation, faults);
    }
  }

  private void checkRoom(long held, long there, String what, Consumer<String> faults) {
    if (held > there) {
      faults.accept("brings " + held + " of " + there + " " + what + " into use on " + name);
    }
  }

  private void checkPlanned(Run run, @Nullable String reservation, Consumer<String> faults) {
    for (Down down : outages) {
      long from = down.outage.from();
      if (from >= run.estimatedFinish()) {
        return;
      }
      if (from > now && down.outage.planned() && !down.admits(reservation)) {
        long crossing =
            processorsByEstimatedFinish.tailMap(from, false).values().stream()
                .mapToLong(Long::longValue)
                .sum();
        if (crossing > size - downAt(from, true, reservation)) {
          faults.accept(
              "is estimated to run into the planned outage of "
                  + name
                  + " at "
                  + Time.seconds(from));
          return;
        }
      }
    }
  }

  void finish(Run run, Berth.Share share) {
    advanceTo(run.finish());
    count(run, share, -1);
  }

  private void count(Run run, Berth.Share share, long sign) {
    processors += sign * share.processors();
    memory += sign * share.memory();
    gpus += sign * share.gpus();
    wholeJobs += isWhole(run) ? (int) sign : 0;
    processorsByEstimatedFinish.merge(run.estimatedFinish(), sign * share.processors(), Long::sum);
    processorsByEstimatedFinish.remove(run.estimatedFinish(), 0L);
  }

  private boolean isWhole(Run run) {
    Partition partition = run.berth().partition();
    return node != null && partition != null && partition.wholeNodes();
  }
}
