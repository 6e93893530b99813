/** Reads the YAML of study files and site files, with every problem at once. */
@NullMarked
package org.gantrysim.scenarios.internal.yaml;

import org.jspecify.annotations.NullMarked;
