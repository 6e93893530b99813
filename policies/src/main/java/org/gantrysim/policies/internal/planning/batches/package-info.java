/**
 * The adaptor from planners to policies: the common options, planning in batches, filling gaps, and
 * replaying a plan through the engine.
 */
@NullMarked
package org.gantrysim.policies.internal.planning.batches;

import org.jspecify.annotations.NullMarked;
