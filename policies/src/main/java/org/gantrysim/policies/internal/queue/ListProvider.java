package org.gantrysim.policies.internal.queue;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gantrysim.engine.Policy;
import org.gantrysim.policies.PolicyOption;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.queue.Backfilling.Passing;

/** Registers {@code list}. */
@AutoService(PolicyProvider.class)
public final class ListProvider extends QueueProvider {
  public ListProvider() {
    super(
        new Listing(
            "list", "Start every job that fits, in queue order. Wide jobs can starve.", "", ""));
  }

  @Override
  public List<PolicyOption> options() {
    return List.of(PartOptions.ORDER, ROUTE, SEED, MOLD, EFFICIENCY, PartOptions.HALF_LIFE);
  }

  @Override
  public Policy create(PolicyOptions options) {

    Molding molding = molding(options);
    return routed(
        options,
        molding != null,
        new BackfillingRule(Passing.ALL, parts(options, null, null), molding, false));
  }
}
