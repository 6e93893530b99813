/** The whole scheduling problem as one constraint model, for small inputs. */
@NullMarked
package org.gantrysim.policies.internal.toolkit.exact;

import org.jspecify.annotations.NullMarked;
