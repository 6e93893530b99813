package org.gantrysim.policies.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * The processor time that users have had, of which half is forgotten in each half-life. A job is
 * charged as it runs. Users are numbered from 0, and time must not go back.
 */
public final class DecayedUsage {
  private static final class Meter {
    private double usage;
    private long processors;
    private long since;

    void become(Meter other) {
      usage = other.usage;
      processors = other.processors;
      since = other.since;
    }
  }

  private final long halfLife;
  private final double decay;
  private final List<Meter> users = new ArrayList<>();
  private final Meter all = new Meter();

  public DecayedUsage(long halfLife) {
    this.halfLife = halfLife;
    this.decay = StrictMath.log(2) / halfLife;
  }

  public DecayedUsage copy() {
    DecayedUsage copy = new DecayedUsage(halfLife);
    copy.all.become(all);
    for (int user = 0; user < users.size(); user++) {
      copy.meter(user).become(users.get(user));
    }
    return copy;
  }

  /** From now on a user has so many more processors, or fewer. */
  public void add(int user, long processors, long now) {
    Meter own = meter(user);
    read(own, now);
    read(all, now);
    own.processors += processors;
    all.processors += processors;
  }

  /** A user's part of all usage, from 0 to 1. */
  public double share(int user, long now) {
    double total = read(all, now);
    return total > 0 ? read(meter(user), now) / total : 0;
  }

  private Meter meter(int user) {
    while (users.size() <= user) {
      users.add(new Meter());
    }
    return users.get(user);
  }

  private double read(Meter meter, long now) {
    if (meter.since != now) {
      // In two terms, since a difference would lose what is left after many half-lives.
      double exponent = -decay * (now - meter.since);
      meter.usage =
          meter.usage * StrictMath.exp(exponent) - meter.processors * StrictMath.expm1(exponent);
      meter.since = now;
    }
    return meter.usage;
  }
}
