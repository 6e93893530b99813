package org.gantrysim.policies.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;

/** The inputs that a planner's model covers, and random ones of that kind. */
public record Inputs(Platforms platforms, Jobs jobs) {
  private static final String[] SPEEDS = {"1", "1.5", "2", "0.5", "3"};
  private static final String[] ODD_SPEEDS = {"3", "10", "0.7", "7", "1.1", "1000"};
  private static final String[] CURVES = {
    "linear", "amdahl:0.1", "amdahl:0.5", "power:0.7", "downey:3 0.5", "downey:2 2"
  };

  /** The platforms of a model. */
  public enum Platforms {
    ONE,
    /** From one to nine, all alike. */
    IDENTICAL,
    /** Any sizes, and one speed. */
    SIZES,
    UNEQUAL
  }

  /** The jobs of a model. */
  public enum Jobs {
    SEQUENTIAL,
    RIGID,
    /** Every job has a monotone curve. */
    MONOTONE,
    /** Rigid jobs, formulas and arbitrary tables, mixed. */
    ANY;

    boolean areMoldable() {
      return this == MONOTONE || this == ANY;
    }
  }

  /** Platforms of up to {@code largest} processors; {@code round} walks through their number. */
  public List<Platform> randomPlatforms(Random random, int round, int largest) {
    return platforms(random, round, largest, SPEEDS);
  }

  /** The same, at speeds that divide few times, so that most durations are rounded up. */
  List<Platform> oddPlatforms(Random random, int round, int largest) {
    return platforms(random, round, largest, ODD_SPEEDS);
  }

  private List<Platform> platforms(Random random, int round, int largest, String[] speeds) {
    int count =
        platforms == Platforms.ONE ? 1 : 1 + round % (platforms == Platforms.IDENTICAL ? 9 : 4);
    List<Platform> made = new ArrayList<>();
    int size = 0;
    String speed = "";
    for (int i = 0; i < count; i++) {
      size =
          i == 0 || platforms != Platforms.IDENTICAL
              ? largest / 4 + 1 + random.nextInt(largest - largest / 4)
              : size;
      speed =
          i == 0 || platforms == Platforms.UNEQUAL ? speeds[random.nextInt(speeds.length)] : speed;
      made.add(new Platform("p" + i, size, new BigDecimal(speed)));
    }
    return made;
  }

  /** Jobs with few distinct times, so that there are many ties, released up to {@code span} s. */
  public Workload randomJobs(Random random, List<Platform> on, int count, int span) {
    return randomJobs(random, on, count, span, Time.SECOND);
  }

  /** The same, in another unit of time than the second. */
  Workload randomJobs(Random random, List<Platform> on, int count, int span, long unit) {
    int widest = on.stream().mapToInt(Platform::processors).max().orElseThrow();
    int longest = random.nextBoolean() ? 6 : 60;
    Workload.Builder made = Workload.builder();
    for (int job = 0; job < count; job++) {
      long release = random.nextInt(span + 1) * unit;
      long runtime = (1 + random.nextInt(longest)) * unit;
      int width = jobs == Jobs.SEQUENTIAL ? 1 : 1 + random.nextInt(widest);
      int kind = jobs == Jobs.MONOTONE ? 1 : jobs == Jobs.ANY ? random.nextInt(3) : 0;
      if (kind == 2) {
        SpeedUp table =
            SpeedUp.parse(
                Stream.generate(() -> Time.seconds((1 + random.nextInt(longest)) * unit))
                    .limit(3)
                    .collect(Collectors.joining(" ", "table:", "")));
        made.add(release, table.tableTime(width), width).speedUp(table);
      } else {
        made.add(release, runtime, width);
      }
      if (kind == 1) {
        made.speedUp(SpeedUp.parse(CURVES[random.nextInt(CURVES.length)]));
      }
    }
    return made.build();
  }

  /** Jobs on one processor, of up to {@code longest} microseconds, all released at 0. */
  Workload crowd(Random random, int count, int longest) {
    Workload.Builder made = Workload.builder();
    for (int job = 0; job < count; job++) {
      made.add(0, 1 + random.nextInt(longest), 1);
      if (jobs.areMoldable()) {
        made.speedUp(SpeedUp.parse(CURVES[random.nextInt(CURVES.length)]));
      }
    }
    return made.build();
  }
}
