package org.gantrysim.workloads.internal.formats.values;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import org.gantrysim.workloads.internal.cleaning.JobRecord;

/** Reads amounts of memory as Slurm writes them: K, M, G, T and P are powers of 1024. */
public final class MemorySizes {
  private static final String UNITS = "kmgtp";
  private static final String PROBLEM = "is not an amount of memory such as 4000M or 1.5G";
  private static final BigDecimal KILO = BigDecimal.valueOf(1024);

  /** An exbibyte, so that sums over many jobs still fit a long. */
  public static final long MOST = 1L << 40;

  private MemorySizes() {}

  /**
   * The MiB, rounded up, in a text such as {@code 4000}, {@code 1.5G}, {@code 2 GB} or {@code
   * 512MiB}. A bare number is MiB, and a negative one is absent.
   *
   * @param name the field, for the message
   * @throws Malformed if the text is something else
   */
  public static long mebibytes(String text, String name) {
    String lower = text.strip().toLowerCase(Locale.ROOT);
    int end = Numbers.endOfNumber(lower);
    String unit = end == lower.length() ? "m" : lower.substring(end);
    int power = UNITS.indexOf(unit.charAt(0)) + 1;
    String rest = unit.substring(1);
    if (power == 0 ? !unit.equals("b") : !(rest.isEmpty() || rest.matches("i?b?"))) {
      throw new Malformed(name, text, PROBLEM);
    }
    BigDecimal amount = Numbers.decimal(lower.substring(0, end).strip(), name, text, PROBLEM);
    if (amount.signum() < 0) {
      return JobRecord.ABSENT;
    }
    BigDecimal whole = amount.multiply(KILO.pow(power)).divide(KILO.pow(2), 0, RoundingMode.UP);
    if (whole.compareTo(BigDecimal.valueOf(MOST)) > 0) {
      throw new Malformed(name, text, "is above the limit of 1024P");
    }
    return whole.longValueExact();
  }
}
