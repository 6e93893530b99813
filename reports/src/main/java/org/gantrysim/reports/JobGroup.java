package org.gantrysim.reports;

import org.jspecify.annotations.Nullable;

/**
 * The figures of the jobs of one user, month or other group, as {@link Statistics} defines them.
 *
 * @param jobs those after the warm-up; the spreads are null if there are none
 * @param busy the processor-seconds that the group used after the warm-up
 * @param recordedJobs how many of the jobs have a recorded wait
 * @param recordedWait the waits of those on the real machine
 * @param waitCauses null unless the waits were explained
 */
public record JobGroup(
    String name,
    int jobs,
    double busy,
    @Nullable Spread waiting,
    @Nullable Spread boundedSlowdown,
    int recordedJobs,
    @Nullable Spread recordedWait,
    @Nullable WaitCauses waitCauses) {}
