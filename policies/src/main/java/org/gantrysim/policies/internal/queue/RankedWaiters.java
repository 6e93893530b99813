package org.gantrysim.policies.internal.queue;

import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.gantrysim.engine.Simulation;
import org.jspecify.annotations.Nullable;

/**
 * Waiting jobs under a {@link Ranking}. Jobs pass by their predictions; but a head that starves
 * must not be delayed by a wrong one, so it is passed by the estimates alone.
 */
final class RankedWaiters implements Waiters {
  /** A job's request in each of the three views; often they are one. */
  private static final class Entry {
    private final Request queued;
    private final Request passer;
    private @Nullable Request cautious;
    private boolean started;

    Entry(Request queued, Request passer) {
      this.queued = queued;
      this.passer = passer;
    }
  }

  private final Simulation simulation;
  private final Ranking ranking;
  private final Parts parts;
  private final Lookup queue;
  private final Lookup candidates;

  /**
   * The candidates by their estimates. It is filled when a head starves, and dropped when none has
   * for long.
   */
  private @Nullable Lookup cautious;

  private int startsSinceCaution;

  /** By job, in order of arrival. */
  private final Map<Integer, Entry> entries = new LinkedHashMap<>();

  /** Those that do not starve yet, in the same order. Jobs that have started linger. */
  private final ArrayDeque<Entry> fresh = new ArrayDeque<>();

  RankedWaiters(Simulation simulation, Ranking ranking) {
    this.simulation = simulation;
    this.ranking = ranking;
    this.parts = ranking.parts;
    queue = lookup(parts.order());
    candidates = parts.passing() == null ? queue : lookup(parts.passingOrder());
  }

  private Lookup lookup(Parts.Sorting sorting) {
    return sorting.changes()
        ? new ShiftingJobs(simulation, ranking, sorting)
        : new WaitingJobs(sorting.order());
  }

  @Override
  public void arrived(int job) {
    Request request = ranking.arrived(job);
    Entry entry = new Entry(request, ranking.passer(request));
    entries.put(job, entry);
    queue.add(request);
    if (candidates != queue) {
      candidates.add(entry.passer);
    }
    if (parts.patience() != Parts.NEVER) {
      fresh.add(entry);
    }
    addCautious(entry);
  }

  @Override
  public void finished(int job) {
    ranking.finished(job);
  }

  @Override
  public boolean refresh() {
    boolean changed = false;
    while (nextStarvation() <= simulation.now()) {
      Entry entry = fresh.remove();
      queue.remove(entry.queued);
      entry.queued.starved = true;
      queue.add(entry.queued);
      if (candidates == queue) {
        removeCautious(entry);
        addCautious(entry);
      }
      changed = true;
    }
    return changed;
  }

  @Override
  public void rest() {
    ranking.wakeAt(nextStarvation());
  }

  private long nextStarvation() {
    while (!fresh.isEmpty() && fresh.element().started) {
      fresh.remove();
    }
    return fresh.isEmpty() ? Long.MAX_VALUE : ranking.starvesAt(fresh.element().queued.job);
  }

  @Override
  public @Nullable Request first() {
    return queue.first();
  }

  @Override
  public @Nullable Request firstFitting(
      Request head, int anyWidth, int shortWidth, long shortTime) {
    if (!head.starved || parts.predictor() == null) {
      return candidates.firstFitting(anyWidth, shortWidth, shortTime);
    }
    startsSinceCaution = 0;
    Lookup byEstimates = cautious;
    if (byEstimates == null) {
      byEstimates = lookup(parts.passingOrder());
      cautious = byEstimates;
      entries.values().forEach(this::addCautious);
    }
    return byEstimates.firstFitting(anyWidth, shortWidth, shortTime);
  }

  @Override
  public void started(Request request) {
    Entry entry = Objects.requireNonNull(entries.remove(request.job));
    entry.started = true;
    queue.remove(entry.queued);
    if (candidates != queue) {
      candidates.remove(entry.passer);
    }
    removeCautious(entry);
    cautious = ++startsSinceCaution > entries.size() ? null : cautious;
    ranking.started(request.job);
  }

  @Override
  public long planned(Request request) {
    return ranking.planned(request);
  }

  private void addCautious(Entry entry) {
    if (cautious != null) {
      entry.cautious =
          new Request(entry.passer, entry.passer.width, simulation.estimate(entry.passer.job));
      cautious.add(entry.cautious);
    }
  }

  private void removeCautious(Entry entry) {
    if (cautious != null) {
      cautious.remove(Objects.requireNonNull(entry.cautious));
    }
  }
}
