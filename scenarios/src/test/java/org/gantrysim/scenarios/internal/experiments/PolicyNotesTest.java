package org.gantrysim.scenarios.internal.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gantrysim.reports.RunStatistics;
import org.gantrysim.reports.Statistics;
import org.gantrysim.reports.internal.RunReport.Methods;
import org.junit.jupiter.api.Test;

/** No caveat of a run is lost in an answer, and no run's own figure passes for that of all. */
class PolicyNotesTest {
  private static RunOutcome outcome(boolean limitReached, String... notes) {
    Statistics idle = new Statistics(0, 1, 0, 0, 0, 0, 0, null, null, null);
    return new RunOutcome(
        new RunStatistics(idle, List.of(idle)),
        0,
        0,
        0,
        limitReached,
        List.of(notes),
        Methods.NONE,
        null);
  }

  @Test
  void marksWhatOnlySomeRunsSaidAndDropsTheirFigures() {
    PolicyNotes notes = new PolicyNotes();
    notes.add("a", outcome(false, "Always.", "pmax is 3 s.", "eps is 0.1."));
    notes.add("a", outcome(true, "Always.", "pmax is 4 s.", "eps is 0.1.", "No guarantee."));
    notes.add("b", outcome(false, "Always.", "No guarantee."));
    assertThat(notes.sentences())
        .containsExactly(
            "a, b: Always.",
            "a: eps is 0.1.",
            "a (in some runs), b: No guarantee.",
            "a (in some runs): The time limit was reached, so another run may differ; limit= raises it.");
  }
}
