package org.gantrysim.policies.internal.planning;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The bound {@code makespan <= ratio OPT + pmaxFactor pmax}, with {@link Instance#pmax}.
 *
 * @param againstStrips whether OPT is only the best plan on consecutive processors
 */
public record Guarantee(BigFraction ratio, BigFraction pmaxFactor, boolean againstStrips) {
  private static final MathContext SHOWN = new MathContext(7, RoundingMode.CEILING);
  private static final int SHORT_DENOMINATOR_BITS = 7;

  public static Guarantee of(BigFraction ratio, BigFraction pmaxFactor) {
    return new Guarantee(ratio, pmaxFactor, false);
  }

  public static Guarantee ratio(BigFraction ratio) {
    return of(ratio, BigFraction.ZERO);
  }

  public static Guarantee ratio(int ratio) {
    return ratio(BigFraction.of(ratio));
  }

  public Guarantee plusPmax(long factor) {
    return new Guarantee(ratio, pmaxFactor.add(factor), againstStrips);
  }

  /** The same bound, against the best plan on consecutive processors. */
  public Guarantee forStrips() {
    return new Guarantee(ratio, pmaxFactor, true);
  }

  /** What is left when jobs arrive over time and are planned in batches. */
  public Guarantee doubled() {
    return new Guarantee(ratio.multiply(2), pmaxFactor.multiply(2), againstStrips);
  }

  /** The strongest bound that follows from each of the two. */
  public Guarantee weakest(Guarantee other) {
    return new Guarantee(
        Fractions.max(ratio, other.ratio),
        Fractions.max(pmaxFactor, other.pmaxFactor),
        againstStrips || other.againstStrips);
  }

  /** The largest makespan that meets the bound if OPT is {@code optimum}. */
  public long allowed(long optimum, Instance instance) {
    long pmax = pmaxFactor.signum() == 0 ? 0 : instance.pmax();
    return Fractions.floor(ratio.multiply(optimum).add(pmaxFactor.multiply(pmax)));
  }

  /** The time that the bound allows beyond its multiple of OPT. */
  public long additiveTerm(Instance instance) {
    return allowed(0, instance);
  }

  /** Whether a lower bound on OPT proves that the plan meets the bound. */
  public boolean certifies(Plan plan, long lowerBound) {
    return plan.makespan() <= allowed(lowerBound, plan.instance());
  }

  /** Such as {@code 2 OPT + pmax}. A long constant is rounded up, so that it stays true. */
  public String statement() {
    return times(ratio)
        + "OPT"
        + (pmaxFactor.signum() == 0 ? "" : " + " + times(pmaxFactor) + "pmax");
  }

  private static String times(BigFraction factor) {
    if (factor.compareTo(BigFraction.ONE) == 0) {
      return "";
    }
    BigInteger numerator = factor.getNumerator().abs();
    BigInteger denominator = factor.getDenominator().abs();
    if (denominator.equals(BigInteger.ONE)) {
      return numerator + " ";
    }
    BigDecimal decimal = new BigDecimal(numerator).divide(new BigDecimal(denominator), SHOWN);
    boolean exact = Fractions.of(decimal).compareTo(factor) == 0;
    return exact || denominator.bitLength() > SHORT_DENOMINATOR_BITS
        ? decimal.stripTrailingZeros().toPlainString() + " "
        : numerator + "/" + denominator + " ";
  }
}
