package org.gantrysim.policies.internal.planning.batches;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.FlatProfile;
import org.gantrysim.policies.internal.planning.Instance;

/** The room that a running batch leaves before its end, for jobs that arrive meanwhile. */
final class Gaps {
  private final Instance run;
  private final Slots slots;
  private final boolean named;
  private final long end;
  private final List<FlatProfile> profiles = new ArrayList<>();
  private final List<IdleRanges> ranges = new ArrayList<>();

  /** Width to run time of jobs that found no room: a wider and longer one will find none. */
  private final TreeMap<Integer, Long> misfits = new TreeMap<>();

  Gaps(Instance run, Slots slots, int[] batch, boolean named, long end) {
    this.run = run;
    this.slots = slots;
    this.named = named;
    this.end = end;
    for (int platform = 0; platform < run.platformCount(); platform++) {
      profiles.add(new FlatProfile(run.processors(platform)));
      if (named) {
        ranges.add(new IdleRanges(slots, run.processors(platform)));
      }
    }
    for (int job : Orders.ascending(batch, slots::start)) {
      occupy(job);
    }
  }

  /** Gives the job, on its own width, the slot with the earliest finish, if any ends in time. */
  boolean place(int job, long now) {
    int width = run.width(job);
    Map.Entry<Integer, Long> misfit = misfits.floorEntry(width);
    if (misfit != null && misfit.getValue() <= run.runtime(job)) {
      return false;
    }
    long best = end + 1;
    boolean enoughProcessors = false;
    for (int platform = 0; platform < profiles.size(); platform++) {
      long duration = run.duration(job, platform);
      if (width > run.processors(platform) || now + duration >= best) {
        continue;
      }
      long start = profiles.get(platform).earliest(now, width, duration);
      if (start + duration < best) {
        enoughProcessors = true;
        int first =
            named
                ? ranges.get(platform).find(start, start + duration, width)
                : Simulation.ANY_PROCESSORS;
        if (!named || first >= 0) {
          best = start + duration;
          slots.set(job, platform, start, best, width, first);
        }
      }
    }
    if (best <= end) {
      occupy(job);
    } else if (!enoughProcessors) {
      misfits.tailMap(width).values().removeIf(runtime -> runtime >= run.runtime(job));
      misfits.put(width, run.runtime(job));
    }
    return best <= end;
  }

  /** Follows a job that starts or ends before its slot says. */
  void moving(int job, long start, long finish) {
    FlatProfile profile = profiles.get(slots.platform(job));
    profile.reserve(slots.start(job), slots.end(job), -slots.width(job));
    profile.reserve(start, finish, slots.width(job));
    misfits.clear();
    if (named) {
      ranges.get(slots.platform(job)).moving(job);
    }
  }

  private void occupy(int job) {
    profiles.get(slots.platform(job)).reserve(slots.start(job), slots.end(job), slots.width(job));
    if (named) {
      ranges.get(slots.platform(job)).add(job);
    }
  }
}
