package org.gantrysim.scenarios.internal.sites;

import java.util.Map;
import org.gantrysim.scenarios.internal.yaml.Yaml;

/** Writes a site file. A calibrated one says what its sections mean, since no person wrote them. */
public final class SiteYaml {
  private static final Map<String, String> COMMENTS =
      Map.of(
          "limits", "Ceilings on what runs at once. A job at its limit blocks nobody.",
          "hours",
              "Jobs whose time limit and width are above these bounds do not start at these times.",
          "queue",
              "The highest priority goes first. In hours of waiting, it is\n# age x waited x processors^width-power x limit^time-power + width x processors\n# + time-limit x limit - fair-share x the user's share of usage + bonuses.",
          "outages", "Those marked calibrated are times at which jobs had room and did not start.",
          "holds", "Delays of single jobs that no rule explains. No hardware shortens them.",
          "fit",
              "How the replay compared with the trace. Calibrate again after changing the site.");

  private SiteYaml() {}

  public static String of(SiteDescription site, String holdsFile) {
    StringBuilder text = new StringBuilder();
    site.stored(holdsFile)
        .forEach(
            (key, section) ->
                text.append(
                        site.fit() != null && COMMENTS.containsKey(key)
                            ? "\n# " + COMMENTS.get(key) + "\n"
                            : "")
                    .append(Yaml.write(Map.of(key, section))));
    return text.toString();
  }
}
