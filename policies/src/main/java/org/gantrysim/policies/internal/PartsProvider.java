package org.gantrysim.policies.internal;

import org.gantrysim.engine.Policy;
import org.gantrysim.policies.PolicyOptions;
import org.gantrysim.policies.PolicyProvider;
import org.gantrysim.policies.Predictor;
import org.gantrysim.policies.QueueOrder;
import org.jspecify.annotations.Nullable;

/** A policy whose order and predictor a program may give. */
public interface PartsProvider extends PolicyProvider {
  /** Where a part is null, the options choose it. */
  Policy create(PolicyOptions options, @Nullable QueueOrder order, @Nullable Predictor predictor);

  @Override
  default Policy create(PolicyOptions options) {
    return create(options, null, null);
  }
}
