package org.gantrysim.policies.internal.toolkit.search;

import org.gantrysim.policies.internal.planning.FlatProfile;

/** A floor on which a job takes any idle processors, also in a hole that earlier jobs left. */
final class AnyProcessors implements Floor {
  private final FlatProfile profile;

  AnyProcessors(int processors) {
    profile = new FlatProfile(processors);
  }

  @Override
  public void copy(Floor other) {
    profile.copy(((AnyProcessors) other).profile);
  }

  @Override
  public void place(LaneJob item) {
    item.start = profile.earliest(item.release, item.width, item.duration);
    restore(item);
  }

  @Override
  public void restore(LaneJob item) {
    profile.reserve(item.start, item.finish(), item.width);
  }

  @Override
  public int size() {
    return profile.steps();
  }
}
