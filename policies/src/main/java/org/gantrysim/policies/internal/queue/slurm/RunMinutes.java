package org.gantrysim.policies.internal.queue.slurm;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.Ticket;

/**
 * GrpTRESRunMins: ceilings on what a QOS's or an association's running jobs hold, times the minutes
 * left of their limits. Only priority/multifactor counts those down; under priority/basic a job
 * holds its whole limit until it ends.
 */
final class RunMinutes {
  private static final String KEY = "GrpTRESRunMins";

  private record Ceiling(Predicate<Ticket> covers, double[] most) {}

  private final List<Ceiling> ceilings = new ArrayList<>();
  private final Collection<SlurmQueue.Started> running;
  private final boolean countsDown;

  RunMinutes(SlurmSettings settings, Collection<SlurmQueue.Started> running) {
    this.running = running;
    countsDown = settings.isMultifactor();
    SlurmSettings accounts = settings.entry("accounts");
    for (String name : settings.entry("qos").names()) {
      add(settings.entry("qos").entry(name), job -> name.equals(job.qos()));
    }
    for (String name : accounts.names()) {
      if (accounts.entry(name).has(KEY)) {
        Set<String> below =
            accounts.names().stream()
                .filter(other -> isWithin(accounts, other, name))
                .collect(Collectors.toSet());
        add(accounts.entry(name), job -> below.contains(job.account()));
      }
      SlurmSettings users = accounts.entry(name).entry("users");
      for (String user : users.names()) {
        add(users.entry(user), job -> name.equals(job.account()) && user.equals(job.user()));
      }
    }
  }

  private void add(SlurmSettings owner, Predicate<Ticket> covers) {
    if (owner.has(KEY)) {
      ceilings.add(new Ceiling(covers, owner.byResource(KEY, false)));
    }
  }

  private static boolean isWithin(SlurmSettings accounts, String account, String ancestor) {
    return ancestor.equals("root")
        || Stream.iterate(account, name -> accounts.entry(name).exact("Parent"))
            .limit(accounts.names().size())
            .anyMatch(ancestor::equals);
  }

  /**
   * A job that is above a ceiling on its own runs once it is alone, since the trace shows that it
   * ran.
   */
  boolean holds(QueueEntry entry, long now) {
    for (Ceiling ceiling : ceilings) {
      for (int resource = 0;
          resource < ceiling.most.length && ceiling.covers.test(entry.ticket);
          resource++) {
        double held = ceiling.most[resource] > 0 ? held(ceiling, resource, now) : 0;
        if (held > 0
            && held + amount(entry, resource) * entry.limit
                > ceiling.most[resource] * Time.MINUTE) {
          return true;
        }
      }
    }
    return false;
  }

  private double held(Ceiling ceiling, int resource, long now) {
    return running.stream()
        .filter(job -> ceiling.covers.test(job.entry().ticket))
        .mapToDouble(
            job ->
                amount(job.entry(), resource)
                    * Math.max(job.end() - (countsDown ? now : job.start()), 0))
        .sum();
  }

  private static double amount(QueueEntry entry, int resource) {
    return new double[] {
          entry.demand.width, (double) entry.demand.memory, entry.demand.gpus, entry.leastNodes()
        }
        [resource];
  }
}
