/** Grids of runs: the study file, the store of finished runs, Slurm job arrays, and the results. */
@NullMarked
package org.gantrysim.scenarios.internal.study;

import org.jspecify.annotations.NullMarked;
