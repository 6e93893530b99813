/**
 * Takes a finished run apart, for {@code --explain} and {@code --by}: waits by cause, and figures
 * by group.
 */
@NullMarked
package org.gantrysim.reports.internal.breakdown;

import org.jspecify.annotations.NullMarked;
