package org.gantrysim.scenarios.internal.experiments;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * What an answer passes on from its runs. A note that only some runs of a policy made is marked so,
 * or dropped if it holds a figure, which is then that run's own.
 */
public final class PolicyNotes {
  private static final Pattern FIGURE = Pattern.compile("\\b\\d");

  /** The one figure in the note that says what a planner knew, which must never be dropped. */
  private static final Pattern BATCHES = Pattern.compile(", in \\d+ batch(es)?");

  private static final String LIMIT =
      "The time limit was reached, so another run may differ; limit= raises it.";

  /** For each policy and note, whether all its runs so far have made that note. */
  private final Map<String, Map<String, Boolean>> byPolicy = new LinkedHashMap<>();

  public void add(String policy, RunOutcome outcome) {
    List<String> made = new ArrayList<>();
    outcome.notes().forEach(note -> made.add(BATCHES.matcher(note).replaceFirst(", in batches")));
    if (outcome.limitReached()) {
      made.add(LIMIT);
    }
    boolean first = !byPolicy.containsKey(policy);
    Map<String, Boolean> notes = byPolicy.computeIfAbsent(policy, absent -> new LinkedHashMap<>());
    notes.replaceAll((note, always) -> always && made.contains(note));
    made.forEach(note -> notes.putIfAbsent(note, first));
    notes.entrySet().removeIf(note -> !note.getValue() && FIGURE.matcher(note.getKey()).find());
  }

  /** A new list, with each note once, after the policies that made it. */
  public List<String> sentences() {
    Map<String, StringJoiner> authors = new LinkedHashMap<>();
    byPolicy.forEach(
        (policy, notes) ->
            notes.forEach(
                (note, always) ->
                    authors
                        .computeIfAbsent(note, first -> new StringJoiner(", "))
                        .add(always ? policy : policy + " (in some runs)")));
    List<String> sentences = new ArrayList<>();
    authors.forEach((note, policies) -> sentences.add(policies + ": " + note));
    return sentences;
  }
}
