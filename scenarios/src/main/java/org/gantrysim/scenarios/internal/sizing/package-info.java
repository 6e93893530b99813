/** The search for the fewest processors that meet a set of targets, and for a safe number. */
@NullMarked
package org.gantrysim.scenarios.internal.sizing;

import org.jspecify.annotations.NullMarked;
