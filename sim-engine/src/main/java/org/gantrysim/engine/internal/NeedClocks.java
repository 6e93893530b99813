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
  private final Map<Diagnosis.Need, Ladder> ladders = new HashMap<>();
  private final Map<List<Vacancy>, Aisle> aisles = new LinkedHashMap<>();
  private final List<CauseClock> ofRules = CAUSES.stream().map(CauseClock::new).toList();
  private final int[] waiting = new int[CAUSES.size()];
  private int outageChanges;

  /** The time that has passed under each cause. */
  class CauseClock {
    private final long[] spent = new long[CAUSES.size()];
    private long since;
    private int jobs;
    WaitCause cause;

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

  final class OfNeed extends CauseClock {
    private final Diagnosis.Need need;
    private final JobDemand demand;
    private final Ladder ladder;
    private int takers;

    OfNeed(Diagnosis.Need need) {
      super(WaitCause.PROCESSORS);
      this.need = need;
      this.demand = need.demand();
      this.ladder = ladders.computeIfAbsent(need.withoutMemory(), Ladder::new);
      ladder.rungs.add(-ladder.find(this) - 1, this);
      turnTo(diagnosis.cause(need, demand));
    }

    /** Undoes {@link #take}. */
    void release() {
      if (--takers == 0) {
        byNeed.remove(need);
        ladder.remove(this);
      }
    }

    /**
     * A job that has room keeps it while none starts, and one without gets none while none ends.
     */
    WaitCause next(boolean grown, boolean shrunk) {
      if (cause == WaitCause.PRIORITY ? shrunk : grown || cause == WaitCause.OUTAGE) {
        return diagnosis.cause(need, demand);
      }
      return cause == WaitCause.PRIORITY ? cause : diagnosis.shortage(need);
    }
  }

  /**
   * The needs that differ only in memory, least first. Those with one cause stand together, so
   * bisection finds where the causes meet.
   */
  private final class Ladder {
    final Diagnosis.Need base;
    final Aisle aisle;
    final List<OfNeed> rungs = new ArrayList<>();

    Ladder(Diagnosis.Need base) {
      this.base = base;
      this.aisle =
          aisles.computeIfAbsent(
              base.options().stream().map(Diagnosis.Option::vacancy).distinct().toList(),
              Aisle::new);
      aisle.add(this);
    }

    int find(OfNeed clock) {
      return Collections.binarySearch(
          rungs, clock, Comparator.comparingLong(rung -> rung.need.memory()));
    }

    void remove(OfNeed clock) {
      rungs.remove(find(clock));
      if (rungs.isEmpty()) {
        ladders.remove(base);
        aisle.members.remove(this);
      }
    }

    void review(boolean grown, boolean shrunk) {
      int top = rungs.size() - 1;
      WaitCause lowest = rungs.get(0).next(grown, shrunk);
      WaitCause highest = top == 0 ? lowest : rungs.get(top).next(grown, shrunk);
      between(0, lowest, top, highest, grown, shrunk);
      rungs.get(0).turnTo(lowest);
      rungs.get(top).turnTo(highest);
    }

    /** Turns the clocks between two whose next causes are known, and that have not yet turned. */
    private void between(
        int low, WaitCause atLow, int high, WaitCause atHigh, boolean grown, boolean shrunk) {
      boolean same = atLow == atHigh;
      if (high - low > 1
          && !(same && rungs.get(low).cause == atLow && rungs.get(high).cause == atLow)) {
        int middle = (low + high) >>> 1;
        WaitCause there = same ? atLow : rungs.get(middle).next(grown, shrunk);
        between(low, atLow, middle, there, grown, shrunk);
        between(middle, there, high, atHigh, grown, shrunk);
        rungs.get(middle).turnTo(there);
      }
    }
  }

  /** The needs that look to the same partitions, narrowest first. */
  private static final class Aisle {
    final List<Vacancy> vacancies;
    final BitSet platforms = new BitSet();
    final List<Ladder> members = new ArrayList<>();

    /** All wider needs wait for processors. */
    long mostIdle;

    Aisle(List<Vacancy> vacancies) {
      this.vacancies = vacancies;
      vacancies.forEach(vacancy -> platforms.or(vacancy.platforms()));
    }

    void add(Ladder ladder) {
      int found =
          Collections.binarySearch(
              members, ladder, Comparator.comparingInt(other -> other.base.width()));
      members.add(found < 0 ? -found - 1 : found, ladder);
      mostIdle = idle();
    }

    long idle() {
      long most = 0;
      for (Vacancy vacancy : vacancies) {
        most = Math.max(most, vacancy.idle());
      }
      return most;
    }

    void review(boolean grown, boolean shrunk) {
      long before = mostIdle;
      mostIdle = idle();
      long widest = Math.max(before, mostIdle);
      for (int i = 0; i < members.size() && members.get(i).base.width() <= widest; i++) {
        members.get(i).review(grown, shrunk);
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

  /** The clock that always runs on one cause. */
  CauseClock of(WaitCause rule) {
    return ofRules.get(index(rule));
  }

  /** The clock of a need, which is kept up to date until all who took it have released it. */
  OfNeed take(Diagnosis.Need need) {
    OfNeed clock = byNeed.computeIfAbsent(need, OfNeed::new);
    clock.takers++;
    return clock;
  }

  /** Brings the causes up to date with the last step, before any clock is made in it. */
  void review() {
    boolean outages = outageChanges != run.state().downtime().changes();
    outageChanges = run.state().downtime().changes();
    for (Aisle aisle : aisles.values()) {
      boolean grown = outages || aisle.platforms.intersects(run.grown());
      boolean shrunk = outages || aisle.platforms.intersects(run.shrunk());
      if ((grown || shrunk) && !aisle.members.isEmpty()) {
        aisle.review(grown, shrunk);
      }
    }
  }

  /** How many jobs wait for a cause now. */
  int waiting(int cause) {
    return waiting[cause];
  }
}
