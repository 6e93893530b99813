package org.gantrysim.policies;

import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.policies.internal.PartsProvider;
import org.jspecify.annotations.Nullable;

/**
 * The built-in backfilling with parts of your own, on pools and on sites.
 *
 * <pre>{@code
 * Policy mine = Backfill.of("easy:starve=2d")
 *     .order((simulation, job, predicted) -> -simulation.width(job))
 *     .create();
 * }</pre>
 */
public final class Backfill {
  private final PartsProvider provider;
  private final PolicyOptions options;
  private @Nullable QueueOrder order;
  private @Nullable Predictor predictor;

  private Backfill(PartsProvider provider, PolicyOptions options) {
    this.provider = provider;
    this.options = options;
  }

  /**
   * Begins with {@code easy}, {@code conservative} or {@code responsive}, and any of its options.
   */
  public static Backfill of(String specification) {
    if (!(Policies.providerOf(specification) instanceof PartsProvider provider)) {
      throw new InputException(
          SafeText.quote(specification) + " takes no parts; easy, conservative and responsive do");
    }
    return new Backfill(provider, Policies.optionsOf(specification));
  }

  /** Takes the place of {@code order=}. */
  public Backfill order(QueueOrder own) {
    this.order = own;
    return this;
  }

  /** Takes the place of {@code predict=}. */
  public Backfill predictor(Predictor own) {
    this.predictor = own;
    return this;
  }

  /** A policy for one run. */
  public Policy create() {
    return provider.create(options, order, predictor);
  }
}
