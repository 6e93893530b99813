package org.gantrysim.scenarios.internal.sizing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.gantrysim.engine.Platform;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.scenarios.internal.experiments.Target;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Answer;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Check;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Point;
import org.gantrysim.scenarios.internal.sizing.SizingSummary.Today;

/** A sizing in words: the answer, and what it does and does not rest on. */
public final class SizingSentences implements Wording {
  private static final int MOST_NAMED = 4;

  private final SizingSummary sizing;

  public SizingSentences(SizingSummary sizing) {
    this.sizing = sizing;
  }

  @Override
  public String question() {
    String what =
        sizing.growth() instanceof Growth.OfPlatform growth
            ? growth.unit() + "s does " + growth.platform().name() + " need"
            : sizing.existing().isEmpty() ? "processors are needed" : "processors must be added";
    return "How many " + what + " to meet " + Target.names(sizing.targets()) + "?";
  }

  @Override
  public List<String> answer() {
    List<String> sentences = new ArrayList<>(List.of(headline()));
    Answer fewest = sizing.fewest();
    Answer safe = sizing.safe();
    if (fewest != null && !fewest.equals(safe)) {
      sentences.add(fewest(fewest));
    }
    if (safe != null) {
      ceiling(safe, sentences);
    }
    Today today = sizing.today();
    if (today != null) {
      sentences.add(today.met() ? 0 : sentences.size(), today(today));
    }
    if (sizing.floor() != null) {
      sentences.add(sizing.floor().describe());
    }
    sizing.basis().account().loss().ifPresent(loss -> sentences.add(0, loss));
    return sentences;
  }

  /** The safe size, or why there is none. */
  @Override
  public String headline() {
    Answer safe = sizing.safe();
    String targets = Target.names(sizing.targets());
    if (sizing.fewest() == null) {
      return whyUnreachable();
    } else if (safe == null) {
      return "No size is safe for "
          + targets
          + ": each that was found to meet "
          + (sizing.targets().size() == 1 ? "it" : "them")
          + " has a miss not far above it.";
    }
    if (sizing.growth() instanceof Growth.OfPlatform growth && safe.processors() > 0) {
      double cost = growth.cost(safe.processors());
      return ("The safe size of " + growth.platform().name() + " for " + targets + ": ")
          + (Phrases.count(growth.total(safe.processors()), growth.unit())
              + ", which is "
              + count(safe.processors())
              + " more")
          + (Double.isNaN(cost) ? "." : ", at a cost of " + Wording.money(cost) + ".");
    }
    String size =
        Phrases.count(safe.processors(), "processor")
            + (sizing.growth().speed().compareTo(BigDecimal.ONE) == 0
                ? ""
                : " at speed " + sizing.growth().speed().toPlainString());
    if (sizing.existing().isEmpty()) {
      return "The safe size for " + targets + ": " + size + ".";
    }
    return safe.processors() == 0
        ? "Nothing need be added to " + existing() + " to meet " + targets + "."
        : "The safe size to add to " + existing() + " for " + targets + ": " + size + ".";
  }

  private String today(Today today) {
    String machine =
        "Today's machine ("
            + (sizing.existing().isEmpty()
                ? Phrases.count(today.processors(), "processor") + ", by the trace's header"
                : existing())
            + ")";
    Point point = today.point();
    if (point == null) {
      return machine
          + (sizing.growth().existing().site() == null
              ? " is too narrow for "
              : " could never run ")
          + Phrases.count(today.tooWide(), "job")
          + ".";
    }
    String verb =
        point.met() ? " already meets " : possiblyMet(point) ? " is within noise of " : " misses ";
    List<Target> named = point.met() ? sizing.targets() : missedAt(point);
    String figures = point.trial().metrics().describe(named.stream().map(Target::limited).toList());
    return machine
        + verb
        + Target.names(named)
        + " in the replay: "
        + figures
        + "."
        + (point.met() ? reallyMissed() : "");
  }

  private String reallyMissed() {
    return Grounds.reallyMissed(sizing.targets(), sizing.recorded())
        .map(but -> " " + but)
        .orElse("");
  }

  private String fewest(Answer fewest) {
    Answer safe = sizing.safe();
    List<Point> above =
        sizing.between(
            fewest.processors() + 1, safe == null ? fewest.reach() : safe.processors() - 1);
    return "The fewest is "
        + count(fewest.processors())
        + (sizing.growth() instanceof Growth.OfPlatform ? " more" : "")
        + ", but more is not always better: a target is missed at "
        + sizes(above.stream().filter(point -> !point.met()).toList())
        + ".";
  }

  /** A target that more processors make harder ends the range of sizes that will do. */
  private void ceiling(Answer safe, List<String> sentences) {
    sizing.between(safe.processors(), safe.reach()).stream()
        .filter(point -> !point.met())
        .findFirst()
        .ifPresent(
            point ->
                sentences.add(
                    "Stay below "
                        + count(point.processors())
                        + ": more processors work against "
                        + Target.names(missedAt(point))
                        + ", which is missed there."));
  }

  @Override
  public List<String> evidence() {
    List<String> sentences = new ArrayList<>();
    Answer fewest = sizing.fewest();
    Answer safe = sizing.safe();
    if (safe != null && safe.reach() > safe.processors()) {
      sentences.add(above(safe));
    }
    if (safe != null) {
      List<Point> beyond =
          sizing.between(safe.reach() + 1, Integer.MAX_VALUE).stream()
              .filter(point -> missedAt(point).stream().anyMatch(Target::easedBySize))
              .toList();
      if (!beyond.isEmpty()) {
        sentences.add("Further up, a target is missed again at " + sizes(beyond) + ".");
      }
    }
    if (fewest != null) {
      below(fewest, sentences);
      otherHistories(fewest, sentences);
    }
    return sentences;
  }

  private String above(Answer safe) {
    List<Point> window = sizing.between(safe.processors(), safe.reach());
    int sizes = sizing.sizesAbove(safe);
    String range = "from " + count(safe.processors()) + " to " + count(safe.reach()) + added();
    String outcome =
        window.stream().allMatch(Point::met) ? ", and none misses." : ", and none is too small.";
    if (window.size() == sizes) {
      return "Every size " + range + " was tried" + outcome;
    }
    int gap = 0;
    for (int at = 1; at < window.size(); at++) {
      gap = Math.max(gap, window.get(at).processors() - window.get(at - 1).processors());
    }
    return ("Of the " + Phrases.count(sizes, "size") + " " + range + ", ")
        + (Phrases.count(window.size()) + " were tried, at most " + count(gap) + " apart")
        + outcome
        + " One that was not tried still may: run the size that you choose.";
  }

  private void below(Answer fewest, List<String> sentences) {
    String size = count(fewest.processors()) + added();
    if (fewest.processors() > sizing.least()) {
      sentences.add(
          sizing.exhaustive()
              ? "Every size below " + size + " on which all jobs can run was tried, and misses."
              : "The sizes just below " + size + " miss, but not every smaller one was tried.");
    } else if (fewest.processors() > 1) {
      sentences.add(
          "With fewer than "
              + size
              + (added().isEmpty() ? ", the widest job" : ", some job")
              + " could not run.");
    }
    sizing.between(0, fewest.processors() - 1).stream()
        .filter(this::possiblyMet)
        .findFirst()
        .ifPresent(
            point ->
                sentences.add(
                    "As few as "
                        + count(point.processors())
                        + added()
                        + " may do: there the targets are within noise."));
  }

  private void otherHistories(Answer fewest, List<String> sentences) {
    Answer answer = sizing.safe() == null ? fewest : sizing.safe();
    Check check = answer.check();
    if (check == null) {
      return;
    }
    Check fewer = answer.equals(fewest) ? null : fewest.check();
    sentences.add(
        ("That is for this one history. Of " + check.replications() + " others, " + check.method())
            + (", " + check.met() + " met every target with " + size(answer))
            + (fewer == null ? "" : ", and " + fewer.met() + " with " + size(fewest))
            + "; --replications sizes for those.");
    sentences.add(
        sizing.limited().stream()
            .map(
                figure ->
                    (figure.heading() + " is " + check.metrics().cell(figure).shown())
                        + (" over them, and "
                            + answer.point().trial().original().cell(figure).shown())
                        + " on the trace as it is")
            .collect(Collectors.joining("; ", "With " + size(answer) + ", ", ".")));
  }

  private String size(Answer answer) {
    return count(answer.processors()) + (sizing.existing().isEmpty() ? "" : " added");
  }

  private String whyUnreachable() {
    List<Point> tried = sizing.tried();
    List<Target> never =
        targets(target -> tried.stream().noneMatch(point -> point.trial().metrics().meets(target)));
    return "Unreachable: of the sizes tried, from "
        + count(tried.get(0).processors())
        + " to "
        + count(tried.get(tried.size() - 1).processors())
        + added()
        + ", none meets "
        + (never.isEmpty()
            ? Target.names(sizing.targets()) + " together."
            : Target.names(never) + ".");
  }

  private boolean possiblyMet(Point point) {
    return sizing.targets().stream().allMatch(point.trial().metrics()::mayMeet);
  }

  private List<Target> missedAt(Point point) {
    return targets(target -> !point.trial().metrics().meets(target));
  }

  private List<Target> targets(Predicate<Target> wanted) {
    return sizing.targets().stream().filter(wanted).toList();
  }

  private String count(int size) {
    return sizing.growth().count(size);
  }

  /** What follows a count, where it could be taken for a platform's whole size. */
  private String added() {
    return sizing.growth() instanceof Growth.OfPlatform growth
        ? " added " + growth.unit() + "s"
        : "";
  }

  private String existing() {
    String name = sizing.growth().existing().name();
    return name != null
        ? name
        : sizing.existing().stream().map(Platform::toString).collect(Collectors.joining(" "));
  }

  /** A few sizes by name, and many by their number and range. */
  private String sizes(List<Point> points) {
    List<String> sizes = points.stream().map(point -> count(point.processors())).toList();
    return sizes.size() <= MOST_NAMED
        ? String.join(" and ", sizes)
        : (Phrases.count(sizes.size()) + " of the sizes tried")
            + (", from " + sizes.get(0) + " to " + sizes.get(sizes.size() - 1));
  }
}
