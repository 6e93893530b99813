package org.gantrysim.scenarios.internal.sites;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gantrysim.scenarios.SiteFile;
import org.jspecify.annotations.Nullable;

/** What sets one site apart from another, in the keys of {@code --set}. */
public final class SiteDifferences {
  /** These describe the file, or are reported elsewhere: the policy that runs may be another. */
  private static final Set<String> UNSAID = Set.of("format", "policy", "fit", "not-modelled");

  private SiteDifferences() {}

  /**
   * Such as {@code platforms.gpu.nodes=12}, {@code with platforms.fat} and {@code other limits}.
   */
  public static List<String> between(SiteFile baseline, SiteFile other) {
    List<String> found = new ArrayList<>();
    compare("", SiteDescription.of(baseline).tree(), SiteDescription.of(other).tree(), found);
    return List.copyOf(found);
  }

  private static void compare(
      String path, @Nullable Object before, @Nullable Object after, List<String> found) {
    if (Objects.equals(before, after) || UNSAID.contains(path)) {
      return;
    }
    if (before instanceof Map && after instanceof Map) {
      Set<String> keys = new LinkedHashSet<>(SiteChanges.map(before).keySet());
      keys.addAll(SiteChanges.map(after).keySet());
      for (String key : keys) {
        compare(
            path.isEmpty() ? key : path + "." + key,
            SiteChanges.map(before).get(key),
            SiteChanges.map(after).get(key),
            found);
      }
    } else if (after instanceof String value) {
      found.add(path + "=" + value);
    } else {
      found.add((after == null ? "without " : before == null ? "with " : "other ") + path);
    }
  }
}
