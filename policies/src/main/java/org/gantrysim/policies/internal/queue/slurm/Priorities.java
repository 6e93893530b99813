package org.gantrysim.policies.internal.queue.slurm;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.gantrysim.engine.Allocation;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.Ticket;
import org.jspecify.annotations.Nullable;

/**
 * Slurm's priorities. Under priority/basic, jobs go by submission. Under priority/multifactor, a
 * job's is worked out when it joins and again every PriorityCalcPeriod, and is frozen in between.
 */
final class Priorities {
  /** A requeued job is eligible this long after its new submission, and keeps its place. */
  private static final long REQUEUE_DELAY = 120;

  private static final long BASIC = 4_294_901_759L;

  /** The parts of a job's priority that never change, and who pays for it. */
  static final class Standing {
    double fixed;
    FairShare.@Nullable Association payer;
    double billing;
    long start;
    long pricedAt;
  }

  private final boolean multifactor;
  private final FairShare fairShare;
  private final long period;
  private final long mostAge;
  private final long requeueDelay;
  private final double ageWeight;
  private final double shareWeight;
  private final boolean agesFromSubmit;
  private final boolean onlyRises;
  private final String resetPeriod;
  private final FixedFactors factors;
  private final Map<Long, Long> firstSubmits = new HashMap<>();

  /** The end of the last period, and that for which the waiting jobs were last priced. */
  private long lastPeriod;

  private long priced;

  Priorities(Site site, SlurmSettings settings, long now, long phase) {
    multifactor = settings.isMultifactor();
    fairShare = new FairShare(settings);
    period = settings.minutes("PriorityCalcPeriod", 5);
    if (period < Time.MINUTE) {
      throw settings.refusal("PriorityCalcPeriod", "a minute or more");
    }
    mostAge = settings.minutes("PriorityMaxAge", 7 * 1440);
    requeueDelay = settings.seconds("requeue_delay", REQUEUE_DELAY);
    ageWeight = settings.number("PriorityWeightAge", 0);
    shareWeight = settings.number("PriorityWeightFairshare", 0);
    agesFromSubmit = settings.lists("PriorityFlags", "ACCRUE_ALWAYS");
    onlyRises = settings.lists("PriorityFlags", "INCR_ONLY");
    resetPeriod =
        settings.choice(
            "PriorityUsageResetPeriod",
            "none",
            "now",
            "daily",
            "weekly",
            "monthly",
            "quarterly",
            "yearly");
    factors = new FixedFactors(site, settings, fairShare.highestPriority());
    lastPeriod = now - 1 - Math.floorMod(now - 1 - phase, period);
    priced = lastPeriod;
  }

  boolean usesFairShare() {
    return multifactor && shareWeight > 0;
  }

  /** The number that Slurm would show, which bf_min_prio_reserve is held against. */
  long shown(QueueEntry entry) {
    return multifactor ? entry.priority : BASIC;
  }

  void submit(QueueEntry entry, long now) {
    Ticket job = entry.ticket;
    if (multifactor) {
      FairShare.Association payer = fairShare.member(job.account(), job.user());
      entry.standing.payer = payer;
      entry.standing.fixed = factors.of(entry, payer.priority);
      entry.standing.pricedAt = now;
      entry.priority = priority(entry, payer, now);
    } else if (entry.number > 0 && job.runs()) {
      Long first = firstSubmits.put(entry.number, entry.submit);
      long delay = job.release() - job.submit() - requeueDelay;
      if (first != null && entry.task < 0 && delay >= 0 && delay <= Time.SECOND) {
        entry.submit = first;
        firstSubmits.put(entry.number, first);
      }
    }
  }

  private long priority(QueueEntry entry, FairShare.Association payer, long time) {
    long age =
        Math.max(time - (agesFromSubmit ? entry.ticket.submit() : entry.ticket.release()), 0);
    double aged = age >= mostAge ? 1 : age / (double) mostAge;
    return Math.max(
        (long)
            (entry.standing.fixed
                + ageWeight * aged
                + (shareWeight > 0 ? shareWeight * fairShare.factor(payer) : 0)),
        1);
  }

  /**
   * Ends the periods up to a time. Only the last matters to waiting jobs, unless priorities only
   * rise.
   */
  void advanceTo(long time, List<QueueEntry> waiting) {
    while (multifactor && time - lastPeriod >= period) {
      long reset = nextReset();
      long periods =
          onlyRises && !waiting.isEmpty()
              ? 1
              : Math.max((Math.min(time, reset - 1) - lastPeriod) / period, 1);
      lastPeriod += periods * period;
      if (lastPeriod >= reset) {
        fairShare.resetUsage();
      }
      if (usesFairShare()) {
        fairShare.advance(periods, period);
      }
      if (onlyRises && refresh(waiting)) {
        waiting.sort(QueueEntry.ORDER);
      }
    }
  }

  /** Usage is zeroed at midnight, on a Sunday or on the first of a month. */
  private long nextReset() {
    if (resetPeriod.startsWith("no")) {
      return Long.MAX_VALUE;
    }
    LocalDate day = LocalDate.ofEpochDay(Math.floorDiv(lastPeriod, Time.DAY));
    int months = resetPeriod.equals("monthly") ? 1 : resetPeriod.equals("quarterly") ? 3 : 12;
    LocalDate next =
        switch (resetPeriod) {
          case "daily" -> day.plusDays(1);
          case "weekly" -> day.plusDays(7L - day.getDayOfWeek().getValue() % 7);
          default ->
              day.withDayOfMonth(1).plusMonths((long) months - (day.getMonthValue() - 1) % months);
        };
    return next.toEpochDay() * Time.DAY;
  }

  /** Prices the waiting jobs for the last period, and tells whether they had not been. */
  boolean refresh(List<QueueEntry> waiting) {
    if (priced == lastPeriod) {
      return false;
    }
    priced = lastPeriod;
    for (QueueEntry entry : waiting) {
      if (entry.standing.pricedAt < lastPeriod) {
        long fresh = priority(entry, Objects.requireNonNull(entry.standing.payer), lastPeriod);
        entry.priority = onlyRises ? Math.max(entry.priority, fresh) : fresh;
      }
    }
    return true;
  }

  void started(QueueEntry entry, Allocation allocation, long now) {
    Standing job = entry.standing;
    if (job.payer != null && usesFairShare()) {
      job.billing = factors.billing(entry, allocation);
      job.start = now;
      fairShare.started(job.payer, job.billing, lastPeriod + period - now, period);
    }
  }

  void finished(QueueEntry entry, long now) {
    Standing job = entry.standing;
    if (job.payer != null && usesFairShare()) {
      long since = Math.max(job.start, lastPeriod);
      fairShare.finished(job.payer, job.billing, now - since, lastPeriod + period - since, period);
    }
  }
}
