package org.gantrysim.engine.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.WaitCause;

/**
 * A clock for each need that waiting jobs have, which runs on the cause that applies to it. A
 * change of cause costs the same for one job as for thousands, and needs that are too wide for what
 * is idle are not looked at.
 */
final class NeedClocks {
  static final List<WaitCause> CAUSES = List.of(WaitCause.values());

  private final Retrace run;
  private final Diagnosis diagnosis;
  private final Map<Diagnosis.Need, OfNeed> byNeed = new HashMap<>();
  private final Map<List<Vacancy>, Aisle> aisles = new LinkedHashMap<>();
  private final List<CauseClock> ofRules = CAUSES.stream().map(CauseClock::new).toList();
  private final int[] waiting = new int[CAUSES.size()];
  private int outageChanges;

  /** The time that has passed under each cause. */
  class CauseClock {
    private final long[] spent = new long[CAUSES.size()];
    private long since;
    WaitCause cause;
    int jobs;

    CauseClock(WaitCause cause) {
      this.cause = cause;
    }

    /** Adds its reading, times a sign, to a sum for each cause. */
    void read(long[] sums, int sign) {
      for (int index = 0; index < spent.length; index++) {
        sums[index] += sign * spent[index];
      }
      sums[index(cause)] += sign * (run.now() - since);
    }

    /** Counts jobs that come, or with a negative number, go. */
    void count(int more) {
      jobs += more;
      waiting[index(cause)] += more;
    }

    void turnTo(WaitCause next) {
      if (next != cause) {
        spent[index(cause)] += run.now() - since;
        since = run.now();
        waiting[index(cause)] -= jobs;
        waiting[index(next)] += jobs;
        cause = next;
      }
    }
  }

  private final class OfNeed extends CauseClock {
    final Diagnosis.Need need;
    final JobDemand demand;
    final Aisle aisle;

    OfNeed(Diagnosis.Need need) {
      super(WaitCause.PROCESSORS);
      this.need = need;
      this.demand = need.demand();
      this.aisle =
          aisles.computeIfAbsent(
              need.options().stream().map(Diagnosis.Option::vacancy).distinct().toList(),
              Aisle::new);
      aisle.add(this);
      turnTo(diagnosis.cause(need, demand));
    }

    @Override
    void count(int more) {
      super.count(more);
      if (jobs == 0) {
        byNeed.remove(need);
        aisle.needs.remove(this);
      }
    }
  }

  /** The needs that look to the same partitions, narrowest first. */
  private final class Aisle {
    final List<Vacancy> vacancies;
    final BitSet platforms = new BitSet();
    final List<OfNeed> needs = new ArrayList<>();

    /** All wider needs wait for processors. */
    long mostIdle;

    Aisle(List<Vacancy> vacancies) {
      this.vacancies = vacancies;
      vacancies.forEach(vacancy -> platforms.or(vacancy.platforms()));
    }

    void add(OfNeed clock) {
      int found =
          Collections.binarySearch(
              needs, clock, Comparator.comparingInt(other -> other.need.width()));
      needs.add(found < 0 ? -found - 1 : found, clock);
      mostIdle = idle();
    }

    long idle() {
      long most = 0;
      for (Vacancy vacancy : vacancies) {
        most = Math.max(most, vacancy.idle());
      }
      return most;
    }

    /**
     * A job that has room keeps it while none starts, and one without gets none while none ends.
     */
    void review(boolean grown, boolean shrunk) {
      long before = mostIdle;
      mostIdle = idle();
      long widest = Math.max(before, mostIdle);
      for (int i = 0; i < needs.size() && needs.get(i).need.width() <= widest; i++) {
        OfNeed clock = needs.get(i);
        if (clock.cause == WaitCause.PRIORITY ? shrunk : grown || clock.cause == WaitCause.OUTAGE) {
          clock.turnTo(diagnosis.cause(clock.need, clock.demand));
        } else if (clock.cause != WaitCause.PRIORITY) {
          clock.turnTo(diagnosis.shortage(clock.need));
        }
      }
    }
  }

  NeedClocks(Retrace run, Diagnosis diagnosis) {
    this.run = run;
    this.diagnosis = diagnosis;
  }

  @SuppressWarnings("EnumOrdinal")
  static int index(WaitCause cause) {
    return cause.ordinal();
  }

  /** The clock for a job now. The caller must count a job on it. */
  CauseClock of(JobDemand job, List<List<Diagnosis.Option>> options) {
    WaitCause rule = diagnosis.rule(job);
    return rule != null
        ? ofRules.get(index(rule))
        : byNeed.computeIfAbsent(diagnosis.need(job, options), OfNeed::new);
  }

  /** Brings the causes up to date with the last step, before any clock is made in it. */
  void review() {
    boolean outages = outageChanges != run.state().downtime().changes();
    outageChanges = run.state().downtime().changes();
    for (Aisle aisle : aisles.values()) {
      boolean grown = outages || aisle.platforms.intersects(run.grown());
      boolean shrunk = outages || aisle.platforms.intersects(run.shrunk());
      if ((grown || shrunk) && !aisle.needs.isEmpty()) {
        aisle.review(grown, shrunk);
      }
    }
  }

  /** How many jobs wait for a cause now. */
  int waiting(int cause) {
    return waiting[cause];
  }
}
