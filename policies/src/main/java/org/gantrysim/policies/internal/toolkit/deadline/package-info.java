/**
 * Asks whether all jobs can end by a deadline: searches that look for such a plan, and a linear
 * program that refutes it.
 */
@NullMarked
package org.gantrysim.policies.internal.toolkit.deadline;

import org.jspecify.annotations.NullMarked;
