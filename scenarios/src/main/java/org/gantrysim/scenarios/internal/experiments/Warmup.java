package org.gantrysim.scenarios.internal.experiments;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Quantities;
import org.gantrysim.engine.internal.SafeText;

/**
 * The beginning of a run that is simulated but not measured, because the machine starts empty.
 *
 * @param text as it was typed, or empty for no warm-up
 * @param jobs how many of a workload's first jobs it takes
 */
public record Warmup(String text, ToIntFunction<Workload> jobs) {
  public static final Warmup NONE = new Warmup("", workload -> 0);

  private static final Pattern JOBS = Pattern.compile("(.+?)\\s*jobs?");

  /** Reads a share of the jobs ({@code 5%}), their number ({@code 500 jobs}) or a duration. */
  public static Warmup parse(String typed) {
    String text = typed.strip().toLowerCase(Locale.ROOT);
    Matcher count = JOBS.matcher(text);
    if (text.matches("0+(\\.0*)?\\s*%?|none")) {
      return NONE;
    } else if (text.endsWith("%")) {
      BigDecimal share = Quantities.positive(text);
      if (share.compareTo(BigDecimal.ONE) >= 0) {
        throw new InputException("a warm-up of " + text + " leaves no job to measure");
      }
      return new Warmup(
          text.replace(" ", ""),
          workload -> share.multiply(BigDecimal.valueOf(workload.size())).intValue());
    } else if (count.matches()) {
      int jobs = (int) Quantities.whole(count.group(1), 0, Integer.MAX_VALUE);
      return new Warmup(text, workload -> jobs);
    } else if (text.matches("[\\d.]+\\s*[smhd]|[\\d-]+:[\\d:.]+")) {
      long duration = Time.parse(text);
      return new Warmup(text, workload -> releasedWithin(workload, duration));
    }
    throw new InputException(
        "warm-up "
            + SafeText.quote(typed)
            + " needs a unit: write a share of the jobs (5%), a number of"
            + " jobs (500jobs) or a duration (2d)");
  }

  private static int releasedWithin(Workload workload, long duration) {
    int jobs = 0;
    while (jobs < workload.size() && workload.release(jobs) - workload.release(0) < duration) {
      jobs++;
    }
    return jobs;
  }

  /** The number of jobs to leave out, which must not be all. */
  public int jobsOf(Workload workload) {
    int count = jobs.applyAsInt(workload);
    if (count >= workload.size()) {
      throw new InputException(
          "a warm-up of "
              + text
              + " leaves none of the "
              + workload.size()
              + " jobs to measure; shorten it");
    }
    return count;
  }
}
