package org.gantrysim.engine.internal;

import java.util.HexFormat;

/** Keeps ids, users and names from a trace what they are, text, in a terminal and a spreadsheet. */
public final class SafeText {
  private static final char ZERO_WIDTH_NON_JOINER = 0x200c;
  private static final char ZERO_WIDTH_JOINER = 0x200d;

  private static final int LONGEST_QUOTE = 60;

  private SafeText() {}

  /** A value from the input in quotes, short and safe to print. */
  public static String quote(String value) {
    boolean cut = value.length() > LONGEST_QUOTE;
    return '"' + forTerminal(cut ? value.substring(0, LONGEST_QUOTE) + "..." : value) + '"';
  }

  /** Spells out each character that would steer a terminal, line breaks too, as {@code \x1b}. */
  public static String forTerminal(String text) {
    int first = 0;
    while (first < text.length() && !isControl(text.charAt(first))) {
      first++;
    }
    if (first == text.length()) {
      return text;
    }
    StringBuilder safe = new StringBuilder().append(text, 0, first);
    for (int i = first; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (!isControl(letter)) {
        safe.append(letter);
      } else if (letter <= 0xff) {
        safe.append("\\x").append(HexFormat.of().toHexDigits((byte) letter));
      } else {
        safe.append("\\u").append(HexFormat.of().toHexDigits(letter));
      }
    }
    return safe.toString();
  }

  /**
   * One field of a CSV file: safe for a terminal, behind an apostrophe if a spreadsheet would take
   * it for a formula, and quoted if it holds a delimiter.
   */
  public static String csvField(String text) {
    String safe = forTerminal(text);
    if (needsGuard(safe)) {
      safe = "'" + safe;
    }
    boolean plain = safe.indexOf(',') < 0 && safe.indexOf(';') < 0 && safe.indexOf('"') < 0;
    return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }

  /**
   * The text that a CSV field stands for: without its apostrophe, if writing would have added it.
   */
  public static String unguarded(String field) {
    if (!field.startsWith("'")) {
      return field;
    }
    String written = csvField(field.substring(1)).replace("\"", "");
    return written.equals(forTerminal(field).replace("\"", "")) ? field.substring(1) : field;
  }

  private static boolean isControl(char letter) {
    if (letter >= ' ' && letter <= '~') {
      return false;
    }
    return switch (Character.getType(letter)) {
      case Character.CONTROL, Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> true;
      case Character.FORMAT -> letter != ZERO_WIDTH_NON_JOINER && letter != ZERO_WIDTH_JOINER;
      default -> false;
    };
  }

  /** Text that only looks guarded is guarded too, so that it reads back as it was. */
  private static boolean needsGuard(String text) {
    int at = 0;
    while (at < text.length() && (text.charAt(at) == '\'' || text.charAt(at) == ' ')) {
      at++;
    }
    return at < text.length()
        && "=+-@＝＋－＠".indexOf(text.charAt(at)) >= 0
        && !text.matches("[-+]\\d+(\\.\\d+)?");
  }
}
