package org.gantrysim.policies.internal.queue.slurm;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.Time;
import org.jspecify.annotations.Nullable;

/**
 * The tree of associations, with their shares and decayed usage, and the factors that Fair Tree or
 * the classic formula makes of them. An association that the site does not list joins with one
 * share when its first job does.
 */
final class FairShare {
  /** An account, or a user in one. */
  static final class Association {
    private final @Nullable Association parent;
    private final boolean isUser;
    private final List<Association> children = new ArrayList<>();

    /** Negative for {@code parent}: it stands where its parent does. */
    private final double shares;

    final double priority;
    double factor;
    private double usage;
    private double level;

    /**
     * What its jobs are billed a second while they run, and what they owe beyond that at the next
     * period.
     */
    private double rate;

    private double owed;

    private Association(@Nullable Association parent, boolean isUser, SlurmSettings settings) {
      this.parent = parent;
      this.isUser = isUser;
      shares = settings.text("Share").equals("parent") ? -1 : settings.number("Share", 1);
      priority = settings.number("Priority", parent == null ? 0 : parent.priority);
    }
  }

  private record Member(@Nullable String account, @Nullable String user) {}

  private final SlurmSettings accounts;
  private final boolean fairTree;
  private final double dampening;

  /** The logarithm of what is left of usage after a second. */
  private final double decay;

  private final Association root;
  private final List<Association> all = new ArrayList<>();
  private final Map<String, Association> byAccount = new HashMap<>();
  private final Map<Member, Association> byMember = new HashMap<>();
  private boolean stale = true;
  private int ranked;
  private double lastFactor;

  FairShare(SlurmSettings settings) {
    accounts = settings.entry("accounts");
    fairTree = !settings.lists("PriorityFlags", "NO_FAIR_TREE");
    dampening = settings.number("FairShareDampeningFactor", 1);
    if (dampening < 1) {
      throw settings.refusal("FairShareDampeningFactor", "1 or more");
    }
    double halfLife = settings.minutes("PriorityDecayHalfLife", 7 * 1440) / (double) Time.SECOND;
    decay = halfLife == 0 ? 0 : StrictMath.log(1 - 0.693 / Math.max(halfLife, 1));
    root = new Association(null, false, accounts.entry("root"));
    byAccount.put("root", root);
    member("root", "root");
    for (String account : accounts.names()) {
      account(account, 0);
      accounts.entry(account).entry("users").names().forEach(user -> member(account, user));
    }
  }

  /** The largest priority that the site gives any association. */
  double highestPriority() {
    return all.stream().mapToDouble(association -> association.priority).max().orElse(0);
  }

  Association member(@Nullable String account, @Nullable String user) {
    Member key = new Member(account, user);
    Association known = byMember.get(key);
    if (known == null) {
      known =
          add(
              account == null ? root : account(account, 0),
              true,
              accounts.entry(account).entry("users").entry(user));
      byMember.put(key, known);
    }
    return known;
  }

  private Association account(String name, int depth) {
    Association known = byAccount.get(name);
    if (known == null) {
      SlurmSettings settings = accounts.entry(name);
      if (depth > accounts.names().size()) {
        throw settings.refusal("Parent", "an account above this one, not below it");
      }
      known =
          add(
              settings.has("Parent") ? account(settings.exact("Parent"), depth + 1) : root,
              false,
              settings);
      byAccount.put(name, known);
    }
    return known;
  }

  /** The children of an account with {@code parent} shares count as its parent's. */
  private Association add(Association parent, boolean isUser, SlurmSettings settings) {
    Association added = new Association(parent, isUser, settings);
    Association host = parent;
    while (host.shares < 0 && host.parent != null) {
      host = host.parent;
    }
    if (isUser || added.shares >= 0) {
      host.children.add(added);
    }
    all.add(added);
    stale = true;
    return added;
  }

  /** What a unit of billing adds to usage when it is charged for a time. */
  private double charge(long time) {
    double seconds = time / (double) Time.SECOND;
    return seconds * StrictMath.exp(decay * seconds);
  }

  /** A job starts, so long before the next period ends; it is charged then for that time alone. */
  void started(Association user, double billing, long rest, long period) {
    user.rate += billing;
    user.owed += billing * (charge(rest) - charge(period));
  }

  /** A job ends, and is charged for the time since its start or the last period. */
  void finished(Association user, double billing, long unpaid, long expected, long period) {
    user.rate -= billing;
    user.owed +=
        billing
            * (charge(unpaid) * StrictMath.exp(decay * period / Time.SECOND)
                - (charge(expected) - charge(period)));
  }

  /** Ends so many periods: all usage decays, and running jobs are charged. */
  void advance(long periods, long period) {
    double once = StrictMath.exp(decay * period / Time.SECOND);
    double later = periods == 1 ? 1 : StrictMath.pow(once, (double) (periods - 1));
    double charges =
        charge(period)
            * (periods == 1 || decay == 0 ? (double) periods : (1 - later * once) / (1 - once));
    for (Association user : all) {
      if (user.isUser) {
        // Sums that should cancel leave dust, which would rank an idle user behind another.
        user.rate = user.rate < 1e-9 ? 0 : user.rate;
        user.usage = Math.max((user.usage * once + user.owed) * later + user.rate * charges, 0);
        user.owed = 0;
      }
    }
    stale = true;
  }

  void resetUsage() {
    all.forEach(association -> association.usage = 0);
  }

  /** A user's factor, from 0 to 1, by the usage at the end of the last period. */
  double factor(Association user) {
    if (stale) {
      stale = false;
      sumUp(root);
      if (fairTree) {
        ranked = 0;
        rank(root, false);
      } else {
        classic(root, 1, 1);
      }
    }
    return user.factor;
  }

  private static double sumUp(Association association) {
    if (!association.isUser) {
      association.usage = 0;
      for (Association child : association.children) {
        association.usage += sumUp(child);
      }
    }
    return association.usage;
  }

  private static double sharesBelow(Association account) {
    double shares = 0;
    for (Association child : account.children) {
      shares += Math.max(child.shares, 0);
    }
    return shares;
  }

  /** Fair Tree: users are ranked depth first, by shares over usage among siblings. */
  private void rank(Association account, boolean tiedWithPrevious) {
    double shares = sharesBelow(account);
    for (Association child : account.children) {
      child.level =
          child.shares == 0
              ? 0
              : child.shares < 0 || child.usage == 0
                  ? Double.POSITIVE_INFINITY
                  : (child.shares / shares) / (child.usage / account.usage);
    }
    account.children.sort(
        (first, second) ->
            first.level != second.level
                ? Double.compare(second.level, first.level)
                : Boolean.compare(second.isUser, first.isUser));
    for (int i = 0; i < account.children.size(); i++) {
      Association child = account.children.get(i);
      boolean tied = i == 0 ? tiedWithPrevious : child.level == account.children.get(i - 1).level;
      if (child.isUser) {
        lastFactor =
            tied && ranked > 0 ? lastFactor : (byMember.size() - ranked) / (double) byMember.size();
        child.factor = lastFactor;
        ranked++;
      } else {
        rank(child, tied);
      }
    }
  }

  /** The classic formula: 2^(-effective usage / share). */
  private void classic(Association account, double share, double effective) {
    double shares = sharesBelow(account);
    for (Association child : account.children) {
      double fraction = child.shares < 0 ? 1 : shares == 0 ? 0 : child.shares / shares;
      double own = root.usage == 0 ? 0 : child.usage / root.usage;
      double used = account.parent == null ? own : own + (effective - own) * fraction;
      child.factor =
          fraction * share == 0 ? 0 : StrictMath.pow(2, -used / (fraction * share) / dampening);
      classic(child, fraction * share, used);
    }
  }
}
