package org.gantrysim.scenarios.internal.experiments;

import java.util.List;
import java.util.stream.Stream;
import org.gantrysim.engine.internal.SafeText;

/** The sentences at the end of an answer. */
public final class Notes {
  private Notes() {}

  /** The warnings, marked as such, and then the notes. */
  public static List<String> after(List<String> warnings, List<String> notes) {
    return Stream.concat(warnings.stream().map(warning -> "Warning: " + warning), notes.stream())
        .toList();
  }

  /** An empty line, the notes, and the lines on cleaning; or nothing. */
  public static String text(List<String> notes, String cleaning) {
    StringBuilder text = new StringBuilder();
    notes.forEach(note -> text.append(SafeText.forTerminal(note)).append('\n'));
    text.append(cleaning);
    return text.isEmpty() ? "" : "\n" + text;
  }
}
