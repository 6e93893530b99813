package org.gantrysim.reports;

/**
 * How far a policy's first predictions were from the run times, and how far the users' estimates of
 * the same jobs were. Times are seconds at speed 1. No job outlives its estimate.
 *
 * @param jobs those that have a prediction
 * @param error the mean of |prediction - run time|
 * @param accuracy the mean of min(prediction, run time) / max(prediction, run time)
 * @param outlived the share of these jobs that ran longer than predicted
 * @param estimateError the same as {@code error}, of the estimates
 * @param estimateAccuracy the same as {@code accuracy}, of the estimates
 */
public record PredictionError(
    int jobs,
    double error,
    double accuracy,
    double outlived,
    double estimateError,
    double estimateAccuracy) {}
