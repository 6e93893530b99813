/**
 * The planners that belong to no paper: {@code auto}, which tries the others, {@code exact}, and
 * the baseline {@code widest-first}.
 */
@NullMarked
package org.gantrysim.policies.internal.portfolio;

import org.jspecify.annotations.NullMarked;
