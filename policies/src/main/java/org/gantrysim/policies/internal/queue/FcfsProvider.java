package org.gantrysim.policies.internal.queue;

import com.google.auto.service.AutoService;
import org.gantrysim.engine.Policy;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.queue.Backfilling.Passing;

/** Registers {@code fcfs}. */
@AutoService(PolicyProvider.class)
public final class FcfsProvider extends QueueProvider {
  public FcfsProvider() {
    super(
        new Listing(
            "fcfs",
            "First come, first served: start the head of the queue while it fits.",
            "",
            ""));
  }

  @Override
  public Policy create(PolicyOptions options) {

    return routed(
        options, false, new BackfillingRule(Passing.NONE, parts(options, null, null), null, false));
  }
}
