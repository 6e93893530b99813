package org.gantrysim.policies.internal.queue;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.internal.queue.NaiveSite.Choice;
import org.gantrysim.policies.internal.queue.NaiveSite.Hold;

/** The queue policies on a site, tick by tick, with no engine and nothing remembered. */
final class NaiveSiteQueue {
  /** Every outage and every job of a random site is over by then, but for unplanned ones. */
  private static final long HORIZON = 2000;

  private final NaiveSite site;
  private final Workload jobs;
  private final String policy;
  private Comparator<Integer> order;
  private int reservations = 1;
  private final List<Integer> queue = new ArrayList<>();
  private final List<Hold> running = new ArrayList<>();
  private final Map<Integer, Hold> reserved = new HashMap<>();
  private final Hold[] starts;
  private long now;

  NaiveSiteQueue(Site site, Workload jobs, String policy, boolean shortestFirst) {
    this.site = new NaiveSite(site, jobs);
    this.jobs = jobs;
    this.policy = policy;
    this.order =
        Comparator.<Integer>comparingLong(job -> shortestFirst ? jobs.estimate(job) : 0)
            .thenComparing(job -> job);
    this.starts = new Hold[jobs.size()];
  }

  /** The policy {@code priority}. */
  NaiveSiteQueue(Site site, Workload jobs, NaiveWeights weights) {
    this(site, jobs, "easy", false);
    reservations = weights.reservations();
    order =
        Comparator.<Integer>comparingDouble(
                job ->
                    -weights.priority(
                        jobs,
                        job,
                        this.site.choices(job).get(0).partition(),
                        share(job, weights.halfLife()),
                        now))
            .thenComparing(job -> job);
  }

  /** The part of all decayed usage that a job's user has had. */
  private double share(int job, long halfLife) {
    double own = 0;
    double all = 0;
    for (Hold hold : starts) {
      if (hold != null) {
        double usage =
            jobs.width(hold.job())
                * (Math.pow(0.5, Math.max(now - finish(hold), 0) / (double) halfLife)
                    - Math.pow(0.5, (now - hold.start()) / (double) halfLife));
        all += usage;
        own += Objects.equals(jobs.user(hold.job()), jobs.user(job)) ? usage : 0;
      }
    }
    return all == 0 ? 0 : own / all;
  }

  private long finish(Hold hold) {
    return hold.start() + site.duration(jobs.runtime(hold.job()), hold.nodes().keySet());
  }

  Hold[] run() {
    int arrived = 0;
    for (now = jobs.release(0); arrived < jobs.size() || !queue.isEmpty(); now++) {
      boolean finish = running.removeIf(hold -> finish(hold) == now);
      int before = arrived;
      for (; arrived < jobs.size() && jobs.release(arrived) == now; arrived++) {
        queue.add(arrived);
      }
      if (finish
          || arrived > before
          || site.anyOutageChangesAt(now)
          || queue.stream().anyMatch(job -> site.heldUntil(job) == now)
          || reserved.values().stream().anyMatch(hold -> hold.start() == now)) {
        queue.sort(order);
        if (policy.equals("conservative")) {
          reserve(finish);
        } else if (reservations > 1) {
          reserveForTheFirst();
        } else {
          backfill();
        }
      }
    }
    return starts;
  }

  private void backfill() {
    Integer head = null;
    for (int job : List.copyOf(queue)) {
      Hold hold = place(job, running, now);
      if (hold != null) {
        start(hold);
      } else if (place(job, running, HORIZON * 2) != null) {
        head = job;
        break;
      }
    }
    if (head == null || policy.equals("fcfs")) {
      return;
    }
    long shadow = now;
    while (place(head, running, shadow) == null) {
      shadow++;
    }
    Set<Choice> open = openChoices(head);
    for (int job : List.copyOf(queue)) {
      Hold hold = job == head ? null : place(job, running, now);
      if (hold != null && policy.equals("easy") && !leavesRoom(head, open, hold, shadow)) {
        hold = place(job, with(running, place(head, open, running, shadow, true)), now);
        hold = hold != null && leavesRoom(head, open, hold, shadow) ? hold : null;
      }
      if (hold != null) {
        start(hold);
        if (!openChoices(head).equals(open)) {
          backfill();
          return;
        }
      }
    }
  }

  private boolean leavesRoom(int head, Set<Choice> open, Hold hold, long shadow) {
    return place(head, open, with(running, hold), shadow, false) != null;
  }

  private static List<Hold> with(List<Hold> holds, Hold one) {
    return Stream.concat(holds.stream(), Stream.of(one)).toList();
  }

  private Set<Choice> openChoices(int job) {
    return site.choices(job).stream()
        .filter(choice -> now >= site.heldUntil(job) && !site.isHeld(job, choice, running))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private Hold place(int job, List<Hold> holds, long start) {
    return place(job, openChoices(job), holds, start, false);
  }

  private Hold place(int job, Set<Choice> open, List<Hold> holds, long start, boolean forGood) {
    Hold best = null;
    for (Choice choice : open) {
      Hold hold =
          site.speeds(choice).stream()
              .map(speed -> site.place(job, choice, speed, holds, start, now))
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      best = hold != null && (best == null || hold.end() < best.end()) ? hold : best;
    }
    if (!forGood) {
      return best;
    }
    int first = best.nodes().keySet().iterator().next();
    Map<Integer, Integer> nodes =
        site.isPool(first) ? Map.of(first, site.platform(first).processors()) : best.nodes();
    return new Hold(job, best.partition(), nodes, start, Long.MAX_VALUE);
  }

  private void reserve(boolean finish) {
    boolean failure = site.failureChangesAt(now, true);
    if (failure) {
      reserved.clear();
    }
    for (int job : List.copyOf(queue)) {
      Hold slot = reserved.remove(job);

      if (slot == null || finish || failure || site.failureChangesAt(now, false) || !isOpen(slot)) {
        slot = earliest(job, true);
      }
      if (slot != null && slot.start() == now) {
        start(slot);
      } else if (slot != null) {
        reserved.put(job, slot);
      }
    }
  }

  private boolean isOpen(Hold slot) {
    return openChoices(slot.job()).stream()
        .anyMatch(choice -> Objects.equals(choice.partition(), slot.partition()));
  }

  private void reserveForTheFirst() {
    for (int job : List.copyOf(queue)) {
      Hold slot = earliest(job, reserved.size() < reservations);
      if (slot != null && slot.start() > now) {
        reserved.put(job, slot);
      } else if (slot != null) {
        start(slot);
        if (!reserved.values().stream().allMatch(this::isOpen)) {
          reserved.clear();
          reserveForTheFirst();
          return;
        }
      }
    }
    reserved.clear();
  }

  private Hold earliest(int job, boolean mayWait) {
    List<Hold> holds = Stream.concat(running.stream(), reserved.values().stream()).toList();
    Hold best = null;
    for (Choice choice : openChoices(job)) {
      for (BigDecimal speed : site.speeds(choice)) {
        Hold hold = site.place(job, choice, speed, holds, now, now);
        boolean ever =
            mayWait
                && hold == null
                && site.place(job, choice, speed, holds, HORIZON * 2, now) != null;
        for (long start = now + 1; ever && hold == null; start++) {
          boolean worthTrying = site.anyOutageChangesAt(start) || endsAt(holds, start);
          hold = worthTrying ? site.place(job, choice, speed, holds, start, now) : null;
        }
        best = hold != null && (best == null || hold.end() < best.end()) ? hold : best;
      }
    }
    return best;
  }

  private static boolean endsAt(List<Hold> holds, long time) {
    return holds.stream().anyMatch(hold -> hold.end() == time);
  }

  private void start(Hold hold) {
    queue.remove((Integer) hold.job());
    running.add(hold);
    starts[hold.job()] = hold;
  }
}
