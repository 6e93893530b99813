package org.gantrysim.policies.internal.toolkit.packing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Makes an LP solution cover each group exactly, as in the proof of Lemma 5.2 of Bougeret et al.,
 * and gives it whole heights. Slots that a group does not need pass to the next narrower group.
 * Each group adds at most one configuration.
 */
final class ExactCover {
  /** Differences below this share of a height are the solver's noise. */
  private static final double NOISE = 1e-9;

  /** A configuration as the LP sees it. */
  record Band(int[] counts, double height) {}

  private ExactCover() {}

  static List<Configuration> of(List<Band> solution, WidthGroups groups) {
    List<Band> bands = new ArrayList<>();
    solution.forEach(band -> bands.add(new Band(band.counts().clone(), band.height())));
    for (int group = 0; group < groups.count(); group++) {
      trim(bands, group, groups);
    }
    List<Configuration> configurations = new ArrayList<>();
    for (Band band : bands) {
      if (Arrays.stream(band.counts()).anyMatch(count -> count > 0)) {
        long height = (long) Math.ceil(band.height() * (1 - NOISE));
        configurations.add(new Configuration(band.counts(), height));
      }
    }
    for (int group = 0; group < groups.count(); group++) {
      makeUpShortfall(configurations, group, groups.height(group));
    }
    return List.copyOf(configurations);
  }

  private static void trim(List<Band> bands, int group, WidthGroups groups) {
    double needed = (double) groups.height(group);
    double noise = NOISE * needed;
    for (int i = 0; i < bands.size(); i++) {
      Band band = bands.get(i);
      int slots = band.counts()[group];
      int kept = needed > noise ? (int) Math.min(slots, (needed + noise) / band.height()) : 0;
      needed -= kept * band.height();
      if (kept < slots && needed > noise) {
        Band lower = new Band(band.counts().clone(), needed);
        keepSlots(lower, group, kept + 1);
        bands.set(i, new Band(band.counts(), band.height() - needed));
        bands.add(i++, lower);
        needed = 0;
      }
      keepSlots(band, group, kept);
    }
    if (needed > noise && bands.stream().allMatch(band -> band.counts()[group] == 0)) {
      // The group is so low that the solver's tolerance swallowed it.
      int[] counts = new int[groups.count()];
      counts[group] = 1;
      bands.add(new Band(counts, needed));
    }
  }

  private static void keepSlots(Band band, int group, int kept) {
    int[] counts = band.counts();
    if (group + 1 < counts.length) {
      counts[group + 1] += counts[group] - kept;
    }
    counts[group] = kept;
  }

  /** Checks the cover in integers, and raises the configuration with the group's most slots. */
  private static void makeUpShortfall(List<Configuration> configurations, int group, long height) {
    long missing = height;
    int fullest = 0;
    for (int i = 0; i < configurations.size() && missing > 0; i++) {
      Configuration configuration = configurations.get(i);
      missing -= Math.multiplyExact(configuration.height(), configuration.counts()[group]);
      if (configuration.counts()[group] > configurations.get(fullest).counts()[group]) {
        fullest = i;
      }
    }
    if (missing > 0) {
      Configuration raised = configurations.get(fullest);
      long extra = (missing - 1) / raised.counts()[group] + 1;
      configurations.set(fullest, raised.withHeight(raised.height() + extra));
    }
  }
}
