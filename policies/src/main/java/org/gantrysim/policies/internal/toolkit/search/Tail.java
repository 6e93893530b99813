package org.gantrysim.policies.internal.toolkit.search;

import java.util.Arrays;
import java.util.Comparator;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Plan;

/**
 * The jobs of a plan that finish last, as lanes to search, over a base of those that stay. A step
 * of the search then costs the same for a million jobs as for some hundreds.
 */
final class Tail {

  private static final int MOST_IN_BASE = 5_000;

  private final Plan plan;
  private final boolean contiguous;
  private final int[] movable;
  private final int[] staying;
  private final long from;

  Tail(Plan plan, boolean contiguous, int mostMovable) {
    this.plan = plan;
    this.contiguous = contiguous;
    int[] byFinish = Orders.ascending(Orders.identity(plan.instance().size()), plan::finish);
    int cut = Math.max(0, byFinish.length - mostMovable);
    movable = Arrays.copyOfRange(byFinish, cut, byFinish.length);
    long earliest = cut == 0 ? 0 : Arrays.stream(movable).mapToLong(plan::start).min().orElse(0);
    from = earliest;
    staying = Arrays.stream(byFinish, 0, cut).filter(job -> plan.finish(job) > earliest).toArray();
  }

  /** Whether the jobs that stay beside the tail are few enough for a search to pay. */
  boolean isSearchable() {
    return staying.length <= MOST_IN_BASE;
  }

  /** Whether time may be reversed: every job can move, and none has a release. */
  boolean isReversible() {
    return movable.length == plan.instance().size() && !plan.instance().hasReleases();
  }

  int size() {
    return movable.length;
  }

  /** A lane for each platform, in order of start. */
  Lane[] lanes() {
    Instance instance = plan.instance();
    Floor[] bases = new Floor[instance.platformCount()];
    long[] ends = new long[bases.length];
    Arrays.setAll(bases, this::floor);
    Arrays.fill(ends, from);
    for (int job : staying) {
      bases[plan.platform(job)].restore(describe(job, new LaneJob()));
      ends[plan.platform(job)] = plan.finish(job);
    }
    Lane[] lanes = new Lane[bases.length];
    Arrays.setAll(
        lanes, platform -> new Lane(platform, bases[platform], ends[platform], floor(platform)));
    for (int job : movable) {
      Lane lane = lanes[plan.platform(job)];
      describe(job, lane.insert(lane.size()));
    }
    for (Lane lane : lanes) {
      lane.sort(
          Comparator.comparingLong((LaneJob item) -> item.start)
              .thenComparingInt(item -> item.first));
    }
    return lanes;
  }

  /** The plan with its tail as the lanes have it. */
  Plan with(Lane[] lanes) {
    Plan changed = plan.copy(plan.instance(), contiguous);
    for (Lane lane : lanes) {
      for (int at = 0; at < lane.size(); at++) {
        LaneJob item = lane.get(at);
        changed.place(item.job, lane.platform(), item.start, item.width, item.first);
      }
    }
    return changed;
  }

  private LaneJob describe(int job, LaneJob item) {
    item.job = job;
    item.width = plan.width(job);
    item.duration = plan.duration(job);
    item.release = Math.max(from, plan.instance().release(job));
    item.start = plan.start(job);
    item.first = contiguous ? plan.firstProcessor(job) : -1;
    return item;
  }

  private Floor floor(int platform) {
    int processors = plan.instance().processors(platform);
    return contiguous ? new ConsecutiveProcessors(processors) : new AnyProcessors(processors);
  }
}
