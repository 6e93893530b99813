/** The policies for jobs of width 1, and the search on the makespan behind {@code eptas}. */
@NullMarked
package org.gantrysim.policies.internal.papers.sequential;

import org.jspecify.annotations.NullMarked;
