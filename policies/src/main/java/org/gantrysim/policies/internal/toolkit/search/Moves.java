package org.gantrysim.policies.internal.toolkit.search;

import java.util.SplittableRandom;
import org.gantrysim.policies.internal.planning.Instance;

/** Random changes to one lane, or between two. */
final class Moves {
  private final Instance instance;
  private final boolean contiguous;
  private final SplittableRandom random;
  private final LaneJob spare = new LaneJob();

  Moves(Instance instance, boolean contiguous, SplittableRandom random) {
    this.instance = instance;
    this.contiguous = contiguous;
    this.random = random;
  }

  /** Reorders a lane or reshapes one of its jobs. False if nothing changed. */
  boolean within(Lane lane) {
    int at = position(lane.size());
    if (instance.isMoldable(lane.get(at).job) && random.nextBoolean()) {
      LaneJob item = lane.change(at);
      return fit(item, lane, otherWidth(item.width, instance.processors(lane.platform())));
    }
    if (contiguous && random.nextInt(6) == 0) {
      lane.change(at).leansRight ^= true;
      return true;
    }
    int other = position(lane.size());
    if (random.nextBoolean()) {
      lane.swap(at, other);
    } else {
      lane.move(at, other);
    }
    return at != other;
  }

  /** Sends a job to another lane, often in exchange for one. False if they do not fit. */
  boolean between(Lane source, Lane target) {
    int at = position(source.size());
    spare.copy(source.get(at));
    if (target.size() == 0 || random.nextInt(3) == 0) {
      source.remove(at);
      return put(spare, target.insert(position(target.size() + 1)), target);
    }
    int other = partner(spare, target);
    return put(target.get(other), source.change(at), source)
        && put(spare, target.change(other), target);
  }

  /** Of a few jobs, the one most alike in work, since such an exchange disturbs the least. */
  private int partner(LaneJob item, Lane lane) {
    int best = 0;
    double closest = Double.POSITIVE_INFINITY;
    double work = work(item);
    for (int tries = 1 + random.nextInt(Math.min(lane.size(), 8)); tries > 0; tries--) {
      int at = position(lane.size());
      double distance = Math.abs(work(lane.get(at)) - work);
      if (distance < closest) {
        closest = distance;
        best = at;
      }
    }
    return best;
  }

  private double work(LaneJob item) {
    return (double) item.width * instance.runtime(item.job, item.width);
  }

  private boolean put(LaneJob job, LaneJob slot, Lane lane) {
    slot.copy(job);
    int processors = instance.processors(lane.platform());
    return fit(
        slot, lane, instance.isMoldable(job.job) ? Math.min(job.width, processors) : job.width);
  }

  private boolean fit(LaneJob item, Lane lane, int width) {
    if (width > instance.processors(lane.platform())) {
      return false;
    }
    item.width = width;
    item.duration = instance.duration(item.job, lane.platform(), width);
    return item.duration < Long.MAX_VALUE / 2048 || !instance.isMoldable(item.job);
  }

  private int otherWidth(int width, int processors) {
    double factor = 1 + random.nextDouble() * random.nextDouble() * 2;
    long other =
        (long) (random.nextBoolean() ? Math.ceil(width * factor) : Math.floor(width / factor));
    return (int) Math.max(1, Math.min(other, processors));
  }

  /** Late positions are favoured, because a change there leaves the rest of a packing alone. */
  private int position(int size) {
    double share = random.nextDouble();
    return size - 1 - (int) (size * (random.nextBoolean() ? share : share * share * share));
  }
}
