package org.gantrysim.policies.internal.planning.batches;

import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.DeclaresForesight;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.engine.internal.SiteState;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.Planner;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.planning.batches.PlannerProvider.Trait;
import org.jspecify.annotations.Nullable;

/**
 * Runs a planner as a policy: it plans the waiting jobs, and plans again when that batch has
 * finished (Shmoys, Wein and Williamson). Planning ahead is one batch of all jobs.
 */
final class BatchPolicy implements Policy, DeclaresForesight {
  private final Planner planner;
  private final PlannerSettings settings;
  private final Set<Trait> traits;
  private final boolean estimated;
  private final boolean named;
  private final Ledger ledger;
  private @Nullable Instance run;
  private @Nullable Timetable timetable;

  /** The jobs that wait for the next batch; those from {@code examined} on have just arrived. */
  private int[] waiting = {};

  private int waitingCount;
  private int examined;

  BatchPolicy(
      Planner planner,
      PlannerSettings settings,
      Set<Trait> traits,
      boolean estimated,
      Ledger ledger) {
    this.planner = planner;
    this.settings = settings;
    this.traits = traits;
    this.estimated = estimated;
    this.ledger = ledger;
    this.named =
        settings.contiguous()
            || traits.contains(Trait.NAMES_PROCESSORS)
            || (settings.pure() && traits.contains(Trait.PACKS_STRIPS));
  }

  @Override
  public void begin(Simulation simulation) {
    requirePools(simulation);
    Instance real = Instance.of(simulation.foresight(), simulation.platforms());
    Instance seen = traits.contains(Trait.MOLDS) ? real : real.rigid();
    Instance whole = estimated ? seen.estimated() : seen;
    requireRoomInTime(whole);
    planner.check(whole);
    ledger.begin(real, whole);
    run = whole;
    timetable = new Timetable(simulation, whole, named, estimated);
    waiting = Orders.identity(whole.size());
    waitingCount = settings.ahead() ? waiting.length : 0;
  }

  @Override
  public void arrived(int job) {
    if (!settings.ahead()) {
      waiting[waitingCount++] = job;
    }
  }

  @Override
  public void finished(int job) {
    Objects.requireNonNull(timetable).finished(job);
  }

  @Override
  public void decide(Simulation simulation) {
    Timetable table = Objects.requireNonNull(timetable);
    if (table.isEmpty() && waitingCount > 0) {
      int[] jobs = Arrays.copyOf(waiting, waitingCount);
      waitingCount = 0;
      table.enter(plan(jobs, simulation.now() - simulation.release(0)), jobs);
    } else if (!settings.pure() && ledger.allowsGapFilling()) {
      int kept = examined;
      for (int i = examined; i < waitingCount; i++) {
        if (!table.fillGap(waiting[i])) {
          waiting[kept++] = waiting[i];
        }
      }
      waitingCount = kept;
    }
    examined = waitingCount;
    table.startDueJobs();
  }

  @Override
  public Findings findings() {
    return ledger.findings();
  }

  private Plan plan(int[] jobs, long delay) {
    Instance whole = Objects.requireNonNull(run);
    Outcome outcome = planner.plan(whole.subset(jobs, delay));
    if (named && !outcome.plan().isContiguous()) {
      outcome = outcome.withPlan(Compaction.makeContiguous(outcome.plan()));
    }
    if (!settings.pure()) {
      outcome = outcome.withPlan(Compaction.compact(outcome.plan(), named));
    }
    ledger.record(outcome.certified(), whole.release(jobs[0]));
    return outcome.plan();
  }

  /** With every job in a row within the limit, planners can add durations without checking. */
  private static void requireRoomInTime(Instance whole) {
    long end = whole.release(whole.size() - 1);
    for (int job = 0; job < whole.size(); job++) {
      end = Time.add(end, whole.park().slowestFitting(1).duration(whole.runtime(job)));
    }
  }

  private static void requirePools(Simulation simulation) {
    if (simulation.hasOnlyPools()) {
      return;
    }
    throw new InputException(
        "a planner models only pools with speeds, not this site's "
            + SiteState.of(simulation).beyondPools()
            + "; use a queue policy such as easy, or give pools with --platform");
  }
}
