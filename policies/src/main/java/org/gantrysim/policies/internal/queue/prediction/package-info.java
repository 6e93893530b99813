/** Predictors of run times, which learn from the jobs that have finished. */
@NullMarked
package org.gantrysim.policies.internal.queue.prediction;

import org.jspecify.annotations.NullMarked;
