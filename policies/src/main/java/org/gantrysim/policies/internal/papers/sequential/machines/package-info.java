/** Jobs of width 1 on machines with speeds: allocations, their bounds, and the quick heuristics. */
@NullMarked
package org.gantrysim.policies.internal.papers.sequential.machines;

import org.jspecify.annotations.NullMarked;
