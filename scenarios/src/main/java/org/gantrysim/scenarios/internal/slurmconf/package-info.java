/** Turns slurm.conf, gres.conf and the listings of sacctmgr into the tree of a site file. */
@NullMarked
package org.gantrysim.scenarios.internal.slurmconf;

import org.jspecify.annotations.NullMarked;
