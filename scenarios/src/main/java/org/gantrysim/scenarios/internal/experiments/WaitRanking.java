package org.gantrysim.scenarios.internal.experiments;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.reports.Interval;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;

/**
 * Ranks contenders by one wait, and words the outcome. Dropping jobs shortens waits, so one that
 * loses jobs which the baseline runs never wins.
 */
final class WaitRanking {
  private static final int MOST_LOSSES = 4;

  private final List<Contender> all;
  private final Contender baseline;
  private final Figure figure;
  private final Judgement.Pairing pairing;

  /**
   * The positions of those beside the baseline that may win: clear gains first, and then from the
   * shortest wait.
   */
  private final List<Integer> ranked;

  WaitRanking(List<Contender> all, Figure figure, Judgement.Pairing pairing) {
    this.all = all;
    this.baseline = all.get(0);
    this.figure = figure;
    this.pairing = pairing;
    this.ranked =
        IntStream.range(1, all.size())
            .boxed()
            .filter(at -> !all.get(at).loss().beyondBaseline() && !Double.isNaN(gap(all.get(at))))
            .sorted(
                Comparator.comparing((Integer at) -> !gains(all.get(at)))
                    .thenComparingDouble(at -> gap(all.get(at))))
            .toList();
  }

  int best() {
    return !ranked.isEmpty() && gains(all.get(ranked.get(0))) ? ranked.get(0) : 0;
  }

  List<String> losses() {
    List<Contender> losing =
        all.stream()
            .filter(each -> each.loss().beyondBaseline())
            .sorted(Comparator.comparingDouble(each -> -each.loss().share()))
            .toList();
    List<String> sentences = new ArrayList<>();
    losing.stream()
        .limit(MOST_LOSSES)
        .forEach(each -> sentences.add(loses(each.label(), each.loss())));
    if (losing.size() > MOST_LOSSES) {
      sentences.add(
          "So do " + (losing.size() - MOST_LOSSES) + " more, which lose no more than that.");
    }
    if (baseline.loss().jobs() > 0) {
      boolean alike = all.stream().allMatch(each -> each.loss().equals(baseline.loss()));
      sentences.add(
          loses(alike && all.size() > 1 ? "Every alternative" : baseline.label(), baseline.loss()));
    }
    return sentences;
  }

  private static String loses(String subject, Contender.Loss loss) {
    return subject
        + " loses "
        + loss.work()
        + ": "
        + Phrases.count(loss.jobs(), "job")
        + " could never run.";
  }

  String finding() {
    if (all.size() == 1) {
      return "The " + figure.heading() + " is " + baseline.metrics().cell(figure).shown() + ".";
    }
    if (ranked.isEmpty()) {
      return withoutRival();
    }
    Contender first = all.get(ranked.get(0));
    if (all.size() == 2) {
      return first.label() + " " + effect(first) + "." + doubts(first);
    }
    String among = ranked.size() < all.size() - 1 ? " that keeps the baseline's jobs" : "";
    if (gains(first)) {
      return first.label()
          + " is the best"
          + among
          + ": it "
          + effect(first)
          + "."
          + doubts(first)
          + runnerUp();
    }
    Contender last = all.get(ranked.get(ranked.size() - 1));
    return "No alternative"
        + among
        + " clearly beats "
        + baseline.label()
        + ". "
        + (ranked.size() == 1 ? first.label() : "The nearest, " + first.label() + ",")
        + " "
        + effect(first)
        + "."
        + (ranked.size() > 1 && isClear(last) && gap(last) > 0
            ? " The worst, " + last.label() + ", " + effect(last) + "."
            : "");
  }

  private String withoutRival() {
    Contender only = all.get(1);
    if (Double.isNaN(gap(only))) {
      return "No alternative has runs to set beside those of " + baseline.label() + ".";
    }
    return all.size() == 2
        ? "For the jobs that remain, it " + effect(only) + "; that is no like-for-like comparison."
        : "No alternative runs all the jobs of " + baseline.label() + ", so none counts as better.";
  }

  /**
   * Such as "cuts the mean wait from 2h to 1h (-50.0%), beyond the 95% interval, for 9,000 more".
   */
  private String effect(Contender one) {
    Interval difference = one.difference().of(figure);
    String from = figure.show(baseline.metrics().of(figure).mean());
    Cell change = one.difference().changeCell(figure, baseline.metrics());
    String span =
        " the "
            + figure.heading()
            + " from "
            + from
            + " to "
            + figure.show(one.metrics().of(figure).mean())
            + (Cell.NONE.equals(change) ? "" : " (" + change.shown() + ")");
    String verdict = one.difference().verdict(figure, baseline.metrics());
    String words;
    if (isClear(one)) {
      words =
          (difference.mean() < 0 ? "cuts" : "raises")
              + span
              + (difference.hasEnds()
                  ? ", beyond the 95% interval"
                  : " in this one run, which gives no interval");
    } else if (verdict.equals("no difference")) {
      words = "leaves the " + figure.heading() + " at " + from;
    } else {
      words = "moves" + span + ", which is " + verdict;
    }
    return words + price(one) + regained(one) + fewerJobs(one);
  }

  private String price(Contender one) {
    double more = one.contents().costOver(baseline.contents());
    if (Double.isNaN(more)) {
      return baseline.contents().hasPrices() || one.contents().hasPrices()
          ? ", at an unknown cost"
          : "";
    }
    return more == 0
        ? ", at no added cost"
        : (more > 0 ? ", at an added cost of " : ", at a saving of ")
            + Contents.money(Math.abs(more));
  }

  private String regained(Contender one) {
    Contender.Loss loss = one.loss();
    if (loss.beyondBaseline()
        || loss.share() >= baseline.loss().share()
        || loss.jobs() >= baseline.loss().jobs()) {
      return "";
    }
    return loss.jobs() == 0 ? ", and loses no work" : ", and loses only " + loss.work();
  }

  /** A demand with jobs left out waits less for that reason alone. */
  private String fewerJobs(Contender one) {
    double more = one.differenceAsTraced().of(Figure.JOBS).mean();
    return more < 0 && !one.loss().beyondBaseline()
        ? ", with " + Phrases.count(Math.round(-more), "job") + " fewer"
        : "";
  }

  /** What speaks against a clear difference: the tail of the waits, or the trace as it is. */
  private String doubts(Contender one) {
    if (!isClear(one)) {
      return "";
    }
    Figure other = figure == Figure.WAIT_MEAN ? Figure.WAIT_P95 : Figure.WAIT_MEAN;
    boolean split =
        one.difference().isClear(other, baseline.metrics())
            && one.difference().of(other).mean() * gap(one) < 0;
    return (split
            ? " The "
                + other.heading()
                + " goes the other way: "
                + one.difference().signedCell(other).shown()
                + "."
            : "")
        + (one.differenceAsTraced().of(figure).mean() * gap(one) < 0
            ? " The trace as it is shows the opposite: "
                + one.differenceAsTraced().signedCell(figure).shown()
                + "."
            : "");
  }

  private String runnerUp() {
    if (ranked.size() < 2) {
      return "";
    }
    Contender next = all.get(ranked.get(1));
    Estimates behind = pairing.between(ranked.get(1), ranked.get(0));
    boolean level = !behind.isEmpty() && !behind.isClear(figure, all.get(ranked.get(0)).metrics());
    return (level
            ? " It cannot be told from " + next.label() + ", with "
            : " Next is " + next.label() + ", with ")
        + figure.show(next.metrics().of(figure).mean())
        + price(next)
        + ".";
  }

  private double gap(Contender one) {
    return one.difference().of(figure).mean();
  }

  private boolean isClear(Contender one) {
    return one.difference().isClear(figure, baseline.metrics());
  }

  private boolean gains(Contender one) {
    return isClear(one) && gap(one) < 0;
  }
}
