package org.gantrysim.policies.internal.queue;

import com.google.auto.service.AutoService;
import java.util.List;
import org.gantrysim.engine.Policy;
import org.gantrysim.policies.PolicyOption;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.internal.queue.Backfilling.Passing;

/** Registers {@code easy}. */
@AutoService(PolicyProvider.class)
public final class EasyProvider extends QueueProvider {
  private static final PolicyOption BACKFILL_ORDER =
      new PolicyOption(
          "backfill-order",
          ORDER.defaultValue(),
          ORDER.choices(),
          "The order in which jobs are tried for backfilling; left out, it follows order.");
  private static final PolicyOption TIES =
      PolicyOption.choice(
          "ties",
          "Decide once an instant, or after each event as the pyss simulator does.",
          "instant",
          "pyss");

  public EasyProvider() {
    super(
        new Listing(
            "easy",
            "EASY backfilling: a job may pass if it does not delay the head of the queue.",
            "",
            "Lifka, The ANL/IBM SP scheduling system"));
  }

  @Override
  public List<PolicyOption> options() {
    return List.of(ORDER, BACKFILL_ORDER, ROUTE, SEED, MOLD, EFFICIENCY, TIES);
  }

  @Override
  public Policy create(PolicyOptions options) {
    Order order = order(options, ORDER);
    Order backfillOrder =
        options.isGiven(BACKFILL_ORDER.name()) ? order(options, BACKFILL_ORDER) : order;
    Molding molding = molding(options);
    boolean pyss = options.text(TIES.name()).equals("pyss");
    return routed(
        options,
        molding != null,
        new BackfillingRule(Passing.HARMLESS, order, backfillOrder, molding, pyss));
  }
}
