package org.gantrysim.scenarios.internal.experiments;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Estimates;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Recorded;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.sites.SiteDescription;
import org.gantrysim.scenarios.internal.sites.SiteFit;
import org.jspecify.annotations.Nullable;

/**
 * What an answer opens with, in sentences for someone who decides. Labels in them are as they were
 * typed, so a terminal or a page must still make them safe.
 *
 * @param losses the work that alternatives can never run, a sentence each
 * @param finding which alternative waits least, by how much, how surely and at what cost
 * @param trust how well the model gives the recorded waits
 * @param figure the wait by which alternatives are ranked
 * @param best the position of the alternative that clearly waits less than the baseline, and least,
 *     without losing jobs that the baseline runs; or 0, the baseline's
 */
public record Judgement(
    String question, List<String> losses, String finding, String trust, Figure figure, int best) {

  /** The difference of one contender from another, by position; {@code NONE} if it is unknown. */
  @FunctionalInterface
  public interface Pairing {
    Estimates between(int one, int other);
  }

  /**
   * Weighs contenders, of which the first is the baseline.
   *
   * @param shown the figures in the tables: the first wait among them ranks, or else the mean wait
   */
  public static Judgement of(
      String question,
      List<Contender> contenders,
      List<Figure> shown,
      Pairing pairing,
      String trust) {
    return by(rankedBy(shown), question, contenders, pairing, trust);
  }

  /** The same by any figure of which less is better. */
  public static Judgement by(
      Figure figure, String question, List<Contender> contenders, Pairing pairing, String trust) {
    WaitRanking ranking = new WaitRanking(contenders, figure, pairing);
    return new Judgement(
        question, ranking.losses(), ranking.finding(), trust, figure, ranking.best());
  }

  public static Figure rankedBy(List<Figure> shown) {
    return shown.stream()
        .filter(figure -> figure.path().startsWith("wait."))
        .findFirst()
        .orElse(Figure.WAIT_MEAN);
  }

  /**
   * How far the model can be trusted.
   *
   * @param machine the baseline's
   * @param recorded the replay on the trace's own machine; null if there is none to judge by
   */
  public static String trust(Machine machine, @Nullable Recorded recorded) {
    SiteFile site = machine.site();
    SiteFit fit = site == null ? null : SiteDescription.of(site).fit();
    if (fit != null) {
      return "The site is "
          + fit.describe()
          + "."
          + switch (fit.verdict()) {
            case "good" -> "";
            case "rough" -> " Trust the direction of a change more than its size.";
            default -> " Do not decide on these figures alone.";
          }
          + (recorded == null ? "" : recorded.doubt().map(doubt -> " " + doubt).orElse(""));
    }
    if (recorded == null) {
      return "Unchecked: there are no recorded waits to hold the model against.";
    }
    String replay =
        recorded.setting()
            + " gives a mean wait of "
            + Phrases.duration(recorded.replayed().mean())
            + " where the trace records "
            + Phrases.duration(recorded.waiting().mean())
            + (recorded.waiting().mean() > 0
                ? " ("
                    + Phrases.fixed(recorded.meanRatio(), 2)
                    + " x, weekly error "
                    + Phrases.fixed(recorded.weeklyError(), 2)
                    + ")"
                : "");
    return recorded.doubt().isPresent()
        ? "The model is far from the recorded waits: "
            + replay
            + ". Do not rely on the level of waits; gantry calibrate may bring it closer."
        : "The model is near the recorded waits on average: " + replay + ".";
  }

  /** The work lost, and then the finding. */
  public String answer() {
    return Stream.concat(losses.stream(), Stream.of(finding)).collect(Collectors.joining(" "));
  }

  /** Three lines for a terminal. */
  public String toText() {
    return Stream.of("Question: " + question, "Answer:   " + answer(), "Trust:    " + trust)
        .map(line -> SafeText.forTerminal(line) + "\n")
        .collect(Collectors.joining());
  }

  /** The fields {@code question}, {@code answer} and {@code trust}. */
  public void write(JsonGenerator json) throws IOException {
    json.writeStringField("question", question);
    json.writeStringField("answer", answer());
    json.writeStringField("trust", trust);
  }
}
