package org.gantrysim.engine;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A time in which processors take no new job; jobs that run go on. No job starts that is estimated
 * to run into a planned outage. An unplanned one is unknown until it begins, and so is its end.
 *
 * @param from on the workload's clock
 * @param platform null for the whole site
 * @param count the nodes that it takes, or the processors of a pool; 0 for all of them. Those nodes
 *     are the platform's last that no earlier outage has at that time.
 * @param nodes the names of the nodes that it takes, in place of a platform and a count
 * @param reservation the name under which jobs may run on those nodes all the same, or null
 */
public record Outage(
    long from,
    long to,
    boolean planned,
    @Nullable String platform,
    int count,
    List<String> nodes,
    @Nullable String reservation) {
  public Outage {
    if (from >= to || to > Time.MAX || count < 0 || (count > 0 && platform == null)) {
      throw new InputException("an outage must end after it begins, and a count needs a platform");
    }
    nodes = List.copyOf(nodes);
  }

  public Outage(
      long from,
      long to,
      boolean planned,
      @Nullable String platform,
      int count,
      List<String> nodes) {
    this(from, to, planned, platform, count, nodes, null);
  }

  /** An outage of the whole site. */
  public Outage(long from, long to, boolean planned) {
    this(from, to, planned, null, 0, List.of());
  }

  /** The same outage at another time. */
  public Outage during(long begin, long end) {
    return new Outage(begin, end, planned, platform, count, nodes, reservation);
  }
}
