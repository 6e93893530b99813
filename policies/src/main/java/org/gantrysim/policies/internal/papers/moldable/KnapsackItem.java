package org.gantrysim.policies.internal.papers.moldable;

/**
 * An item of a knapsack.
 *
 * @param id what the item stands for, in the caller's numbering
 * @param compressible whether a solution may count a share of its size as free
 */
record KnapsackItem(int id, int size, double profit, boolean compressible) {}
