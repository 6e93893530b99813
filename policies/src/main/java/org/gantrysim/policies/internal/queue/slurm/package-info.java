/**
 * The {@code slurm} policy: the main pass and the backfill cycle on one queue, with their timers,
 * priorities and choice of nodes.
 */
@NullMarked
package org.gantrysim.policies.internal.queue.slurm;

import org.jspecify.annotations.NullMarked;
