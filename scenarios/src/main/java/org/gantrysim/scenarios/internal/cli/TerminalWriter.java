package org.gantrysim.scenarios.internal.cli;

import java.io.IOException;
import java.io.Writer;
import org.gantrysim.engine.internal.SafeText;

/**
 * Lets no control character reach a terminal, whichever command prints it, but line breaks and the
 * tabs that indent a line, as in a stack trace.
 */
final class TerminalWriter extends Writer {
  private final Writer out;
  private boolean indenting = true;

  TerminalWriter(Writer out) {
    this.out = out;
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    String[] lines = new String(text, offset, length).replace("\r\n", "\n").split("\n", -1);
    for (int line = 0; line < lines.length; line++) {
      if (line > 0) {
        out.write('\n');
        indenting = true;
      }
      writeWithinLine(lines[line]);
    }
  }

  private void writeWithinLine(String text) throws IOException {
    int tabs = 0;
    for (; indenting && tabs < text.length() && text.charAt(tabs) == '\t'; tabs++) {
      out.write('\t');
    }
    indenting &= tabs == text.length();
    out.write(SafeText.forTerminal(text.substring(tabs)));
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
