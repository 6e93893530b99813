/**
 * Linear and constraint programs. This is the only package that knows OR-Tools, whose native
 * library is loaded when the first program is made.
 */
@NullMarked
package org.gantrysim.policies.internal.toolkit.solver;

import org.jspecify.annotations.NullMarked;
