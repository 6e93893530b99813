package org.gantrysim.scenarios;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gantrysim.engine.InputException;
import org.gantrysim.reports.Interval;
import org.gantrysim.scenarios.internal.experiments.AnswerFiles;
import org.gantrysim.scenarios.internal.experiments.Basis;
import org.gantrysim.scenarios.internal.experiments.ScopedFigure;
import org.gantrysim.scenarios.internal.sizing.Growth;
import org.gantrysim.scenarios.internal.sizing.HeadroomFormats;
import org.gantrysim.scenarios.internal.sizing.HeadroomSentences;
import org.gantrysim.scenarios.internal.sizing.HeadroomSummary;
import org.gantrysim.scenarios.internal.sizing.HeadroomSummary.Load;
import org.gantrysim.scenarios.internal.sizing.MixFormats;
import org.gantrysim.scenarios.internal.sizing.MixSentences;
import org.gantrysim.scenarios.internal.sizing.MixSummary;
import org.gantrysim.scenarios.internal.sizing.MixSummary.Mix;
import org.gantrysim.scenarios.internal.sizing.SearchPages;
import org.gantrysim.scenarios.internal.sizing.SizingFormats;
import org.gantrysim.scenarios.internal.sizing.SizingPage;
import org.gantrysim.scenarios.internal.sizing.SizingSentences;
import org.gantrysim.scenarios.internal.sizing.SizingSummary;
import org.gantrysim.scenarios.internal.sizing.Wording;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Sizing} found. A size is the number of processors to add. What belongs to another
 * kind of question, such as the load of a search for nodes, is empty.
 */
public final class SizingResult {
  private final @Nullable SizingSummary sizes;
  private final @Nullable MixSummary mixes;
  private final @Nullable HeadroomSummary loads;
  private final Output output;

  /** An answer in each form; a page is made from the words of its command. */
  private record Output(
      Wording words,
      Basis basis,
      List<String> warnings,
      Supplier<String> text,
      Supplier<String> json,
      Supplier<String> csv,
      Function<List<String>, String> page) {}

  SizingResult(SizingSummary summary, List<String> inputWarnings) {
    sizes = summary;
    mixes = null;
    loads = null;
    output =
        new Output(
            new SizingSentences(summary),
            summary.basis(),
            both(inputWarnings, summary.warnings()),
            () -> SizingFormats.text(summary),
            () -> SizingFormats.json(summary),
            () -> SizingFormats.csv(summary),
            command -> SizingPage.of(summary, warnings(), command));
  }

  SizingResult(MixSummary summary, List<String> inputWarnings) {
    sizes = null;
    mixes = summary;
    loads = null;
    output =
        new Output(
            new MixSentences(summary),
            summary.grounds().basis(),
            both(inputWarnings, summary.grounds().warnings()),
            () -> MixFormats.text(summary),
            () -> MixFormats.json(summary),
            () -> MixFormats.csv(summary),
            command -> SearchPages.of(summary, warnings(), command));
  }

  SizingResult(HeadroomSummary summary, List<String> inputWarnings) {
    sizes = null;
    mixes = null;
    loads = summary;
    output =
        new Output(
            new HeadroomSentences(summary),
            summary.grounds().basis(),
            both(inputWarnings, summary.grounds().warnings()),
            () -> HeadroomFormats.text(summary),
            () -> HeadroomFormats.json(summary),
            () -> HeadroomFormats.csv(summary),
            command -> SearchPages.of(summary, warnings(), command));
  }

  private static List<String> both(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Whether some size, mix or load meets every target. */
  public boolean met() {
    return fewestProcessors().isPresent()
        || load().isPresent()
        || (mixes != null && mixes.grounds().targets().isEmpty());
  }

  /** The size to choose: it meets every target, and no larger one near it was found too small. */
  public OptionalInt safeProcessors() {
    return processors(SizingSummary::safe, MixSummary::safe);
  }

  /**
   * The fewest that meet every target, though a few more may miss one; empty if none do. Of mixes,
   * the cheapest.
   */
  public OptionalInt fewestProcessors() {
    return processors(SizingSummary::fewest, MixSummary::cheapest);
  }

  private OptionalInt processors(
      Function<SizingSummary, SizingSummary.@Nullable Answer> size,
      Function<MixSummary, @Nullable Mix> mix) {
    return Optional.ofNullable(sizes)
        .map(size)
        .map(SizingSummary.Answer::processors)
        .or(() -> Optional.ofNullable(mixes).map(mix).map(Mix::processors))
        .map(OptionalInt::of)
        .orElse(OptionalInt.empty());
  }

  /** The nodes that the platforms which grow have at the safe size; empty if they have no nodes. */
  public OptionalInt safeNodes() {
    return nodes(safeProcessors(), MixSummary::safe);
  }

  /** The same at the fewest. */
  public OptionalInt fewestNodes() {
    return nodes(fewestProcessors(), MixSummary::cheapest);
  }

  private OptionalInt nodes(OptionalInt size, Function<MixSummary, @Nullable Mix> mix) {
    return size.isPresent()
            && sizes != null
            && sizes.growth() instanceof Growth.OfPlatform growth
            && growth.platform().node() != null
        ? OptionalInt.of((int) growth.nodes(size.getAsInt()))
        : Optional.ofNullable(mixes).map(mix).map(Mix::nodes).orElse(OptionalInt.empty());
  }

  /**
   * What the headline says to add to each platform that may grow: nodes, or a pool's processors.
   */
  public Map<String, Integer> added() {
    Map<String, Integer> added = new LinkedHashMap<>();
    purchases().forEach(purchase -> added.put(purchase.platform(), purchase.added()));
    return Collections.unmodifiableMap(added);
  }

  /** The price of that, if the site gives one. */
  public OptionalDouble cost() {
    return purchases().stream()
        .mapToDouble(MixSummary.Purchase::cost)
        .filter(Double::isFinite)
        .reduce(Double::sum);
  }

  private List<MixSummary.Purchase> purchases() {
    SizingSummary.Answer answer = sizes == null ? null : sizes.answer();
    return answer != null && sizes != null && sizes.growth() instanceof Growth.OfPlatform growth
        ? List.of(growth.purchase(answer.processors()))
        : Optional.ofNullable(mixes).map(MixSummary::answer).map(Mix::purchases).orElse(List.of());
  }

  /** The largest load factor that meets every target; below 1 if today's load is too much. */
  public Optional<BigDecimal> load() {
    return Optional.ofNullable(loads).map(HeadroomSummary::largest).map(Load::factor);
  }

  /** The largest below which no load that was tried is too much. */
  public Optional<BigDecimal> safeLoad() {
    return Optional.ofNullable(loads).map(HeadroomSummary::safe).map(Load::factor);
  }

  /** With a growth, the years from the trace's end until the load passes the safe one. */
  public OptionalDouble yearsLeft() {
    return loads == null ? OptionalDouble.empty() : loads.yearsLeft();
  }

  /** The same as a day, if the trace has dates. */
  public Optional<LocalDate> failureDate() {
    return Optional.ofNullable(loads).flatMap(HeadroomSummary::failureDate);
  }

  /** The sizes that were tried, from the smallest. Mixes and loads are listed in the JSON. */
  public List<Integer> tried() {
    return sizes == null
        ? List.of()
        : sizes.tried().stream().map(SizingSummary.Point::processors).toList();
  }

  /**
   * A statistic such as {@code wait.p95}, at a size that was tried. Times are in seconds. That of a
   * platform or a group has a value if a target limits it.
   */
  public Interval interval(int size, String statistic) {
    int at = tried().indexOf(size);
    if (at < 0 || sizes == null) {
      throw new InputException(
          "the size " + size + " was not tried; tried() lists those that were");
    }
    return sizes.tried().get(at).trial().metrics().of(ScopedFigure.named(statistic));
  }

  /** What was asked, in a sentence. */
  public String question() {
    return output.words.question();
  }

  /** The answer in a sentence, or why there is none. */
  public String headline() {
    return output.words.headline();
  }

  /** Reasons to doubt the input or the answer, a sentence each. */
  public List<String> warnings() {
    return output.warnings;
  }

  /** What {@code gantry size} prints. */
  public String toText() {
    return output.text.get();
  }

  /** The content of size.json. */
  public String toJson() {
    return output.json.get();
  }

  /** Writes the files of {@code gantry size --out}: all or none, and none in place of the trace. */
  public void write(Path folder) {
    write(folder, List.of());
  }

  /** The same, with the words of a command that the report shows as the way to reproduce it. */
  public void write(Path folder, List<String> command) {
    new AnswerFiles("size")
        .write(folder, output.basis, output.csv.get(), output.page.apply(command), toJson());
  }
}
