/** A finished study's policies by its workloads, as Markdown, LaTeX or CSV. */
@NullMarked
package org.gantrysim.scenarios.internal.table;

import org.jspecify.annotations.NullMarked;
