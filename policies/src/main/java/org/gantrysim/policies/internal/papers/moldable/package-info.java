/**
 * Planners that choose the widths of monotone moldable jobs on one platform, after Jansen and Land,
 * "Scheduling monotone moldable jobs in linear time". Nothing here is indexed by processor, but for
 * the table of a knapsack.
 */
@NullMarked
package org.gantrysim.policies.internal.papers.moldable;

import org.jspecify.annotations.NullMarked;
