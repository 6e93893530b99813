package org.gantrysim.scenarios.internal.validation;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.Placement;

/**
 * Follows a schedule in time. It finds processors held twice, or where the schedule names none,
 * pools filled beyond their size.
 */
final class Overlaps {
  private record Hold(int last, Run run) {}

  private final List<Platform> platforms;
  private final BiConsumer<Placement, String> faults;
  private final long[] inUse;
  private final TreeMap<Integer, Hold> holdsByFirst = new TreeMap<>();

  Overlaps(List<Platform> platforms, BiConsumer<Placement, String> faults) {
    this.platforms = platforms;
    this.faults = faults;
    this.inUse = new long[platforms.size()];
  }

  void start(Run run) {
    int[] ranges = run.row().ranges();
    String when = "starts at " + Time.seconds(run.start());
    inUse[run.platform()] += run.width();
    int size = platforms.get(run.platform()).processors();
    if (ranges == null
        && platforms.get(run.platform()).node() == null
        && inUse[run.platform()] > size) {
      faults.accept(
          run.row(),
          when
              + ", which brings "
              + inUse[run.platform()]
              + " of "
              + size
              + " processors into use");
    }
    for (int i = 0; ranges != null && i < ranges.length; i += 2) {
      Map.Entry<Integer, Hold> below = holdsByFirst.floorEntry(ranges[i + 1]);
      if (below != null && below.getValue().last >= ranges[i]) {
        Placement holder = below.getValue().run.row();
        faults.accept(
            run.row(),
            when
                + " on processor "
                + Math.max(ranges[i], below.getKey())
                + ", which job "
                + SafeText.quote(holder.id())
                + " (line "
                + holder.line()
                + ") holds");
        return;
      }
      holdsByFirst.put(ranges[i], new Hold(ranges[i + 1], run));
    }
  }

  void finish(Run run) {
    int[] ranges = run.row().ranges();
    inUse[run.platform()] -= run.width();
    for (int i = 0; ranges != null && i < ranges.length; i += 2) {
      holdsByFirst.remove(ranges[i], new Hold(ranges[i + 1], run));
    }
  }
}
