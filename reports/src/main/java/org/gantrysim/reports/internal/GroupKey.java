package org.gantrysim.reports.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.engine.internal.Suggestions;

/** A way to group jobs, as {@code --by} names it. */
public enum GroupKey {
  USER,
  ACCOUNT,
  PARTITION,
  QOS,
  WIDTH,
  RUNTIME,
  MONTH;

  /** The group of the jobs that lack the field. */
  public static final String UNNAMED = "(none)";

  public static GroupKey named(String typed) {
    String name = typed.strip().toLowerCase(Locale.ROOT);
    List<String> known = Arrays.stream(values()).map(GroupKey::key).toList();
    if (!known.contains(name)) {
      throw new InputException(
          "jobs cannot be grouped by "
              + SafeText.quote(typed)
              + "; choose from "
              + String.join(", ", known)
              + "."
              + Suggestions.hint(name, known));
    }
    return values()[known.indexOf(name)];
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether its groups are ranges, which stand in their own order. Others stand largest first. */
  public boolean isOrdered() {
    return compareTo(WIDTH) >= 0;
  }
}
