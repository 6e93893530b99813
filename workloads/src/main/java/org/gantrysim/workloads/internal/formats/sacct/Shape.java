package org.gantrysim.workloads.internal.formats.sacct;

import java.util.Arrays;
import org.gantrysim.workloads.internal.formats.values.Numbers;

/** What a value of sacct looks like, just enough to tell a row's fields from pieces of a name. */
enum Shape {
  ID,
  TIME,
  DURATION,
  COUNT,
  STATE,
  TRES,
  WORD,
  FREE,
  EMPTY;

  private static final byte[] CPU = {'c', 'p', 'u', '='};
  private static final int DATE_LENGTH = "2025-04-03T12:30:00".length();

  /**
   * Whether a range fits, given whether it holds a delimiter. Only free text holds a line break.
   */
  boolean fits(byte[] bytes, int from, int to, boolean holdsDelimiter) {
    if (this == FREE) {
      return true;
    }
    if (from == to) {
      return this != ID && this != TIME && this != STATE;
    }
    if (count(bytes, from, to, '\n') > 0) {
      return false;
    }
    boolean digit = Numbers.isDigit(bytes[from]);
    boolean capital = bytes[from] >= 'A' && bytes[from] <= 'Z';
    boolean clock = digit && count(bytes, from, to, ':') == 2 && Numbers.isDigit(bytes[to - 1]);
    return switch (this) {
      case ID ->
          digit
              && (count(bytes, from, to, '[') == 0 ? !holdsDelimiter : endsRange(bytes, from, to));
      case TIME ->
          holdsDelimiter ? clock && to - from == DATE_LENGTH : capital || (digit && to - from > 8);
      case DURATION -> holdsDelimiter ? clock && bytes[to - 3] == ':' : capital || digit;
      case COUNT -> !holdsDelimiter && digit;
      case STATE -> capital && (!holdsDelimiter || count(bytes, from, to, ' ') == 2);
      case TRES -> isTres(bytes, from, to);
      case WORD -> !holdsDelimiter;
      case FREE, EMPTY -> false;
    };
  }

  /** Whether an id ends where its list of array tasks does, or was cut before that. */
  private static boolean endsRange(byte[] bytes, int from, int to) {
    return (bytes[to - 1] == ']' || bytes[to - 1] == '+' || bytes[to - 1] == '.')
        && count(bytes, from, to - 1, ']') == 0;
  }

  private static int count(byte[] bytes, int from, int to, char c) {
    int count = 0;
    for (int at = from; at < to; at++) {
      count += bytes[at] == c ? 1 : 0;
    }
    return count;
  }

  /** Whether only a number and its unit follow the last equals sign, and no piece of a name. */
  private static boolean endsInAmount(byte[] bytes, int end) {
    int at = end - 1;
    while (Character.isLetterOrDigit(bytes[at]) || bytes[at] == '.' || bytes[at] == '+') {
      at--;
    }
    return bytes[at] == '=';
  }

  /** Whether a range is key=value pairs with one count of processors, so one list and not two. */
  private static boolean isTres(byte[] bytes, int from, int to) {
    int processorCounts = 0;
    for (int pair = from, end; pair <= to; pair = end + 1) {
      end = pair;
      while (end < to && bytes[end] != ',') {
        end++;
      }
      if (count(bytes, pair, end, '=') != 1 || !endsInAmount(bytes, end)) {
        return false;
      }
      int keyEnd = Math.min(pair + CPU.length, end);
      processorCounts += Arrays.equals(bytes, pair, keyEnd, CPU, 0, CPU.length) ? 1 : 0;
    }
    return processorCounts == 1;
  }
}
