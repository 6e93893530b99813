package org.gantrysim.engine;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a moldable job's run time depends on its width. A curve gives only the shape: it is scaled so
 * that the job takes its own run time at its own width. Every formula is monotone (time never rises
 * with the width, and work never falls); a table may be anything.
 */
public final class SpeedUp {
  private enum Model {
    LINEAR,
    AMDAHL,
    POWER,
    DOWNEY,
    TABLE
  }

  private final Model model;
  private final double[] arguments;
  private final long[] table;
  private final String text;

  private SpeedUp(Model model, double[] arguments, long[] table, String text) {
    this.model = model;
    this.arguments = arguments;
    this.table = table;
    this.text = text;
  }

  /**
   * Reads {@code linear}, {@code amdahl:0.05} (the serial fraction), {@code power:0.8}, {@code
   * downey:A SIGMA}, or {@code table:100 55 40} (seconds on 1, 2, 3 processors, and the last from
   * there on).
   */
  public static SpeedUp parse(String text) {
    String[] words = text.strip().toLowerCase(Locale.ROOT).split("\\s*:\\s*|\\s+", -1);
    BigDecimal[] numbers = new BigDecimal[words.length - 1];
    Arrays.setAll(numbers, i -> number(text, words[i + 1]));
    double[] values = Arrays.stream(numbers).mapToDouble(BigDecimal::doubleValue).toArray();
    Model model =
        switch (words[0]) {
          case "linear" -> Model.LINEAR;
          case "amdahl" -> Model.AMDAHL;
          case "power" -> Model.POWER;
          case "downey" -> Model.DOWNEY;
          case "table" -> Model.TABLE;
          default ->
              throw refusal(
                  text, "write linear, amdahl:0.05, power:0.8, downey:A SIGMA or table:100 55 40");
        };
    checkArguments(text, model, values);
    if (model == Model.TABLE) {
      return table(Arrays.stream(numbers).mapToLong(SpeedUp::micros).toArray());
    }
    String given = String.join(" ", Arrays.copyOfRange(words, 1, words.length));
    return new SpeedUp(model, values, new long[0], words[0] + (given.isEmpty() ? "" : ":" + given));
  }

  private static SpeedUp table(long[] times) {
    String seconds = Arrays.stream(times).mapToObj(Time::seconds).collect(Collectors.joining(" "));
    return new SpeedUp(Model.TABLE, new double[0], times, "table:" + seconds);
  }

  private static void checkArguments(String text, Model model, double[] values) {
    boolean fraction = values.length == 1 && values[0] >= 0 && values[0] <= 1;
    String fault =
        switch (model) {
          case LINEAR -> values.length == 0 ? "" : "linear takes no number";
          case AMDAHL -> fraction ? "" : "amdahl takes a serial fraction from 0 to 1";
          case POWER -> fraction ? "" : "power takes an exponent from 0 to 1";
          case DOWNEY ->
              values.length == 2 && values[0] >= 1 && values[1] >= 0
                  ? ""
                  : "downey takes an average parallelism of at least 1 and a variance of at least 0";
          case TABLE ->
              values.length > 0 && Arrays.stream(values).allMatch(value -> value > 0)
                  ? ""
                  : "table takes positive run times in seconds";
        };
    if (!fault.isEmpty()) {
      throw refusal(text, fault);
    }
  }

  private static BigDecimal number(String text, String word) {
    BigDecimal number;
    try {
      number = new BigDecimal(word);
    } catch (NumberFormatException e) {
      throw refusal(text, "\"" + word + "\" is not a number");
    }
    if (Math.abs(number.scale()) > 30 || number.doubleValue() > Time.MAX / (double) Time.SECOND) {
      throw refusal(text, "\"" + word + "\" is out of range");
    }
    return number;
  }

  private static long micros(BigDecimal seconds) {
    return seconds.movePointRight(6).setScale(0, RoundingMode.CEILING).longValueExact();
  }

  private static InputException refusal(String text, String fault) {
    return new InputException("speed-up curve \"" + text + "\": " + fault);
  }

  /** The number of entries of a table, or 0 for a formula. */
  public int tableLength() {
    return table.length;
  }

  /** A table's own run time on {@code width} processors. */
  public long tableTime(int width) {
    return table[Math.min(width, table.length) - 1];
  }

  /** The run time on {@code width} processors, up to a constant factor and not rounded. */
  public double shape(int width) {
    return switch (model) {
      case LINEAR -> 1.0 / width;
      case AMDAHL -> arguments[0] + (1 - arguments[0]) / width;
      case POWER -> StrictMath.pow(width, -arguments[0]);
      case DOWNEY -> 1 / downeySpeedUp(width, arguments[0], arguments[1]);
      case TABLE -> (double) tableTime(width);
    };
  }

  /**
   * The run time on {@code width} processors of a job that takes {@code time} on {@code ownWidth},
   * rounded up to a microsecond, and at most {@code Time.MAX + 1}.
   */
  public long scale(long time, int ownWidth, int width) {
    if (width == ownWidth) {
      return time;
    }
    return isEntry(time, ownWidth)
        ? tableTime(width)
        : roundUp(time * (shape(width) / shape(ownWidth)));
  }

  /**
   * The same on a platform. The speed applies before the time is rounded, so it is rounded once.
   */
  long scale(long time, int ownWidth, int width, Platform platform) {
    if (isEntry(time, ownWidth)) {
      return platform.duration(tableTime(width));
    }
    double scaled = time * (shape(width) / shape(ownWidth));
    // A whole number is divided by the speed exactly.
    return isWhole(scaled)
        ? platform.duration(roundUp(scaled))
        : roundUp(scaled / platform.approximateSpeed());
  }

  private boolean isEntry(long time, int ownWidth) {
    return model == Model.TABLE && time == tableTime(ownWidth);
  }

  /** The last bits of a quotient must not turn a whole number of microseconds into the next one. */
  private static boolean isWhole(double time) {
    return Math.abs(time - Math.rint(time)) <= 4 * Math.ulp(time);
  }

  private static long roundUp(double time) {
    double rounded = isWhole(time) ? Math.rint(time) : Math.ceil(time);
    return Math.max(1, Math.min((long) rounded, Time.MAX + 1));
  }

  /** Downey, "A model for speedup of parallel programs", low and high variance. */
  private static double downeySpeedUp(double n, double average, double variance) {
    if (variance > 1) {
      return Math.min(
          average, n * average * (variance + 1) / (variance * (n + average - 1) + average));
    }
    if (n <= average) {
      return average * n / (average + variance / 2 * (n - 1));
    }
    return n >= 2 * average - 1
        ? average
        : average * n / (variance * (average - 0.5) + n * (1 - variance / 2));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SpeedUp that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** The text that {@link #parse} reads back. */
  @Override
  public String toString() {
    return text;
  }
}
