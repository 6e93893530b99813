package org.gantrysim.reports.internal.html;

import java.util.Set;
import org.gantrysim.engine.internal.SafeText;

/** Markup in the making. Tags and attribute names are ours; all else is escaped on the way in. */
public final class Html {
  /** No line break follows these. */
  private static final Set<String> RUN_ON = Set.of("span", "td", "th");

  private final StringBuilder markup = new StringBuilder();

  /** Opens an element; the attributes are names and values in turn. */
  public Html open(String tag, String... attributes) {
    markup.append('<').append(tag);
    for (int at = 0; at < attributes.length; at += 2) {
      markup.append(' ').append(attributes[at]).append("=\"");
      text(attributes[at + 1]);
      markup.append('"');
    }
    markup.append('>');
    return this;
  }

  public Html close(String tag) {
    markup.append("</").append(tag).append(RUN_ON.contains(tag) ? ">" : ">\n");
    return this;
  }

  /** An element that holds text alone. */
  public Html element(String tag, String text, String... attributes) {
    return open(tag, attributes).text(text).close(tag);
  }

  public Html text(String text) {
    String visible = SafeText.forTerminal(text);
    for (int at = 0; at < visible.length(); at++) {
      char letter = visible.charAt(at);
      switch (letter) {
        case '&' -> markup.append("&amp;");
        case '<' -> markup.append("&lt;");
        case '>' -> markup.append("&gt;");
        case '"' -> markup.append("&quot;");
        default -> markup.append(letter);
      }
    }
    return this;
  }

  @Override
  public String toString() {
    return markup.toString();
  }
}
