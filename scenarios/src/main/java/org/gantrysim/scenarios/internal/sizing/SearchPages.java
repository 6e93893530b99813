package org.gantrysim.scenarios.internal.sizing;

import java.util.List;
import org.gantrysim.reports.internal.Page;
import org.gantrysim.reports.internal.Table;

/** The pages of the nodes to buy, and of the headroom. */
public final class SearchPages {
  private SearchPages() {}

  public static String of(MixSummary search, List<String> warnings, List<String> command) {
    return page(
        search.grounds(),
        new MixSentences(search),
        "The front of cost against " + search.frontFigure().heading(),
        MixFormats.table(search, search.front()),
        warnings,
        command);
  }

  public static String of(HeadroomSummary search, List<String> warnings, List<String> command) {
    return page(
        search.grounds(),
        new HeadroomSentences(search),
        "Loads tried",
        HeadroomFormats.table(search, search.tried()),
        warnings,
        command);
  }

  private static String page(
      Grounds grounds,
      Wording words,
      String heading,
      Table table,
      List<String> warnings,
      List<String> command) {
    Page page =
        new Page("sizing", words.question(), SizingFormats.method(grounds.basis()), command);
    warnings.forEach(page::warning);
    page.sentences("The answer", words.answer());
    page.table(heading, table);
    page.sentences("How sure this is", words.evidence());
    page.sentences("Notes", grounds.notes());
    page.cleaning("", grounds.basis().account());
    return page.finish(json -> {});
  }
}
