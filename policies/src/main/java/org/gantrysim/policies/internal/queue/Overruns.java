package org.gantrysim.policies.internal.queue;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.internal.TimeHeap;

/**
 * The running jobs that are expected to end before their estimates. One that has outlived its
 * prediction gets a longer one at the next decision.
 */
final class Overruns {
  /** Hears that a job is expected to go on until a later time. */
  interface Listener {
    void extended(int job, long end);
  }

  private record Expected(Platform pace, long prediction, long end) {}

  private final Simulation simulation;
  private final Ranking ranking;
  private final Map<Integer, Expected> running = new HashMap<>();
  private final TimeHeap ends = new TimeHeap();

  Overruns(Simulation simulation, Ranking ranking) {
    this.simulation = simulation;
    this.ranking = ranking;
  }

  /** Expects a job to take so long at speed 1, and returns when it would end. */
  long expect(int job, Platform pace, long prediction) {
    long end = simulation.startOf(job) + pace.duration(prediction);
    running.put(job, new Expected(pace, prediction, end));
    if (prediction < simulation.estimate(job)) {
      ends.add(end, job);
    }
    return end;
  }

  /** Forgets a job, and returns when it was expected to end. */
  long finished(int job) {
    return Objects.requireNonNull(running.remove(job)).end;
  }

  /** Tells whether any job has outlived its prediction. */
  boolean correct(Listener listener) {
    boolean any = false;
    while (ends.firstTime() <= simulation.now()) {
      int job = ends.remove();
      Expected old = running.get(job);
      if (old != null) {
        long end = expect(job, old.pace, ranking.corrected(job, old.prediction));
        if (end > simulation.now()) {
          listener.extended(job, end);
        }
        any = true;
      }
    }
    return any;
  }
}
