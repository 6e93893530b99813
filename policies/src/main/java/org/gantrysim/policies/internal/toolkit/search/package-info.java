/** Local search that shortens any plan, by changing the order, platforms and widths of its jobs. */
@NullMarked
package org.gantrysim.policies.internal.toolkit.search;

import org.jspecify.annotations.NullMarked;
