package org.gantrysim.workloads.internal.formats.tables;

import java.io.IOException;
import java.util.Arrays;
import org.gantrysim.workloads.internal.formats.values.Malformed;
import org.gantrysim.workloads.internal.text.Limits;
import org.gantrysim.workloads.internal.text.Lines;
import org.gantrysim.workloads.internal.text.Row;

/**
 * Splits lines into the fields of RFC 4180, with no allocation for a row. It serves the files that
 * have a row for each job, where Commons CSV is too slow (the readers' benchmark).
 */
public final class CsvRows implements Rows {
  private final Lines lines;
  private final Row row;
  private final byte delimiter;
  private byte[] unquoted = new byte[256];
  private int length;

  public CsvRows(Lines lines, Row row, String delimiter) {
    this.lines = lines;
    this.row = row;
    this.delimiter = (byte) delimiter.charAt(0);
  }

  /** Whether this class can split at a delimiter. */
  public static boolean supports(String delimiter) {
    return delimiter.length() == 1 && delimiter.charAt(0) < 128;
  }

  @Override
  public boolean next() throws IOException {
    if (!lines.begin()) {
      return false;
    }
    byte[] bytes = lines.bytes();
    row.reset(bytes, lines.number());
    int from = lines.start();
    if (delimiter == ' ') {
      lines.finish(row.addWords(from));
      return true;
    }
    for (int at = from; ; at++) {
      byte b = bytes[at];
      if (b == delimiter) {
        row.addTrimmed(from, at);
        from = at + 1;
      } else if (b <= '"' && (b == '"' || Lines.isBreak(b))) {
        row.addTrimmed(from, at);
        lines.finish(at);
        if (b == '"') {
          splitQuoted();
        }
        return true;
      }
    }
  }

  /** The general path, which copies the fields without their quotes. */
  private void splitQuoted() throws IOException {
    row.reset(unquoted, lines.number());
    length = 0;
    int at = lines.start();
    while (true) {
      int from = length;
      at = skipSpace(at);
      at = lines.bytes()[at] == '"' ? copyQuoted(at + 1) : copyBare(at);
      row.moveTo(unquoted);
      row.addTrimmed(from, length);
      if (at++ == lines.end()) {
        return;
      }
    }
  }

  private int skipSpace(int from) {
    int at = from;
    while (at < lines.end() && lines.bytes()[at] != delimiter && Row.isSpace(lines.bytes()[at])) {
      at++;
    }
    return at;
  }

  private int copyBare(int from) {
    int at = from;
    while (at < lines.end() && lines.bytes()[at] != delimiter) {
      append(lines.bytes()[at++]);
    }
    return at;
  }

  private int copyQuoted(int from) throws IOException {
    int at = from;
    while (lines.bytes()[at] != '"' || lines.bytes()[++at] == '"') {
      if (at < lines.end()) {
        append(lines.bytes()[at++]);
      } else if (lines.next()) {
        append((byte) '\n');
        at = lines.start();
      } else {
        throw unclosed();
      }
    }
    at = skipSpace(at);
    if (at < lines.end() && lines.bytes()[at] != delimiter) {
      // A stray quote may have swallowed good lines, so it cannot pass for one bad line.
      throw lines.number() > row.line()
          ? unclosed()
          : new Malformed("field " + (row.size() + 1) + " goes on after its closing quote");
    }
    return at;
  }

  private Malformed unclosed() {
    return Malformed.fatal(
        "the quote that opens field " + (row.size() + 1) + " is not closed; close or remove it");
  }

  private void append(byte b) {
    if (length == unquoted.length) {
      if (length >= Limits.LINE) {
        throw Malformed.fatal(
            "the record is longer than the limit of 1 MiB; look for a quote that is not closed");
      }
      unquoted = Arrays.copyOf(unquoted, 2 * length);
    }
    unquoted[length++] = b;
  }
}
