package org.gantrysim.policies.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gantrysim.engine.Time;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecayedUsageTest {
  private static final long HALF_LIFE = Time.HOUR;

  private record Run(int user, int processors, long from, long to) {
    /** The integral of its decayed processors, but for a factor that all runs share. */
    double usage(long now) {
      return processors * (weight(Math.min(to, now), now) - weight(Math.min(from, now), now));
    }

    private static double weight(long time, long now) {
      return Math.pow(0.5, (now - time) / (double) HALF_LIFE);
    }
  }

  @Test
  void sharesAreThoseOfTheClosedForm() {
    Random random = new Random(1);
    List<Run> runs = new ArrayList<>();
    for (int run = 0; run < 40; run++) {
      long from = run * 15 * Time.MINUTE;
      runs.add(
          new Run(
              random.nextInt(4),
              1 + random.nextInt(100),
              from,
              from + (1 + random.nextInt(90)) * Time.MINUTE));
    }
    DecayedUsage usage = new DecayedUsage(HALF_LIFE);
    for (int minute = 0; minute < 900; minute++) {
      long now = minute * Time.MINUTE;
      for (Run run : runs) {
        if (run.from == now || run.to == now) {
          usage.add(run.user, run.from == now ? run.processors : -run.processors, now);
        }
      }
      int user = random.nextInt(5);
      double own =
          runs.stream().filter(run -> run.user == user).mapToDouble(run -> run.usage(now)).sum();
      double all = runs.stream().mapToDouble(run -> run.usage(now)).sum();

      assertThat(usage.share(user, now))
          .as("minute %d", minute)
          .isCloseTo(minute == 0 ? 0 : own / all, within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 50, 53, 60, 500})
  void sharesStayAsTheyAreWhileNothingRuns(int halfLives) {
    DecayedUsage usage = new DecayedUsage(HALF_LIFE);
    usage.add(0, 3, 0);
    usage.add(1, 7, 0);
    usage.add(0, -3, HALF_LIFE);
    usage.add(1, -7, HALF_LIFE);

    assertThat(usage.share(0, (1 + halfLives) * HALF_LIFE)).isCloseTo(0.3, within(1e-12));
  }
}
