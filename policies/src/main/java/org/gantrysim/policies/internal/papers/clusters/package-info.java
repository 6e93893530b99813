/** Planners for identical clusters and strips, after Jansen and Rau. */
@NullMarked
package org.gantrysim.policies.internal.papers.clusters;

import org.jspecify.annotations.NullMarked;
