package org.gantrysim.workloads.internal.models;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.gantrysim.engine.InputException;
import org.gantrysim.workloads.internal.formats.values.Malformed;
import org.gantrysim.workloads.internal.formats.values.MemorySizes;

/** A distribution of widths, or of other whole amounts. */
record WidthLaw(double mean, int widest, ToIntFunction<UniformRandomProvider> sampler) {
  /** Reads a law such as {@code 4}, {@code uniform:1,16} or {@code pow2:1,64}. */
  static WidthLaw parse(String text) {
    return parse(text, Law.parse(text), "widths", "WIDTH");
  }

  static WidthLaw ofGpus(String text) {
    return parse(text, Law.parse(text), "GPUs", "N");
  }

  /** A law of MiB, such as {@code 2G} or {@code pow2:512M,8G}. */
  static WidthLaw ofMemory(String text) {
    Law law = Law.parse(text);
    return parse(
        text,
        new Law(law.name(), law.arguments().stream().map(WidthLaw::mebibytes).toList()),
        "memory",
        "SIZE");
  }

  private static String mebibytes(String size) {
    try {
      return Long.toString(MemorySizes.mebibytes(size, "the size"));
    } catch (Malformed fault) {
      throw new InputException(fault.problem(), fault);
    }
  }

  private static WidthLaw parse(String text, Law law, String what, String value) {
    String choice = "choice:" + value + "," + value + ",...";
    return switch (law.name()) {
      case "fixed" -> {
        law.expect(value);
        yield anyOf(law.width(0));
      }
      case "uniform" -> uniform(least(law), law.width(1));
      case "pow2" -> powersOfTwo(least(law), law.width(1));
      case "choice" -> {
        Law.require(!law.arguments().isEmpty(), "write " + choice);
        yield anyOf(IntStream.range(0, law.arguments().size()).map(law::width).toArray());
      }
      default ->
          throw new InputException(
              "\""
                  + text
                  + "\" is not a distribution of "
                  + what
                  + "; write fixed:"
                  + value
                  + ", uniform:MIN,MAX, pow2:MIN,MAX or "
                  + choice);
    };
  }

  private static int least(Law law) {
    law.expect("MIN", "MAX");
    Law.require(law.width(0) <= law.width(1), "MIN must not be above MAX");
    return law.width(0);
  }

  private static WidthLaw uniform(int least, int most) {
    return new WidthLaw(
        ((double) least + most) / 2, most, random -> least + random.nextInt(most - least + 1));
  }

  private static WidthLaw powersOfTwo(int least, int most) {
    int[] powers =
        IntStream.range(0, Integer.SIZE - 1)
            .map(exponent -> 1 << exponent)
            .filter(power -> power >= least && power <= most)
            .toArray();
    Law.require(powers.length > 0, "no power of two lies from " + least + " to " + most);
    return anyOf(powers);
  }

  private static WidthLaw anyOf(int... widths) {
    return new WidthLaw(
        Arrays.stream(widths).average().orElseThrow(),
        Arrays.stream(widths).max().orElseThrow(),
        random -> widths[random.nextInt(widths.length)]);
  }
}
