package org.gantrysim.scenarios;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.reports.Interval;
import org.gantrysim.reports.internal.Figure;
import org.gantrysim.scenarios.internal.experiments.AnswerFiles;
import org.gantrysim.scenarios.internal.sizing.Growth;
import org.gantrysim.scenarios.internal.sizing.SizingFormats;
import org.gantrysim.scenarios.internal.sizing.SizingPage;
import org.gantrysim.scenarios.internal.sizing.SizingSentences;
import org.gantrysim.scenarios.internal.sizing.SizingSummary;
import org.jspecify.annotations.Nullable;

/** What a {@link Sizing} found. A size is the number of processors to add. */
public final class SizingResult {
  private final SizingSummary summary;
  private final List<String> inputWarnings;

  SizingResult(SizingSummary summary, List<String> inputWarnings) {
    this.summary = summary;
    this.inputWarnings = inputWarnings;
  }

  /** The size to choose: it meets every target, and no larger one near it was found too small. */
  public OptionalInt safeProcessors() {
    return processors(summary.safe());
  }

  /** The fewest that meet every target, though a few more may miss one; empty if none do. */
  public OptionalInt fewestProcessors() {
    return processors(summary.fewest());
  }

  /** The nodes that the platform which grows has at the safe size; empty if it has no nodes. */
  public OptionalInt safeNodes() {
    return nodes(summary.safe());
  }

  /** The same at the fewest. */
  public OptionalInt fewestNodes() {
    return nodes(summary.fewest());
  }

  private OptionalInt nodes(SizingSummary.@Nullable Answer answer) {
    return answer != null
            && summary.growth() instanceof Growth.OfPlatform growth
            && growth.platform().node() != null
        ? OptionalInt.of((int) growth.nodes(answer.processors()))
        : OptionalInt.empty();
  }

  private static OptionalInt processors(SizingSummary.@Nullable Answer answer) {
    return answer == null ? OptionalInt.empty() : OptionalInt.of(answer.processors());
  }

  /** The sizes that were tried, from the smallest. */
  public List<Integer> tried() {
    return summary.tried().stream().map(SizingSummary.Point::processors).toList();
  }

  /** A statistic such as {@code wait.p95}, at a size that was tried. Times are in seconds. */
  public Interval interval(int size, String statistic) {
    int at = tried().indexOf(size);
    if (at < 0) {
      throw new InputException(
          "the size " + size + " was not tried; tried() lists those that were");
    }
    return summary.tried().get(at).metrics().of(Figure.named(statistic));
  }

  /** The safe size in a sentence, or why there is none. */
  public String headline() {
    return new SizingSentences(summary).headline();
  }

  /** Reasons to doubt the input or the answer, a sentence each. */
  public List<String> warnings() {
    return Stream.concat(inputWarnings.stream(), summary.warnings().stream()).toList();
  }

  /** What {@code gantry size} prints. */
  public String toText() {
    return SizingFormats.text(summary);
  }

  /** The content of size.json. */
  public String toJson() {
    return SizingFormats.json(summary);
  }

  /** Writes the files of {@code gantry size --out}: all or none, and none in place of the trace. */
  public void write(Path folder) {
    write(folder, List.of());
  }

  /** The same, with the words of a command that the report shows as the way to reproduce it. */
  public void write(Path folder, List<String> command) {
    String page = SizingPage.of(summary, warnings(), command);
    new AnswerFiles("size")
        .write(folder, summary.basis(), SizingFormats.csv(summary), page, toJson());
  }
}
