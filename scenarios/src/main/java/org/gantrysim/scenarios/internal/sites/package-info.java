/** The site file: its format, its checks, changes by --set, and its description. */
@NullMarked
package org.gantrysim.scenarios.internal.sites;

import org.jspecify.annotations.NullMarked;
