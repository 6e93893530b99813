package org.gantrysim.scenarios.internal.validation;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a job's features from left to right: {@code &} and a comma are and, {@code |} is or. */
final class Constraint {
  private static final Pattern WORD = Pattern.compile("[&,|()\\[\\]]|[^&,|()\\[\\]]+");
  private static final int DEEPEST = 100;

  private Constraint() {}

  static boolean isMet(String constraint, List<String> features) {
    return value(WORD.matcher(constraint), features, 0);
  }

  private static boolean value(Matcher words, List<String> features, int depth) {
    boolean value = true;
    boolean either = false;
    while (words.find()) {
      String word = words.group().strip();
      if (word.equals(")") || word.equals("]")) {
        if (depth > 0) {
          break;
        }
      } else if (word.equals("&") || word.equals(",") || word.equals("|")) {
        either = word.equals("|");
      } else if (!word.isEmpty()) {
        boolean opens = (word.equals("(") || word.equals("[")) && depth < DEEPEST;
        boolean next =
            opens ? value(words, features, depth + 1) : features.contains(word.split("\\*", -1)[0]);
        value = either ? value || next : value && next;
      }
    }
    return value;
  }
}
