/**
 * The configuration programs of Jansen, Klein and Verschae: rounding an instance to one, solving
 * it, and making the solution thin.
 */
@NullMarked
package org.gantrysim.policies.internal.papers.sequential.configurations;

import org.jspecify.annotations.NullMarked;
