package org.gantrysim.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PerformancePageTest {
  private static final String TEXT =
      """
      The method.

      <!-- bench/run speed -->
      | Input | Policy | Seconds |
      | --- | --- | --- |
      | log | easy | 9 |

      <!-- bench/run -->
      | Input | Seconds | Suite |
      | --- | --- | --- |
      | planted | 8 | speed |
      | planted | 7 | other |
      """;

  private final PerformancePage page = new PerformancePage(TEXT);

  @Test
  void takesOnlyTheRowsAndColumnsThatItShowsOfOneSuite() {
    Section section = new Section("speed");
    section.table("Input", "Policy", "Seconds", "Target");
    section.row("log", "fcfs", 1, Section.atMost(1, 5));
    section.row("log", "easy", 2, Section.atMost(2, 5));
    section.row("planted", "easy", 3, Section.atMost(3, 5));

    assertThat(page.update("speed", section.rows())).isEmpty();
    assertThat(page).hasToString(TEXT.replace("9", "2").replace("8", "3"));
  }

  @Test
  void keepsAndNamesTheRowsThatWereNotMeasured() {
    List<Map<String, String>> measured =
        List.of(
            Map.of("Input", "log", "Policy", "fcfs", "Seconds", "1"),
            Map.of("Input", "log", "Policy", "list", "Seconds", "2"));

    assertThat(page.update("speed", measured))
        .containsExactly("| log | easy | 9 |", "| planted | 8 | speed |");
    assertThat(page).hasToString(TEXT);
  }
}
