package org.gantrysim.policies.internal.planning;

import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The options that all planners share.
 *
 * @param eps the accuracy of the final result, above 0 and at most 1
 * @param pure the paper's construction alone
 * @param contiguous keep each job on consecutive processors
 * @param ahead plan once, with the release times
 * @param budget the time left for solvers in this run
 */
public record PlannerSettings(
    BigFraction eps, boolean pure, boolean contiguous, boolean ahead, Budget budget) {}
