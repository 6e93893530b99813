/** Policies on the same histories of a trace, and their differences as text, files and a page. */
@NullMarked
package org.gantrysim.scenarios.internal.comparison;

import org.jspecify.annotations.NullMarked;
