/** Planners that pack jobs as rectangles into equal strips: Bougeret et al., Sections 2 to 5. */
@NullMarked
package org.gantrysim.policies.internal.papers.strips;

import org.jspecify.annotations.NullMarked;
