/**
 * Learns the rules of a site from the starts that its log records. Rules are fitted to single
 * decisions, by an audit, and judged by a replay.
 */
@NullMarked
package org.gantrysim.scenarios.internal.calibration;

import org.jspecify.annotations.NullMarked;
