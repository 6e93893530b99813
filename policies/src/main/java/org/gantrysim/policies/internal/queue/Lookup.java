package org.gantrysim.policies.internal.queue;

import org.jspecify.annotations.Nullable;

/** Requests in one order. */
interface Lookup {
  void add(Request request);

  void remove(Request request);

  @Nullable Request first();

  /** The first request that {@linkplain Request#fits fits}. */
  @Nullable Request firstFitting(int anyWidth, int shortWidth, long shortTime);
}
