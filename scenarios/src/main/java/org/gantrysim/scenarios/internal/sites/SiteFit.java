package org.gantrysim.scenarios.internal.sites;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * How well a calibrated site gave the waits of the trace that it was fitted to.
 *
 * @param verdict one of {@link #VERDICTS}
 * @param zone in which the trace was read, if it has dates
 * @param unexplained the faults that the rules leave, for each job
 * @param rulesRatio the mean wait over the recorded one, without the holds
 * @param heldShare the part of the replayed wait that is holds
 */
public record SiteFit(
    String verdict,
    String trace,
    @Nullable String zone,
    double meanRatio,
    double rulesRatio,
    double weeklyError,
    double heldShare,
    double unexplained) {
  public static final List<String> VERDICTS = List.of("good", "rough", "poor");

  private static final double LEAST_LOOSENESS = 0.15;

  static SiteFit read(SiteField block) {
    return new SiteFit(
        block.text("verdict").orElse("poor").toLowerCase(Locale.ROOT),
        block.text("trace").orElse("its trace"),
        block.text("timezone").orElse(null),
        figure(block, "mean-ratio"),
        figure(block, "mean-ratio-without-holds"),
        figure(block, "weekly-error"),
        figure(block, "held-share"),
        figure(block, "unexplained-share"));
  }

  /** The factor by which an answer may be off at least, by what the fit missed. */
  public double looseness() {
    return 1
        + DoubleStream.of(LEAST_LOOSENESS, weeklyError, unexplained)
            .filter(Double::isFinite)
            .max()
            .orElseThrow();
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
    if (zone != null) {
      block.put("timezone", zone);
    }
    put(block, "mean-ratio", meanRatio);
    put(block, "mean-ratio-without-holds", rulesRatio);
    put(block, "weekly-error", weeklyError);
    put(block, "held-share", heldShare);
    put(block, "unexplained-share", unexplained);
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
