package org.gantrysim.scenarios.internal.experiments;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.gantrysim.engine.Site;
import org.gantrysim.reports.SlowdownThreshold;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.reports.internal.Trust;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.sites.SiteDescription;
import org.gantrysim.scenarios.internal.sites.SiteFit;
import org.gantrysim.scenarios.internal.sites.SiteHolds;
import org.gantrysim.workloads.Trace;
import org.jspecify.annotations.Nullable;

/**
 * The range of an answer from a site whose fit is not good. What the rules do not explain may
 * vanish with a change, or stay in full: so the run is repeated with no holds, and with a hold for
 * every job that was passed over. The range also takes in the answer divided by the fit's own mean
 * ratio, and is at least as wide as the fit is loose.
 */
public final class Bracket {
  private static final List<Figure> USUAL = List.of(Figure.WAIT_MEAN, Figure.WAIT_P95);

  private Bracket() {}

  /**
   * Null for a site that is not calibrated.
   *
   * @param policy null if it cannot run again, which leaves the ratios alone
   * @param more figures beside the mean and the 95th percentile of the wait
   */
  public static @Nullable Trust of(
      @Nullable SiteFile file,
      Trace trace,
      @Nullable NamedPolicy policy,
      Warmup warmup,
      ToDoubleFunction<Figure> answer,
      List<Figure> more) {
    return of(file, trace, policy, warmup, SlowdownThreshold.DEFAULT, answer, more);
  }

  /** The same, where the answer has any slowdown threshold. */
  public static @Nullable Trust of(
      @Nullable SiteFile file,
      Trace trace,
      @Nullable NamedPolicy policy,
      Warmup warmup,
      SlowdownThreshold threshold,
      ToDoubleFunction<Figure> answer,
      List<Figure> more) {
    SiteDescription site = file == null ? null : SiteDescription.of(file);
    SiteFit fit = site == null ? null : site.fit();
    if (site == null || fit == null) {
      return null;
    }
    List<ToDoubleFunction<Figure>> answers = new ArrayList<>(List.of(answer));
    answers.add(scaled(answer, fit.looseness()));
    answers.add(scaled(answer, 1 / fit.looseness()));
    SiteHolds holds = site.holds();
    boolean hasHolds = holds != null && holds.table().concerns(trace.workload());
    String use = holds == null || !hasHolds ? "none" : holds.use();
    if (!use.equals("all")) {
      answers.add(scaled(answer, use.equals("none") ? fit.rulesRatio() : fit.meanRatio()));
    }
    if (policy == null) {
      answers.add(scaled(answer, use.equals("none") ? 1 : fit.meanRatio() / fit.rulesRatio()));
    } else if (hasHolds && !fit.isGood()) {
      for (String other : List.of("none", "all")) {
        Site changed = site.set(List.of("holds.use=" + other)).on(trace);
        Trace fitted = trace.fit(changed);
        Statistics total =
            RunOutcome.of(fitted, policy.replay(fitted, changed), warmup, threshold).total();
        answers.add(figure -> figure.of(total));
      }
    }
    List<Trust.Range> ranges =
        Stream.concat(USUAL.stream(), more.stream())
            .distinct()
            .filter(figure -> !fit.isGood())
            .map(
                figure -> {
                  DoubleSummaryStatistics values =
                      answers.stream()
                          .mapToDouble(each -> each.applyAsDouble(figure))
                          .filter(Double::isFinite)
                          .summaryStatistics();
                  return new Trust.Range(figure, values.getMin(), values.getMax());
                })
            .toList();
    return new Trust(fit.verdict(), fit.describe(), fit.heldShare(), ranges);
  }

  /** A ratio of waits says nothing of other figures. */
  private static ToDoubleFunction<Figure> scaled(ToDoubleFunction<Figure> answer, double ratio) {
    return figure -> answer.applyAsDouble(figure) / (figure.path().startsWith("wait.") ? ratio : 1);
  }
}
