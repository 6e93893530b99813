package org.gantrysim.scenarios.internal.study;

import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.scenarios.SiteFile;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.sites.SiteDescription;
import org.gantrysim.scenarios.internal.sites.SiteHolds;
import org.gantrysim.scenarios.internal.sites.SiteYaml;

/**
 * One entry under a study's {@code platforms} or {@code sites}.
 *
 * @param identity changes whenever a run on the machine would, and does not depend on the name
 */
record StudyMachine(Machine machine, String identity) {
  static StudyMachine of(List<Platform> pools) {
    return new StudyMachine(Machine.of(pools), "platforms " + pools);
  }

  static StudyMachine of(SiteFile site) {
    SiteDescription description = SiteDescription.of(site);
    SiteHolds holds = description.holds();
    String content = SiteYaml.of(description, "") + (holds == null ? "" : holds.table().toCsv());
    return new StudyMachine(Machine.of(site), "site " + Digest.of(content));
  }
}
