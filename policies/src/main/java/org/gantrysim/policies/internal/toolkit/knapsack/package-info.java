/** Knapsacks on kinds of items, which price the columns of the configuration LPs. */
@NullMarked
package org.gantrysim.policies.internal.toolkit.knapsack;

import org.jspecify.annotations.NullMarked;
