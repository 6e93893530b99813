package org.gantrysim.scenarios.internal.sizing;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.gantrysim.reports.internal.Phrases;

/** A search in words, the same for each kind of question. */
public interface Wording {
  /** What was asked, in a sentence. */
  String question();

  /** The answer, in a sentence. */
  String headline();

  /** What to act on, with the headline, the most important first. Any work lost leads. */
  List<String> answer();

  /** What was searched and how sure the answer is, a sentence each. */
  List<String> evidence();

  /** The fields {@code question} and {@code answer}. */
  default void write(JsonGenerator json) throws IOException {
    json.writeStringField("question", question());
    json.writeStringField("answer", headline());
  }

  /** A price, which has no currency. */
  static String money(double cost) {
    return cost == Math.rint(cost) ? Phrases.count((long) cost) : Phrases.fixed(cost, 2);
  }
}
