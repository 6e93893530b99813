package org.gantrysim.reports.internal.breakdown;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.WaitCause;
import org.gantrysim.reports.WaitCauses;

/**
 * What the causes come to, in words. One run shows what jobs lacked, and not what a change would
 * do: so a remedy only "may" help, and one is ruled out only where it leaves the cause as it is.
 */
public final class Conclusion {
  private static final double WORTH_NAMING = 0.2;
  private static final double MOSTLY = 2 / 3.0;

  private Conclusion() {}

  static String of(WaitCauses total, List<WaitCauses> platforms, Site site) {
    if (total.total().signum() == 0) {
      return "No job waited.";
    }
    List<WaitCause> ranked = ranked(total);
    WaitCause main = ranked.get(0);
    StringBuilder text =
        new StringBuilder(share(total.share(main)) + " of waiting was " + phrase(main, site));
    for (int platform = 0; platforms.size() > 1 && platform < platforms.size(); platform++) {
      double part = platforms.get(platform).of(main).doubleValue() / total.of(main).doubleValue();
      if (main == WaitCause.PROCESSORS && part >= MOSTLY) {
        text.append(part < 1 ? ", mostly" : ",")
            .append(" by jobs that ran on ")
            .append(site.platforms().get(platform).name());
      }
    }
    text.append("; ").append(advice(main, site, total.share(main) == 1)).append('.');
    for (WaitCause next : ranked.subList(1, ranked.size())) {
      if (total.share(next) >= WORTH_NAMING) {
        text.append(" Another ")
            .append(share(total.share(next)))
            .append(" was ")
            .append(phrase(next, site))
            .append('.');
      }
    }
    return text.toString();
  }

  /** The causes, longest first. */
  public static List<WaitCause> ranked(WaitCauses causes) {
    return Arrays.stream(WaitCause.values())
        .sorted(Comparator.comparing(causes::of).reversed())
        .toList();
  }

  /** A whole percentage, which is 0% or 100% only if that is exact. */
  public static String share(double share) {
    long percent = Math.round(100 * share);
    return percent == 0 && share > 0 ? "<1%" : percent == 100 && share < 1 ? ">99%" : percent + "%";
  }

  private static String phrase(WaitCause cause, Site site) {
    return switch (cause) {
      case HELD -> "in holds, which stand for delays that no known rule explains";
      case CLOSED -> "for opening hours";
      case LIMIT -> "at a limit";
      case OUTAGE -> "for outages, under way or planned";
      case PROCESSORS -> "for processors";
      case GPUS -> "for GPUs";
      case MEMORY -> "for memory, while enough processors were free";
      case FRAGMENTATION ->
          "while enough was free, but not "
              + (site.hasNodes() ? "on nodes that fit the job" : "in one pool");
      case PRIORITY -> "by jobs that fitted, and that the policy kept back";
    };
  }

  private static String advice(WaitCause cause, Site site, boolean only) {
    String that = only ? "" : " with that";
    return switch (cause) {
      case HELD, CLOSED -> "more hardware would not help" + that;
      case LIMIT -> "a higher limit may shorten it, and more hardware would not lift it";
      case OUTAGE -> "without them, those jobs would have fitted";
      case PROCESSORS -> "more processors may shorten it";
      case GPUS -> "more CPU nodes would not help" + that;
      case MEMORY -> "more memory may shorten it";
      case FRAGMENTATION ->
          site.hasNodes() ? "more such nodes may shorten it" : "larger pools may shorten it";
      case PRIORITY ->
          "another policy may shorten it, and so may more hardware for the jobs that went first";
    };
  }
}
