/**
 * The library's front door: {@link org.gantrysim.scenarios.Gantry} replays, compares, sizes and
 * runs studies.
 */
@NullMarked
package org.gantrysim.scenarios;

import org.jspecify.annotations.NullMarked;
