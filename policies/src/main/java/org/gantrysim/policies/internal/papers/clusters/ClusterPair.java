package org.gantrysim.policies.internal.papers.clusters;

/**
 * The two clusters that a scheme schedules on.
 *
 * @param width the processors of the first cluster
 * @param secondWidth the processors of the second, on which all jobs start at once
 * @param contiguous whether a job needs consecutive processors
 */
record ClusterPair(int width, int secondWidth, boolean contiguous) {}
