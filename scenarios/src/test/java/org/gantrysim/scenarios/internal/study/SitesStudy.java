package org.gantrysim.scenarios.internal.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A study of a site file, a changed one, Slurm's own files and a calibrated site with its holds.
 */
final class SitesStudy {
  static final String HOLDS = "sites/fitted.holds.csv";

  static final String TEXT =
      """
      workloads: { t: t.csv }
      sites:
        today: sites/today.yaml
        larger: { site: sites/today.yaml, set: { platforms.n.nodes: +1 } }
        conf: sites/slurm.conf
        fitted: sites/fitted.yaml
      """;

  private SitesStudy() {}

  /** Writes all that {@link #TEXT} names, and returns the study file. */
  static Path write(Path folder) throws IOException {
    String site = "platforms: { n: { nodes: 1, cpus: 2 } }\n";
    Files.createDirectory(folder.resolve("sites"));
    Files.writeString(folder.resolve("t.csv"), "id,release,runtime,width\na,0,100,2\nb,0,100,2\n");
    Files.writeString(folder.resolve("sites/today.yaml"), site);
    Files.writeString(
        folder.resolve("sites/slurm.conf"),
        "NodeName=n1 CPUs=2\nPartitionName=all Nodes=n1 Default=YES\n");
    Files.writeString(
        folder.resolve("sites/fitted.yaml"),
        site + "holds: { file: fitted.holds.csv }\nfit: { verdict: rough }\n");
    Files.writeString(folder.resolve(HOLDS), holds(500));
    return Files.writeString(folder.resolve("s.yaml"), TEXT);
  }

  static String holds(int seconds) {
    return "job_id,width,runtime,hold,hold_at_most\nb,2,100," + seconds + ",900\n";
  }
}
