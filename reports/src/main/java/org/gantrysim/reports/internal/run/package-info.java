/** One run as text, as summary.json, and as tables of its platforms and jobs. */
@NullMarked
package org.gantrysim.reports.internal.run;

import org.jspecify.annotations.NullMarked;
