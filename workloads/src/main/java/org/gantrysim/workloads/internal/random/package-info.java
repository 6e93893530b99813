/** The seeded random numbers that models, resampling and scaling share. */
@NullMarked
package org.gantrysim.workloads.internal.random;

import org.jspecify.annotations.NullMarked;
