package org.gantrysim.scenarios.internal.calibration;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Chooses the cells of a week that gain most, with as few openings and closings as will do. */
final class WeekPattern {
  /** What each change between open and closed must gain, in itself and as a share of all gains. */
  private static final double PRICE = 10;

  private static final double PRICE_SHARE = 0.008;

  /** Days that are alike: all of them; working days and the weekend; or none. */
  private static final int[][] KINDS_OF_DAY = {
    {0, 0, 0, 0, 0, 0, 0}, {0, 0, 0, 0, 0, 1, 1}, {0, 1, 2, 3, 4, 5, 6}
  };

  private WeekPattern() {}

  static BitSet best(double[] gains, int day) {
    double price = PRICE + PRICE_SHARE * Arrays.stream(gains).filter(gain -> gain > 0).sum();
    BitSet best = new BitSet();
    double most = 0;
    for (int[] kinds : KINDS_OF_DAY) {
      double[] pooled = new double[(kinds[6] + 1) * day];
      IntUnaryOperator place = cell -> kinds[cell / day] * day + cell % day;
      IntStream.range(0, gains.length)
          .forEach(cell -> pooled[place.applyAsInt(cell)] += gains[cell]);
      BitSet chosen = new BitSet();
      double gain = choose(pooled, price, chosen);
      if (gain > most) {
        most = gain;
        best.clear();
        IntStream.range(0, gains.length)
            .filter(cell -> chosen.get(place.applyAsInt(cell)))
            .forEach(best::set);
      }
    }
    return best;
  }

  /** Viterbi's method with two states. It returns the gain after the prices. */
  private static double choose(double[] gains, double price, BitSet chosen) {
    double open = 0;
    double closed = 0;
    BitSet opens = new BitSet();
    BitSet closes = new BitSet();
    for (int cell = 0; cell < gains.length; cell++) {
      opens.set(cell, closed - price > open);
      closes.set(cell, open - price > closed);
      double stillOpen = Math.max(open, closed - price);
      closed = Math.max(closed, open - price) + gains[cell];
      open = stillOpen;
    }
    boolean isClosed = closed > open;
    for (int cell = gains.length - 1; cell >= 0; cell--) {
      chosen.set(cell, isClosed);
      isClosed = isClosed ? !closes.get(cell) : opens.get(cell);
    }
    return Math.max(open, closed);
  }
}
