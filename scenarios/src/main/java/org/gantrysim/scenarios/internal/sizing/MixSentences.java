package org.gantrysim.scenarios.internal.sizing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.MixSummary.Mix;

/** The nodes to buy, in words. */
public record MixSentences(MixSummary search) implements Wording {
  private List<Target> targets() {
    return search.grounds().targets();
  }

  @Override
  public String question() {
    String platforms =
        search.platforms().stream()
            .map(growth -> growth.platform().name())
            .collect(Collectors.joining(" and "));
    return search.hasBudget()
        ? ("What is best to add to " + platforms + " for at most " + Wording.money(search.budget()))
            + (targets().isEmpty() ? "?" : ", to meet " + Target.names(targets()) + "?")
        : "What is the cheapest addition to "
            + platforms
            + " that meets "
            + Target.names(targets())
            + "?";
  }

  @Override
  public String headline() {
    Mix answer = search.answer();
    if (answer == null) {
      return ("Unreachable: of the "
              + Phrases.count(search.tried().size())
              + " mixes tried, up to ")
          + search.tried().get(search.tried().size() - 1).describe()
          + (", none meets "
              + Target.names(targets())
              + (targets().size() > 1 ? " together." : "."));
    }
    String figures = answer.trial().metrics().describe(search.grounds().limited());
    List<Target> missed = answer.trial().metrics().missed(targets());
    if (!targets().isEmpty() && !answer.trial().met()) {
      return (Wording.money(search.budget()) + " is not enough")
          + (missed.isEmpty() ? " to run every job" : " for " + Target.names(missed))
          + (": the best is to buy " + priced(answer) + ", which gives " + figures + ".");
    } else if (answer.cost() == 0) {
      return (search.hasBudget()
              ? "Buy nothing: no mix within the budget beats today's "
              : "Buy nothing: today's machine already gives ")
          + (figures + ".");
    }
    return "Buy " + priced(answer) + ": that gives " + figures + ".";
  }

  private static String priced(Mix mix) {
    return mix.describe() + (mix.cost() == 0 ? "" : " for " + Wording.money(mix.cost()));
  }

  @Override
  public List<String> answer() {
    List<String> sentences = new ArrayList<>(List.of(headline()));
    Mix answer = search.answer();
    Mix safe = search.safe();
    Mix cheapest = search.cheapest();
    if (answer != null && answer.cost() > 0) {
      sentences.add(
          answer.purchases().stream()
              .map(each -> each.platform() + " has " + Phrases.count(each.total(), each.unit()))
              .collect(Collectors.joining(" and ", "Then ", ".")));
    }
    if (safe != null && !safe.equals(answer)) {
      sentences.add("Just to meet the targets, it is enough to buy " + priced(safe) + ".");
    }
    if (cheapest != null && !cheapest.equals(safe)) {
      sentences.add(
          ("The cheapest that meets the targets is to buy " + priced(cheapest))
              + ", but more is not always better: a step above it misses"
              + (safe == null ? ", and no mix was found to be safe." : "."));
    }
    if (!search.today().equals(answer)) {
      sentences.add(today());
    }
    return search.grounds().around(sentences, search.today().trial());
  }

  private String today() {
    Trial today = search.today().trial();
    if (today.metrics().total().isEmpty()) {
      return "Today's machine can run none of the jobs.";
    }
    return ("Today's machine gives " + today.metrics().describe(search.grounds().limited()))
        + (today.unfit() == 0
            ? "."
            : ", and could never run " + Phrases.count(today.unfit(), "job") + ".");
  }

  @Override
  public List<String> evidence() {
    List<String> sentences = new ArrayList<>();
    String steps =
        search.platforms().stream()
            .map(
                growth ->
                    Phrases.count(growth.step(), growth.platform().name() + " " + growth.unit()))
            .collect(Collectors.joining(" and ", ", in steps of ", ""));
    String count = "; the search tried " + Phrases.count(search.tried().size()) + " in all.";
    if (search.hasBudget()) {
      sentences.add(
          "The best mix runs the most work, and then "
              + (targets().isEmpty()
                  ? "has the shortest mean wait"
                  : "takes the least share of its tightest target's limit")
              + "; of equals, it is the cheapest.");
    }
    String scope = search.hasBudget() ? "within the budget" : "that costs less";
    if (search.exhaustive()) {
      sentences.add("Every mix " + scope + " was tried" + steps + count);
    } else if (search.answer() != null) {
      sentences.add(
          ("Not every mix " + scope + " was tried" + steps + count)
              + " One that it left out may be better; a larger --step leaves fewer.");
    }
    if (search.safe() != null) {
      sentences.add(
          ("Waits can rise with size, so buying " + search.safe().describe() + " was also tried")
              + " with one more step of each platform, and of all; none of those is too small.");
    }
    search.grounds().otherHistories().ifPresent(sentences::add);
    return sentences;
  }
}
