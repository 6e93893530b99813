package org.gantrysim.policies.internal.papers.platforms;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.papers.platforms.FractionalSchedule.Share;
import org.gantrysim.policies.internal.papers.platforms.Pattern.Lanes;
import org.gantrysim.policies.internal.planning.Park;

/**
 * Turns the pooled solution back into fractions of jobs, the x_j^l of Section 6.3. Jobs are poured,
 * widest first, into the earliest lanes that are wide and late enough. That always succeeds, since
 * a lane that suits one job by width suits all that follow. Within a rung, the longest jobs go to
 * the fastest platforms.
 */
final class Pouring {
  /** A smaller part of a job is the solver's noise, and stays with the rest. */
  private static final double NOISE = 1e-7;

  /**
   * The fraction of a job that runs on a platform, in a period, on a width.
   *
   * @param position how far into the platform's period it begins, as a run time at speed 1
   */
  record Piece(int job, int platform, int period, int width, double fraction, double position) {}

  /** The unused length of a band's lanes of one rung. */
  private static final class Vacancy {
    private final Band band;
    private final int lanes;
    private double length;

    Vacancy(Band band, int lanes) {
      this.band = band;
      this.lanes = lanes;
      this.length = lanes * band.length();
    }

    Piece piece(int job, int width, double fraction) {
      double position = band.position() + band.length() - length / lanes;
      return new Piece(job, band.platform(), band.period(), width, fraction, position);
    }
  }

  private final PooledInstance pooled;
  private final List<Deque<Vacancy>> byPeriod = new ArrayList<>();
  private final List<Piece> pieces = new ArrayList<>();

  private Pouring(PooledInstance pooled) {
    this.pooled = pooled;
    for (int period = 0; period < pooled.periods().count(); period++) {
      byPeriod.add(new ArrayDeque<>());
    }
  }

  static List<Piece> pieces(FractionalSchedule schedule) {
    PooledInstance pooled = schedule.pooled();
    Pouring pouring = new Pouring(pooled);
    List<List<Vacancy>> byRung = vacancies(schedule);
    List<Share> shares = schedule.shares();
    int[] longestFirst =
        Orders.descending(
            Orders.identity(shares.size()),
            i -> Orders.key(pooled.length(shares.get(i).job(), shares.get(i).rung())));
    int opened = byRung.size();
    for (int i : Orders.descending(longestFirst, i -> shares.get(i).rung())) {
      while (opened > shares.get(i).rung()) {
        pouring.open(byRung.get(--opened));
      }
      pouring.pour(shares.get(i));
    }
    return pouring.pieces;
  }

  private static List<List<Vacancy>> vacancies(FractionalSchedule schedule) {
    List<List<Vacancy>> byRung = new ArrayList<>();
    for (int rung = 0; rung < schedule.pooled().ladder().count(); rung++) {
      byRung.add(new ArrayList<>());
    }
    Park park = schedule.pooled().instance().park();
    List<Band> bands = Band.of(schedule);
    bands.sort(Comparator.comparing(band -> park.platform(band.platform()).speed().negate()));
    for (Band band : bands) {
      for (Lanes lanes : band.lanes()) {
        byRung.get(lanes.rung()).add(new Vacancy(band, lanes.count()));
      }
    }
    return byRung;
  }

  /** Puts a rung's lanes, in their order, before what is left of the wider ones. */
  private void open(List<Vacancy> vacancies) {
    for (int i = vacancies.size() - 1; i >= 0; i--) {
      byPeriod.get(vacancies.get(i).band.period()).push(vacancies.get(i));
    }
  }

  private void pour(Share share) {
    int job = share.job();
    int width = pooled.allowed().curves().fastest(job, pooled.ladder().width(share.rung()));
    double length = pooled.length(job, share.rung());
    double left = share.fraction();
    int before = pieces.size();
    for (int period = pooled.periods().of(job); period < byPeriod.size() && left > 0; period++) {
      Deque<Vacancy> vacancies = byPeriod.get(period);
      while (left > 0 && !vacancies.isEmpty()) {
        Vacancy vacancy = vacancies.getFirst();
        double room = vacancy.length / length;
        double taken = room >= left - NOISE ? left : room > NOISE ? room : 0;
        if (taken > 0) {
          pieces.add(vacancy.piece(job, width, taken));
        }
        left -= taken;
        vacancy.length -= taken * length;
        if (left > 0) {
          vacancies.pop();
        }
      }
    }
    if (left > 0) {
      // What the solver's tolerance left uncovered joins the job's last piece, or goes last.
      Piece last =
          pieces.size() > before
              ? pieces.remove(pieces.size() - 1)
              : new Piece(job, fastestFitting(width), pooled.periods().last(), width, 0, 0);
      pieces.add(
          new Piece(job, last.platform, last.period, width, last.fraction + left, last.position));
    }
  }

  private int fastestFitting(int width) {
    Park park = pooled.instance().park();
    return park.platforms().indexOf(park.fastestFitting(width));
  }
}
