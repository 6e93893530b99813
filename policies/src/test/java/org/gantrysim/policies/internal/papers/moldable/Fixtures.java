package org.gantrysim.policies.internal.papers.moldable;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.internal.planning.Curves;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;

/** Inputs and checks that the tests of this package share. */
final class Fixtures {
  private Fixtures() {}

  /** A job for each table, which is given as seconds such as "100 55 40". */
  static Workload tables(String... tables) {
    Workload.Builder jobs = Workload.builder();
    for (String table : tables) {
      SpeedUp curve = SpeedUp.parse("table:" + table);
      jobs.add(0, curve.tableTime(1), 1).speedUp(curve);
    }
    return jobs.build();
  }

  static Curves curves(Workload jobs, int processors) {
    return Monotony.curves(Instance.of(jobs, List.of(new Platform("p", processors))));
  }

  static Schedule run(Workload jobs, String platform, String policy) {
    return Simulation.run(jobs, Platform.parse(platform), Policies.create(policy));
  }

  /** Any kind of monotone curve, mostly of a job that scales well. */
  static SpeedUp randomCurve(Random random) {
    double small = random.nextInt(1000) * random.nextInt(1000) / 1e6;
    return SpeedUp.parse(
        switch (random.nextInt(5)) {
          case 0 -> "linear";
          case 1 -> "amdahl:" + small / (1 << random.nextInt(8));
          case 2 -> "power:" + (1 - small / 2);
          case 3 -> "downey:" + (1 + random.nextInt(1 << random.nextInt(12))) + " " + 4 * small;
          default -> randomTable(random);
        });
  }

  /** Jobs of up to 1000 s on one processor. */
  static Workload randomJobs(Random random, int count) {
    Workload.Builder jobs = Workload.builder();
    int shortest = random.nextBoolean() ? 1 : 500;
    for (int job = 0; job < count; job++) {
      jobs.add(0, random.nextInt(shortest, 1001) * Time.SECOND, 1).speedUp(randomCurve(random));
    }
    return jobs.build();
  }

  /** Every job is on consecutive processors of the platform, and no two overlap. */
  static void assertFeasible(Plan plan) {
    for (int job = 0; job < plan.instance().size(); job++) {
      int end = plan.firstProcessor(job) + plan.width(job);
      boolean fits =
          plan.isPlaced(job)
              && plan.start(job) >= 0
              && plan.firstProcessor(job) >= 0
              && plan.width(job) > 0
              && end <= plan.instance().processors(0);
      for (int other = 0; other < job; other++) {
        fits &=
            plan.finish(other) <= plan.start(job)
                || plan.finish(job) <= plan.start(other)
                || plan.firstProcessor(other) + plan.width(other) <= plan.firstProcessor(job)
                || end <= plan.firstProcessor(other);
      }
      assertThat(fits).as("job %d has a place of its own", job).isTrue();
    }
  }

  /** Each entry is as slow as monotony allows, as fast, or in between. */
  private static String randomTable(Random random) {
    StringBuilder table = new StringBuilder("table:");
    long time = 1_000_000;
    for (int width = 1, last = 1 + random.nextInt(8); width <= last; width++) {
      table.append(' ').append(time);
      time -= time / (width + 1) * random.nextInt(3) / 2;
    }
    return table.toString();
  }
}
