package org.gantrysim.scenarios.internal.sizing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.HeadroomSummary.Load;
import org.gantrysim.scenarios.internal.sizing.HeadroomSummary.Outlook;

/** The headroom, in words. */
public record HeadroomSentences(HeadroomSummary search) implements Wording {
  private List<Target> targets() {
    return search.grounds().targets();
  }

  @Override
  public String question() {
    Outlook outlook = search.outlook();
    return outlook == null
        ? "How much more load can the machine take, and still meet " + Target.names(targets()) + "?"
        : "If the load grows by "
            + percent(outlook.rate())
            + " a year, how long does the machine meet "
            + Target.names(targets())
            + "?";
  }

  @Override
  public String headline() {
    Load answer = search.answer();
    if (answer == null) {
      return ("Unreachable: of the loads tried, from " + range(search.tried()) + ", none meets ")
          + (Target.names(targets()) + (targets().size() > 1 ? " together." : "."));
    } else if (search.firstMiss().isEmpty()) {
      return "No limit was found: the targets are still met at "
          + answer.factor()
          + " times the load.";
    }
    BigDecimal more = answer.factor().subtract(BigDecimal.ONE);
    String load = " (load " + answer.factor() + ")";
    if (more.signum() < 0) {
      return "There is no headroom: the targets fail already, and need "
          + percent(more.negate())
          + " less load"
          + load
          + ".";
    } else if (more.signum() == 0) {
      return "There is no headroom: the targets are met today, and fail with 1% more load.";
    }
    return "The machine can take " + percent(more) + " more load" + load + lasting() + ".";
  }

  private String lasting() {
    Outlook outlook = search.outlook();
    if (outlook == null || search.yearsLeft().isEmpty()) {
      return "";
    }
    double years = search.yearsLeft().getAsDouble();
    String time =
        years >= 2
            ? Phrases.fixed(years, 1) + " years"
            : years * 12 >= 2
                ? Phrases.count(Math.round(years * 12), "month")
                : Phrases.count((long) (years * 365), "day");
    return (": at " + percent(outlook.rate()) + " a year, the targets fail ")
        + search.failureDate().map(day -> "around " + day + ", ").orElse("")
        + (time + " after the trace's end");
  }

  private static String percent(BigDecimal share) {
    return share.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  private static String range(List<Load> loads) {
    return loads.get(0).factor() + " to " + loads.get(loads.size() - 1).factor();
  }

  @Override
  public List<String> answer() {
    List<String> sentences = new ArrayList<>(List.of(headline()));
    Load answer = search.answer();
    Load largest = search.largest();
    if (answer != null && !answer.equals(search.today())) {
      sentences.add("That load gives " + figures(answer) + ".");
    }
    search
        .firstMiss()
        .filter(miss -> !miss.equals(search.today()))
        .ifPresent(miss -> sentences.add("At " + miss.factor() + ", " + missed(miss) + "."));
    if (largest != null && !largest.equals(search.safe())) {
      sentences.add(
          ("The largest load that meets the targets is " + largest.factor())
              + ", but less is not always better: some below it miss.");
    }
    Load today = search.today();
    sentences.add(
        today.trial().met()
            ? "Today's load gives " + figures(today) + "."
            : "At today's load, " + missed(today) + ".");
    return search.grounds().around(sentences, today.trial());
  }

  private String figures(Load load) {
    return load.trial().metrics().describe(search.grounds().limited());
  }

  private String missed(Load load) {
    List<Target> missed = load.trial().metrics().missed(targets());
    return (Target.names(missed) + (missed.size() > 1 ? " fail" : " fails") + ", with ")
        + load.trial().metrics().describe(missed.stream().map(Target::limited).toList());
  }

  @Override
  public List<String> evidence() {
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "A load divides the gaps between releases, as --load does: the same jobs come sooner.");
    String tried =
        Phrases.count(search.tried().size(), "load") + " were tried, from " + range(search.tried());
    Load safe = search.safe();
    if (safe == null || safe.equals(search.tried().get(0))) {
      sentences.add(tried + ".");
    } else {
      List<Load> below = search.tried().subList(0, search.tried().indexOf(safe) + 1);
      BigDecimal gap =
          IntStream.range(1, below.size())
              .mapToObj(at -> below.get(at).factor().subtract(below.get(at - 1).factor()))
              .max(Comparator.naturalOrder())
              .orElseThrow();
      sentences.add(
          tried
              + "; those up to "
              + safe.factor()
              + " are at most "
              + gap
              + " apart, and none is too much.");
    }
    search.grounds().otherHistories().ifPresent(sentences::add);
    return sentences;
  }
}
