/**
 * Orders of a queue by a formula. Those by a size alone, which are compared exactly, are in the
 * queue itself.
 */
@NullMarked
package org.gantrysim.policies.internal.queue.orders;

import org.jspecify.annotations.NullMarked;
