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
    return List.of(ORDER, ROUTE, SEED, MOLD, EFFICIENCY);
  }

  @Override
  public Policy create(PolicyOptions options) {
    Order order = order(options, ORDER);
    Molding molding = molding(options);
    return routed(
        options, molding != null, new BackfillingRule(Passing.ALL, order, order, molding, false));
  }
}
