/** What other modules see beside the supported API: figures, tables, JSON, pages and files. */
@NullMarked
package org.gantrysim.reports.internal;

import org.jspecify.annotations.NullMarked;
