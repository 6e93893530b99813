package org.gantrysim.scenarios.internal.sites;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.internal.Gates;

/** Reads the parts of a site file that calibration writes, and that a person may write too. */
final class LearnedRules {
  private final SiteField root;
  private final Consumer<SiteField> checkPartitions;

  LearnedRules(SiteField root, Consumer<SiteField> checkPartitions) {
    this.root = root;
    this.checkPartitions = checkPartitions;
  }

  List<ClosedHours> hours() {
    if (root.entries("hours").size() > Gates.MOST_RULES) {
      root.place("hours").problem("a site has at most " + Gates.MOST_RULES + " of these");
    }
    List<ClosedHours> hours = new ArrayList<>();
    for (SiteField entry : root.entries("hours").values()) {
      checkPartitions.accept(entry);
      if (entry.isSound() && entry.texts("closed").isEmpty()) {
        entry
            .place()
            .problem("needs the times at which it is closed, as in closed: Mon-Fri 08:00-18:00");
      }
      hours.add(
          new ClosedHours(
              entry.amount("longer-than").orElse(BigDecimal.ZERO).longValueExact(),
              entry.count("wider-than"),
              Set.copyOf(entry.texts("partition")),
              Set.copyOf(entry.texts("qos")),
              entry.texts("closed").stream()
                  .flatMap(text -> WeeklyHours.parse(text).stream())
                  .toList()));
    }
    return hours;
  }

  void checkBonuses() {
    for (SiteField entry :
        root.get("queue").map(queue -> queue.entries("bonuses").values()).orElse(List.of())) {
      checkPartitions.accept(entry);
      if (entry.isSound() && (!entry.has("hours") || entry.map().size() < 2)) {
        entry.place().problem("needs hours, and a user, account, partition or qos that gets them");
      }
    }
  }

  Optional<SiteHolds> holds(Function<String, SiteHolds> opener) {
    return root.get("holds")
        .filter(SiteField::isSound)
        .flatMap(
            block ->
                block
                    .place("file")
                    .attempt(() -> opener.apply(block.text("file").orElse("")))
                    .map(
                        read ->
                            new SiteHolds(
                                read.file(),
                                read.table(),
                                block.text("use").orElse("fitted").toLowerCase(Locale.ROOT))));
  }

  Optional<SiteFit> fit() {
    root.get("fit")
        .filter(block -> block.isSound() && !block.has("verdict"))
        .ifPresent(
            block ->
                block.place().problem("needs a verdict: " + String.join(", ", SiteFit.VERDICTS)));
    return root.get("fit").map(SiteFit::read);
  }
}
