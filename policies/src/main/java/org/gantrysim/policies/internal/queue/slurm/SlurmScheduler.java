package org.gantrysim.policies.internal.queue.slurm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.Ticket;
import org.jspecify.annotations.Nullable;

/**
 * When Slurm's two schedulers run. Within one instant, nodes are freed, then jobs join, then the
 * main pass runs, and then the backfill cycle. While no waiting job fits what is free, neither can
 * start one, so the timers sleep until the next event.
 */
final class SlurmScheduler implements Policy {
  private static final long NEVER = Long.MAX_VALUE;

  private final Simulation simulation;
  private final SlurmQueue queue;
  private final MainPass mainPass;
  private final BackfillCycle backfill;
  private final long phase;
  private final boolean plain;
  private final long passInterval;
  private final long backfillInterval;
  private final long batchDelay;
  private final boolean defers;

  /** The jobs that have ended, whose nodes are freed a second later. */
  private record Ending(long freed, NodeTable.@Nullable Running job) {}

  private final ArrayDeque<Ending> endings = new ArrayDeque<>();
  private long askedPass = NEVER;
  private long lastAskedPass = Long.MIN_VALUE;
  private boolean passNow;
  private long wake = NEVER;
  private int siteChanges;

  /**
   * Begins a run.
   *
   * @param phase of all timers
   * @param plain whether to run every pass and cycle in full, as a check on the shortcuts
   */
  SlurmScheduler(Simulation simulation, SlurmSettings settings, long phase, boolean plain) {
    this.simulation = simulation;
    this.phase = phase;
    this.plain = plain;
    queue = new SlurmQueue(simulation, settings, phase);
    mainPass = new MainPass(settings, queue);
    backfill = new BackfillCycle(settings, queue);
    passInterval = settings.interval("sched_interval", 60);
    boolean builtin =
        settings.choice("SchedulerType", "sched/backfill", "sched/builtin").equals("sched/builtin");
    long interval =
        settings.text("bf_interval").equals("-1") ? 0 : settings.interval("bf_interval", 30);
    backfillInterval = builtin ? 0 : interval;
    batchDelay = settings.seconds("batch_sched_delay", 3);
    defers = settings.isOn("defer");
  }

  @Override
  public void finished(int job) {
    endings.add(new Ending(simulation.now() + Time.SECOND, queue.finished(job)));
  }

  @Override
  public void arrived(int job) {
    Ticket ticket = queue.state.ticket(job);
    queue.join(ticket);
    if (ticket.submit() < ticket.release()) {
      passNow = true;
    } else {
      askForPass();
    }
  }

  private void askForPass() {
    long now = simulation.now();
    long lastPeriodic = next(passInterval, now - 1) - passInterval;
    askedPass =
        Math.min(
            askedPass,
            Math.max(now + Time.SECOND, Math.max(lastAskedPass, lastPeriodic) + batchDelay));
  }

  @Override
  public void decide(Simulation unused) {
    long now = simulation.now();
    freeNodes(now);
    if (siteChanges != queue.state.changes()) {
      siteChanges = queue.state.changes();
      queue.noteMoreRoom();
      passNow = true;
    }
    if (askedPass <= now) {
      passNow = true;
      lastAskedPass = now;
      askedPass = NEVER;
    }
    boolean periodic = next(passInterval, now - 1) == now;
    if ((passNow || periodic) && prepare()) {
      mainPass.run(last(), periodic);
      queue.tidy();
    }
    passNow = false;
    if (next(backfillInterval, now - 1) == now && prepare()) {
      backfill.run(last(), !plain);
      queue.tidy();
    }
    long next = Math.min(askedPass, endings.isEmpty() ? NEVER : endings.element().freed);
    if (plain ? !queue.entries.isEmpty() : queue.lastThatMayFit() >= 0) {
      next = Math.min(next, Math.min(next(passInterval, now), next(backfillInterval, now)));
    }
    if (next != wake && next != NEVER) {
      simulation.wakeAt(next);
    }
    wake = next;
  }

  private void freeNodes(long now) {
    while (!endings.isEmpty() && endings.element().freed <= now) {
      NodeTable.Running job = endings.remove().job;
      if (job != null) {
        queue.table.remove(job);
      }
      if (defers) {
        askForPass();
      } else {
        passNow = true;
      }
    }
  }

  /** Tells whether a pass or a cycle could start anything, and readies the queue if so. */
  private boolean prepare() {
    if (!plain && queue.lastThatMayFit() < 0) {
      return false;
    }
    queue.prepare();
    return true;
  }

  /** No entry after the last that fits can change a start. */
  private int last() {
    return plain ? queue.entries.size() - 1 : queue.lastThatMayFit();
  }

  /** A timer's first tick after a time. */
  private long next(long interval, long after) {
    return interval == 0 ? NEVER : after + interval - Math.floorMod(after - phase, interval);
  }

  @Override
  public Findings findings() {
    List<String> notes = new ArrayList<>(queue.review.notes());
    if (queue.priorities().usesFairShare()) {
      notes.add(
          "Usage from before the trace is unknown, so fair share begins with none; --warmup leaves the beginning out of the figures.");
    }
    return new Findings(null, 0, null, false, notes);
  }
}
