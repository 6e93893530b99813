package org.gantrysim.scenarios.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;

/** Jobs of a made-up site: users with habits of their own, who submit in bursts, mostly by day. */
public final class MadeJobs {
  private static final long[] LIMITS = {900, 1800, 3600, 7200, 14_400, 28_800, 43_200, 86_400};
  private static final int USERS = 40;

  private MadeJobs() {}

  public static Workload draw(long seed, int count, int processors, double load) {
    Random random = new Random(seed);
    List<long[]> jobs = new ArrayList<>();
    double work = 0;
    for (int burst = 0; jobs.size() < count; burst++) {
      int user = (int) (USERS * Math.pow(random.nextDouble(), 2));
      Random habit = new Random(seed * USERS + user + 1000L * random.nextInt(4));
      habit.nextLong();
      int width = Math.max(1, (int) Math.pow(processors / 1.5, Math.pow(habit.nextDouble(), 1.5)));
      long limit = LIMITS[habit.nextInt(LIMITS.length)];
      for (int left = random.nextInt(4) > 0 || width > processors / 8 ? 1 : 2 + random.nextInt(14);
          left > 0;
          left--) {
        long runtime = 1 + (long) ((limit - 1) * Math.pow(random.nextDouble(), 1.5));
        jobs.add(new long[] {burst, runtime, limit, width, user});
        work += (double) runtime * width;
      }
    }
    long span = (long) (work / processors / load);
    Workload.Builder builder = Workload.builder();
    long release = 0;
    for (int job = 0; job < jobs.size(); job++) {
      long[] own = jobs.get(job);
      release =
          job > 0 && own[0] == jobs.get(job - 1)[0]
              ? release + 1 + random.nextInt(60)
              : moment(random, span);
      builder
          .add(release * Time.SECOND, own[1] * Time.SECOND, own[2] * Time.SECOND, (int) own[3])
          .user(own[4])
          .partition(own[2] <= 1800 ? "short" : "long");
    }
    return builder.build();
  }

  private static long moment(Random random, long span) {
    while (true) {
      long time = (long) (random.nextDouble() * span);
      if (MadeSite.isWorkingHour(time) || random.nextInt(3) == 0) {
        return time;
      }
    }
  }
}
