package org.gantrysim.workloads.internal.formats.tables;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeaderTest {
  @Test
  void aQuotedNameMayHoldTheDelimiter() {
    assertThat(Header.split("id; \"run; time\" ;\"\"", ";")).containsExactly("id", "run; time", "");
    assertThat(Header.split("\"job id\"   width", " ")).containsExactly("job id", "width");
  }

  @Test
  void aQuoteInsideANameOpensNothingAsInARow() {
    assertThat(Header.split("5\" disks,width", ",")).containsExactly("5 disks", "width");
  }

  @Test
  void aTitleWithStrayQuotesIsNoFault() {
    assertThat(Header.split("\"Jobs\" of May,\"draft, 2", ","))
        .containsExactly("Jobs of May", "draft, 2");
  }
}
