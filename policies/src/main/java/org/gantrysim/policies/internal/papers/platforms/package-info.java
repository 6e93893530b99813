/** The approximation scheme of Bougeret et al. for platforms of different sizes and speeds. */
@NullMarked
package org.gantrysim.policies.internal.papers.platforms;

import org.jspecify.annotations.NullMarked;
