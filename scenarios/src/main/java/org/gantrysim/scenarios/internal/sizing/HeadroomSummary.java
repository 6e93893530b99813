package org.gantrysim.scenarios.internal.sizing;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The search for the largest load that still meets the targets.
 *
 * @param tried by load
 * @param largest the largest that meets every target, or null; below 1 if today's load is too much
 * @param safe the largest below which no load tried is too much, or null
 * @param outlook null without a rate of growth
 */
public record HeadroomSummary(
    Grounds grounds,
    List<Load> tried,
    @Nullable Load largest,
    @Nullable Load safe,
    @Nullable Outlook outlook) {

  /** One factor, in hundredths, as {@code --load} takes it. */
  public record Load(BigDecimal factor, Trial trial) {}

  /**
   * A load that grows by the same share each year.
   *
   * @param rate 0.2 for 20%
   * @param from the day of the trace's last release, or null if it has no dates
   */
  public record Outlook(BigDecimal rate, @Nullable LocalDate from) {
    private static final double DAYS_A_YEAR = 365.25;
    private static final double MOST_YEARS = 1000;

    /** The time until the load reaches a factor; 0 if it has. */
    public double years(BigDecimal factor) {
      return Math.max(
          0, StrictMath.log(factor.doubleValue()) / StrictMath.log1p(rate.doubleValue()));
    }

    /** The day on which it does, if the trace has dates and that is within a thousand years. */
    public Optional<LocalDate> date(BigDecimal factor) {
      return Optional.ofNullable(from)
          .filter(day -> years(factor) <= MOST_YEARS)
          .map(day -> day.plusDays((long) (years(factor) * DAYS_A_YEAR)));
    }
  }

  /** The answer to lead with: the safe load, or else the largest. */
  public @Nullable Load answer() {
    return safe != null ? safe : largest;
  }

  public Load today() {
    return tried.stream()
        .filter(load -> load.factor.compareTo(BigDecimal.ONE) == 0)
        .findFirst()
        .orElseThrow();
  }

  /**
   * The lightest load tried above the answer that is too much; empty if the search found no end.
   */
  public Optional<Load> firstMiss() {
    Load answer = answer();
    return tried.stream()
        .filter(load -> answer != null && load.factor.compareTo(answer.factor) > 0)
        .filter(load -> !load.trial.met())
        .findFirst();
  }

  /** The years from the trace's end until the targets fail; empty without an outlook or an end. */
  public OptionalDouble yearsLeft() {
    return outlook == null || lastLoad().isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(outlook.years(lastLoad().get()));
  }

  /** The same as a day, where the trace has dates. */
  public Optional<LocalDate> failureDate() {
    return outlook == null ? Optional.empty() : lastLoad().flatMap(outlook::date);
  }

  private Optional<BigDecimal> lastLoad() {
    return today().trial.tooSmall(grounds.targets())
        ? Optional.of(BigDecimal.ONE)
        : firstMiss().map(miss -> Objects.requireNonNull(answer()).factor);
  }
}
