package org.gantrysim.scenarios.internal.sites;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Phrases;

/**
 * How well a calibrated site gave the waits of the trace that it was fitted to.
 *
 * @param verdict one of {@link #VERDICTS}
 * @param rulesRatio the mean wait over the recorded one, without the holds
 * @param heldShare the part of the replayed wait that is holds
 */
public record SiteFit(
    String verdict,
    String trace,
    double meanRatio,
    double rulesRatio,
    double weeklyError,
    double heldShare) {
  public static final List<String> VERDICTS = List.of("good", "rough", "poor");

  static SiteFit read(SiteField block) {
    return new SiteFit(
        block.text("verdict").orElse("poor").toLowerCase(Locale.ROOT),
        block.text("trace").orElse("its trace"),
        figure(block, "mean-ratio"),
        figure(block, "mean-ratio-without-holds"),
        figure(block, "weekly-error"),
        figure(block, "held-share"));
  }

  public boolean isGood() {
    return verdict.equals("good");
  }

  /** Such as "a rough fit to kth.swf (mean wait 0.89 x the recorded, ...)". */
  public String describe() {
    List<String> figures = new ArrayList<>();
    if (!Double.isNaN(meanRatio)) {
      figures.add("mean wait " + Phrases.fixed(meanRatio, 2) + " x the recorded");
    }
    if (!Double.isNaN(weeklyError)) {
      figures.add("weekly error " + Phrases.fixed(weeklyError, 2));
    }
    if (!Double.isNaN(heldShare)) {
      figures.add(Phrases.fixed(100 * heldShare, 0) + "% of waiting is unexplained holds");
    }
    return "a "
        + verdict
        + " fit to "
        + SafeText.forTerminal(trace)
        + (figures.isEmpty() ? "" : " (" + String.join(", ", figures) + ")");
  }

  /** The block of a site file. */
  public Map<String, Object> tree() {
    Map<String, Object> block = new LinkedHashMap<>();
    block.put("verdict", verdict);
    block.put("trace", trace);
    put(block, "mean-ratio", meanRatio);
    put(block, "mean-ratio-without-holds", rulesRatio);
    put(block, "weekly-error", weeklyError);
    put(block, "held-share", heldShare);
    return block;
  }

  private static void put(Map<String, Object> block, String key, double figure) {
    if (Double.isFinite(figure)) {
      block.put(key, Phrases.fixed(figure, 3));
    }
  }

  private static double figure(SiteField block, String key) {
    return block.amount(key).map(BigDecimal::doubleValue).orElse(Double.NaN);
  }
}
