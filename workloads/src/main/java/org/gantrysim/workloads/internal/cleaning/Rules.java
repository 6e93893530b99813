package org.gantrysim.workloads.internal.cleaning;

import java.time.ZoneId;
import org.gantrysim.engine.SpeedUp;
import org.jspecify.annotations.Nullable;

/**
 * The options that apply to each record on its own.
 *
 * @param moldable the curve of jobs that have none, or null to leave them rigid
 * @param releaseAtSubmit whether to release a job before it is eligible
 * @param cluster the only one whose jobs are kept, or null
 * @param zone the time zone that the user gives, or null
 */
public record Rules(
    boolean skipBadLines,
    boolean exactEstimates,
    boolean killOverruns,
    @Nullable SpeedUp moldable,
    boolean releaseAtSubmit,
    @Nullable String cluster,
    @Nullable ZoneId zone) {}
