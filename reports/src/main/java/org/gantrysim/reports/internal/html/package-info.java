/** The markup of a page, and the data from which its scripts draw the charts of a run. */
@NullMarked
package org.gantrysim.reports.internal.html;

import org.jspecify.annotations.NullMarked;
