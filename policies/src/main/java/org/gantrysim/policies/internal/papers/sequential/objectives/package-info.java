/** Balances identical machines under a convex or concave function of their loads. */
@NullMarked
package org.gantrysim.policies.internal.papers.sequential.objectives;

import org.jspecify.annotations.NullMarked;
