/**
 * Searches for a tight packing of rigid jobs on the consecutive processors of one platform, by
 * filling the valleys of its outline.
 */
@NullMarked
package org.gantrysim.policies.internal.toolkit.outline;

import org.jspecify.annotations.NullMarked;
