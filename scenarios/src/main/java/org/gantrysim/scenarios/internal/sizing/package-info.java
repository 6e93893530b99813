/** The search for the fewest processors that meet a set of targets, and its answer in each form. */
@NullMarked
package org.gantrysim.scenarios.internal.sizing;

import org.jspecify.annotations.NullMarked;
