package org.gantrysim.reports.internal.html;

import java.util.List;
import java.util.regex.Pattern;
import org.gantrysim.engine.internal.SafeText;

/** A command as it is typed in a shell. */
public final class ShellWords {
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+:,./-][\\w@%+=:,./-]*");

  private ShellWords() {}

  public static List<String> of(List<String> command) {
    return command.stream().map(ShellWords::quoted).toList();
  }

  private static String quoted(String word) {
    if (PLAIN_WORD.matcher(word).matches()) {
      return word;
    }
    if (SafeText.forTerminal(word).equals(word)) {
      return "'" + word.replace("'", "'\\''") + "'";
    }
    return "$'" + SafeText.forTerminal(word.replace("\\", "\\\\").replace("'", "\\'")) + "'";
  }
}
