/** Rectangle packing on plain widths and heights: the steps that several papers share. */
@NullMarked
package org.gantrysim.policies.internal.toolkit.packing;

import org.jspecify.annotations.NullMarked;
