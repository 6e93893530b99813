package org.gantrysim.workloads.internal;

import java.util.Locale;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;

/** The ways to resample a trace, as {@code --resample} names them. */
public enum Resampling {
  /** Stretches of the whole site's history, which keeps the level of waits. */
  BLOCKS,
  /** Each user's weeks apart from the other users'. */
  USERS;

  public static Resampling parse(String typed) {
    return switch (typed.strip().toLowerCase(Locale.ROOT)) {
      case "blocks" -> BLOCKS;
      case "users" -> USERS;
      default ->
          throw new InputException(
              SafeText.quote(typed) + " is not a way to resample; choose blocks or users");
    };
  }
}
