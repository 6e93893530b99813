package org.gantrysim.workloads.internal.formats.batsim;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.workloads.internal.formats.values.Malformed;
import org.gantrysim.workloads.internal.formats.values.Numbers;
import org.gantrysim.workloads.internal.text.Limits;
import org.jspecify.annotations.Nullable;

/** The run times of Batsim's profiles. Only a delay, or a sequence of delays, has one. */
final class BatsimProfiles {
  private static final BigDecimal BEYOND_LIMIT = BigDecimal.valueOf(Time.MAX);

  /** A profile as the file gives it. */
  record Profile(
      @Nullable String type,
      @Nullable String delay,
      @Nullable String repeat,
      List<String> sequence) {}

  private final Map<String, Profile> profiles = new HashMap<>();
  private final Map<String, Optional<BigDecimal>> known = new HashMap<>();

  void define(String name, Profile profile) {
    profiles.put(name, profile);
  }

  /** The profile's run time, or null if that depends on a simulated platform. */
  @Nullable BigDecimal seconds(String name) {
    return seconds(name, 0).orElse(null);
  }

  private Optional<BigDecimal> seconds(String name, int depth) {
    Optional<BigDecimal> seconds = known.get(name);
    if (seconds != null) {
      return seconds;
    }
    Profile profile = profiles.get(name);
    if (profile == null || profile.type == null) {
      throw new Malformed("profile", name, profile == null ? "is not defined" : "has no \"type\"");
    }
    if (depth > Limits.NESTING) {
      throw new Malformed(
          "profile",
          name,
          "contains itself, or is nested deeper than the limit of " + Limits.NESTING);
    }
    seconds =
        switch (profile.type) {
          case "delay", "DelayProfile" -> Optional.of(delay(name, profile));
          case "composed", "SequentialCompositionProfile" -> sequence(name, profile, depth);
          default -> Optional.empty();
        };
    known.put(name, seconds);
    return seconds;
  }

  private static BigDecimal delay(String name, Profile profile) {
    if (profile.delay == null) {
      throw new Malformed("profile", name, "has no \"delay\"");
    }
    return Numbers.decimal(
        profile.delay, "in profile " + SafeText.quote(name) + ", delay", profile.delay);
  }

  private Optional<BigDecimal> sequence(String name, Profile profile, int depth) {
    BigDecimal sum = BigDecimal.ZERO;
    for (String part : profile.sequence) {
      Optional<BigDecimal> seconds = seconds(part, depth + 1);
      if (seconds.isEmpty() || seconds.get().signum() < 0) {
        return seconds;
      }
      sum = sum.add(seconds.get());
    }
    String field = "in profile " + SafeText.quote(name) + ", repeat";
    int repeat = profile.repeat == null ? 1 : Numbers.count(profile.repeat, field, profile.repeat);
    return Optional.of(sum.multiply(BigDecimal.valueOf(repeat)).min(BEYOND_LIMIT));
  }
}
