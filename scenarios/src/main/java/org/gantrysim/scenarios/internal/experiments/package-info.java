/** What comparisons, sizings and studies share: replicated runs, targets, notes and tables. */
@NullMarked
package org.gantrysim.scenarios.internal.experiments;

import org.jspecify.annotations.NullMarked;
