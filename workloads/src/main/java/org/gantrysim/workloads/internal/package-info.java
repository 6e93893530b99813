/**
 * All that another module sees of this one, beside its public API. The packages below are closed.
 */
@NullMarked
package org.gantrysim.workloads.internal;

import org.jspecify.annotations.NullMarked;
