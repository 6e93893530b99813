package org.gantrysim.scenarios.internal.slurmconf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.internal.SafeText;

/** Slurm's short form for many names, as in {@code a[01-04,9],r[1-2]n[1-8]}. */
public final class HostList {
  /** Far more nodes than any cluster has, and few enough to name in a moment. */
  static final int MOST = 1_000_000;

  /** Slurm's order of nodes, in which n2 comes before n10. */
  static final Comparator<String> NATURAL = HostList::compare;

  private static final int LONGEST_NAME = 255;
  private static final Pattern RANGE = Pattern.compile("(\\d{1,18})(?:-(\\d{1,18}))?");
  private static final Pattern LAST_NUMBER = Pattern.compile("(.*?)(?<!\\d)(\\d{1,18})(\\D*)");

  /** The numbers from first to last, padded with zeros to a width. */
  private record Span(long first, long last, int width) {
    String spell(long number) {
      String digits = Long.toString(number);
      return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }

    @Override
    public String toString() {
      return first == last ? spell(first) : spell(first) + "-" + spell(last);
    }
  }

  private HostList() {}

  /** The names, in the order written. A fault is an {@link InputException} that names no place. */
  public static List<String> expand(String list) {
    List<String> names = new ArrayList<>();
    boolean inBrackets = false;
    int from = 0;
    for (int at = 0; at <= list.length(); at++) {
      char letter = at < list.length() ? list.charAt(at) : ',';
      if (letter == '[' || letter == ']') {
        if (inBrackets == (letter == '[')) {
          throw refusal(list, "has brackets that do not pair");
        }
        inBrackets = !inBrackets;
      } else if (letter == '=' || letter == '"') {
        throw refusal(list, "has a " + letter + ", which no node's name has; check the quotes");
      } else if (!inBrackets && (letter == ',' || Character.isWhitespace(letter))) {
        if (at > from) {
          names.addAll(expandOne(list.substring(from, at), MOST - names.size()));
        }
        from = at + 1;
      }
    }
    if (inBrackets) {
      throw refusal(list, "has brackets that do not pair");
    }
    return names;
  }

  private static List<String> expandOne(String item, int room) {
    // Texts stand at the even places, and the contents of brackets at the odd ones.
    String[] parts = item.split("[\\[\\]]", -1);
    List<List<Span>> brackets = new ArrayList<>();
    double count = 1;
    long length = 0;
    for (int at = 0; at < parts.length; at++) {
      if (at % 2 == 0) {
        length += parts[at].length();
        continue;
      }
      List<Span> spans = Stream.of(parts[at].split(",", -1)).map(text -> span(text, item)).toList();
      brackets.add(spans);
      count *= spans.stream().mapToDouble(span -> span.last - span.first + 1.0).sum();
      length += spans.stream().mapToInt(span -> span.spell(span.last).length()).max().orElse(0);
    }
    if (count > room) {
      throw refusal(item, "takes the list past the limit of 1,000,000 nodes; check its ranges");
    } else if (length > LONGEST_NAME) {
      throw refusal(item, "gives a name of more than " + LONGEST_NAME + " characters");
    }
    List<String> names = List.of(parts[0]);
    for (int at = 0; at < brackets.size(); at++) {
      List<String> longer = new ArrayList<>();
      for (String name : names) {
        for (Span span : brackets.get(at)) {
          for (long number = span.first; number <= span.last; number++) {
            longer.add(name + span.spell(number) + parts[2 * at + 2]);
          }
        }
      }
      names = longer;
    }
    return names;
  }

  private static Span span(String text, String item) {
    Matcher range = RANGE.matcher(text.strip());
    if (range.matches()) {
      long first = Long.parseLong(range.group(1));
      long last = range.group(2) == null ? first : Long.parseLong(range.group(2));
      if (first <= last) {
        return new Span(first, last, range.group(1).length());
      }
    }
    throw refusal(
        item, "has " + SafeText.quote(text) + " where a rising range such as 01-16 belongs");
  }

  private static InputException refusal(String list, String problem) {
    return new InputException("the host list " + SafeText.quote(list) + " " + problem);
  }

  /** A list that {@link #expand} turns into the same names, in the same order. */
  public static String compress(List<String> names) {
    List<String> items = new ArrayList<>();
    for (int at = 0; at < names.size(); ) {
      Matcher first = LAST_NUMBER.matcher(names.get(at));
      List<Span> spans = new ArrayList<>();
      int end = at;
      for (boolean numbered = first.matches(); numbered && end < names.size(); end++) {
        Matcher next = LAST_NUMBER.matcher(names.get(end));
        if (!next.matches()
            || !next.group(1).equals(first.group(1))
            || !next.group(3).equals(first.group(3))) {
          break;
        }
        append(spans, next.group(2));
      }
      items.add(
          end - at < 2
              ? names.get(at)
              : spans.stream()
                  .map(Span::toString)
                  .collect(Collectors.joining(",", first.group(1) + "[", "]" + first.group(3))));
      at = Math.max(end, at + 1);
    }
    return String.join(",", items);
  }

  private static void append(List<Span> spans, String digits) {
    long number = Long.parseLong(digits);
    Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
    if (last != null && last.spell(last.last + 1).equals(digits)) {
      spans.set(spans.size() - 1, new Span(last.first, number, last.width));
    } else {
      spans.add(new Span(number, number, digits.length()));
    }
  }

  private static int compare(String one, String other) {
    int at = 0;
    while (at < one.length() && at < other.length()) {
      int digits = digitsAt(one, at);
      int otherDigits = digitsAt(other, at);
      if (digits > 0 && otherDigits > 0 && digits != otherDigits) {
        return digits - otherDigits;
      } else if (one.charAt(at) != other.charAt(at)) {
        return one.charAt(at) - other.charAt(at);
      }
      at++;
    }
    return one.length() - other.length();
  }

  private static int digitsAt(String name, int from) {
    int end = from;
    while (end < name.length() && name.charAt(end) >= '0' && name.charAt(end) <= '9') {
      end++;
    }
    return end - from;
  }
}
