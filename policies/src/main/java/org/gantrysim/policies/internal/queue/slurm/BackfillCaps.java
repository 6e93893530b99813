package org.gantrysim.policies.internal.queue.slurm;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How many entries of one user, partition or association a backfill cycle looks at; 0 is any
 * number.
 */
final class BackfillCaps {
  private static final List<String> KEYS =
      List.of("bf_max_job_user", "bf_max_job_part", "bf_max_job_user_part", "bf_max_job_assoc");

  private record Group(int cap, @Nullable String user, @Nullable Object within) {}

  private final int[] most;
  private final boolean any;
  private final Map<Group, Integer> counts = new HashMap<>();

  BackfillCaps(SlurmSettings settings) {
    most = KEYS.stream().mapToInt(key -> settings.count(key, 0)).toArray();
    any = Arrays.stream(most).anyMatch(cap -> cap > 0);
  }

  void clear() {
    counts.clear();
  }

  /** Counts an entry, unless one of its groups has had its share. */
  boolean admit(QueueEntry entry) {
    if (!any) {
      return true;
    }
    String user = entry.ticket.user();
    List<Group> groups =
        Stream.of(
                new Group(0, user, null),
                new Group(1, "", entry.lane),
                new Group(2, user, entry.lane),
                new Group(3, user, entry.ticket.account()))
            .filter(group -> most[group.cap] > 0 && group.user != null)
            .toList();
    if (groups.stream().anyMatch(group -> counts.getOrDefault(group, 0) >= most[group.cap])) {
      return false;
    }
    groups.forEach(group -> counts.merge(group, 1, Integer::sum));
    return true;
  }
}
