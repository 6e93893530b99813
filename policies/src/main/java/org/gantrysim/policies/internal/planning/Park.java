package org.gantrysim.policies.internal.planning;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.internal.Orders;

/** The platforms of a run, with what planners keep asking about them. */
public final class Park {
  private final List<Platform> list;
  private final Platform[] platforms;
  private final int[] fastestFirst;
  private final boolean wholeSpeeds;

  /** The distinct sizes, ascending, and the extremes among the platforms of at least each size. */
  private final int[] sizes;

  private final Platform[] fastest;
  private final Platform[] slowest;

  /** By distinct size, the speeds of the platforms of exactly that size, added up. */
  private final BigDecimal[] totalSpeeds;

  Park(List<Platform> given) {
    list = List.copyOf(given);
    platforms = list.toArray(new Platform[0]);
    long[] sizeKeys = new long[platforms.length];
    long[] speedKeys = new long[platforms.length];
    for (int i = 0; i < platforms.length; i++) {
      sizeKeys[i] = -platforms[i].processors();
      speedKeys[i] = -platforms[i].speed().movePointRight(9).longValueExact();
    }
    fastestFirst = Orders.ascending(speedKeys);
    wholeSpeeds = list.stream().allMatch(platform -> platform.speed().scale() == 0);
    int[] found = new int[platforms.length];
    List<Platform> fast = new ArrayList<>();
    List<Platform> slow = new ArrayList<>();
    int[] widestFirst = Orders.ascending(sizeKeys);
    int quickest = widestFirst[0];
    int dullest = quickest;
    for (int rank = 0; rank < widestFirst.length; rank++) {
      int i = widestFirst[rank];
      quickest = speedKeys[i] < speedKeys[quickest] ? i : quickest;
      dullest = speedKeys[i] > speedKeys[dullest] ? i : dullest;
      if (rank + 1 == widestFirst.length || sizeKeys[widestFirst[rank + 1]] != sizeKeys[i]) {
        found[found.length - 1 - fast.size()] = platforms[i].processors();
        fast.add(0, platforms[quickest]);
        slow.add(0, platforms[dullest]);
      }
    }
    sizes = Arrays.copyOfRange(found, found.length - fast.size(), found.length);
    fastest = fast.toArray(new Platform[0]);
    slowest = slow.toArray(new Platform[0]);
    totalSpeeds = new BigDecimal[sizes.length];
    Arrays.fill(totalSpeeds, BigDecimal.ZERO);
    for (Platform platform : platforms) {
      int size = sizeClass(platform.processors());
      totalSpeeds[size] = totalSpeeds[size].add(platform.speed());
    }
  }

  public List<Platform> platforms() {
    return list;
  }

  public int count() {
    return platforms.length;
  }

  public Platform platform(int platform) {
    return platforms[platform];
  }

  /** The size of the widest platform. */
  public int widest() {
    return sizes[sizes.length - 1];
  }

  /** The distinct sizes, ascending. */
  public int[] sizes() {
    return sizes.clone();
  }

  /** The platforms' indexes, fastest first, and in the given order on a tie. */
  public int[] fastestFirst() {
    return fastestFirst.clone();
  }

  /** By platform, in floating point. */
  double[] speeds() {
    return list.stream().mapToDouble(platform -> platform.speed().doubleValue()).toArray();
  }

  public Platform fastestFitting(int width) {
    return fastest[sizeClass(width)];
  }

  public Platform slowestFitting(int width) {
    return slowest[sizeClass(width)];
  }

  public boolean hasOneSpeed() {
    return fastest[0].speed().compareTo(slowest[0].speed()) == 0;
  }

  /**
   * Whether every speed is a whole number, so that a microsecond does whole microseconds of work.
   */
  boolean hasWholeSpeeds() {
    return wholeSpeeds;
  }

  /** Whether all platforms have one size and one speed. */
  public boolean isUniform() {
    return sizes.length == 1 && hasOneSpeed();
  }

  /** Refuses platforms that differ, on behalf of a planner whose model needs them alike. */
  public void requireUniform(String policy) {
    if (!isUniform()) {
      throw new InputException(
          policy
              + " needs platforms of one size and speed, such as --platform 4x64;"
              + " on unequal platforms use platforms-afptas or auto");
    }
  }

  /** The sum over the platforms of speed x the weight of their size. */
  BigDecimal capacity(IntToLongFunction weight) {
    BigDecimal capacity = BigDecimal.ZERO;
    for (int i = 0; i < sizes.length; i++) {
      capacity =
          capacity.add(totalSpeeds[i].multiply(BigDecimal.valueOf(weight.applyAsLong(sizes[i]))));
    }
    return capacity;
  }

  private int sizeClass(int width) {
    if (width <= sizes[0]) {
      return 0;
    }
    int at = Arrays.binarySearch(sizes, width);
    return at < 0 ? ~at : at;
  }
}
