package org.gantrysim.policies.internal.toolkit.packing;

import org.gantrysim.policies.PolicyOption;
import org.gantrysim.policies.PolicyOptions;

/** How {@link KenyonRemila} rounds the widths of wide items, in the letters of its comment. */
public enum Grouping {
  /** Algorithm 6: s = d / 2, and M = (3 / d + 1) (floor(log2(2 / d)) + 1). */
  GEOMETRIC,
  /** Algorithm 5: s = d, and M = 1 / d^2. */
  LINEAR;

  private static final String OPTION = "grouping";

  /** The option that chooses one, with a policy's own remark on the linear kind. */
  public static PolicyOption option(String remark) {
    return PolicyOption.choice(OPTION, "how widths are rounded; " + remark, "geometric", "linear");
  }

  public static Grouping chosenIn(PolicyOptions options) {
    return options.text(OPTION).equals("linear") ? LINEAR : GEOMETRIC;
  }
}
