package org.gantrysim.policies.internal.queue.slurm;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.policies.PolicyOption;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.BuiltInProvider;
import org.gantrysim.policies.internal.Questions;
import org.gantrysim.policies.internal.queue.DeferredPolicy;

/** Registers {@code slurm}. */
@AutoService(PolicyProvider.class)
public final class SlurmProvider extends BuiltInProvider {
  private static final PolicyOption PHASE =
      PolicyOption.of(
          "phase",
          "0",
          "Shifts all timers by a time. Another phase shows how much of a result is chance.");

  /** Shares no factor with the usual intervals, so replications spread over all their phases. */
  private static final long PHASE_STEP = 113 * Time.SECOND;

  public SlurmProvider() {
    super(
        new Listing(
            "slurm",
            "Slurm's main pass and backfill cycle, with the site's priorities, fair share and limits.",
            "",
            "the behaviour of Slurm 22.05, held against recordings of it"));
  }

  @Override
  public String question() {
    return Questions.QUEUE;
  }

  @Override
  public List<PolicyOption> options() {
    return List.of(PHASE);
  }

  @Override
  public Policy create(PolicyOptions options) {
    return policy(options.duration(PHASE.name()), false);
  }

  static Policy policy(long phase, boolean plain) {
    return new DeferredPolicy(
        simulation -> {
          Site site = simulation.site();
          long replication =
              Long.parseLong(String.valueOf(site.settings().getOrDefault("replication", "0")));
          return new SlurmScheduler(
              simulation, SlurmSettings.of(site), phase + replication * PHASE_STEP, plain);
        });
  }
}
