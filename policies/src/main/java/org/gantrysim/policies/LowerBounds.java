package org.gantrysim.policies;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Instance;

/** Makespans that no schedule can beat, whatever its policy. */
public final class LowerBounds {
  private LowerBounds() {}

  /** The bound from work, the longest job, wide jobs and release times, in linear time. */
  public static long makespan(Workload workload, List<Platform> platforms) {
    return Bounds.linear(Instance.of(workload, platforms));
  }

  /** The same, or the stronger bound that the schedule's policy found. */
  public static long makespan(Schedule schedule) {
    return Math.max(
        makespan(schedule.workload(), asPools(schedule.site())), schedule.findings().lowerBound());
  }

  /** A job may span nodes, so they count as one pool, at the highest of their speeds. */
  private static List<Platform> asPools(Site site) {
    if (!site.hasNodes()) {
      return site.platforms();
    }
    List<Platform> pools = new ArrayList<>();
    int processors = 0;
    BigDecimal speed = BigDecimal.ZERO;
    for (Platform platform : site.platforms()) {
      if (platform.node() == null) {
        pools.add(platform);
      } else {
        processors += platform.processors();
        speed = speed.max(platform.speed());
      }
    }
    pools.add(new Platform("nodes", processors, speed));
    return pools;
  }
}
