package org.gantrysim.scenarios.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;

/** A public instance on one platform, with the optimum from its folder's index. */
public record KnownOptimum(String name, Workload jobs, List<Platform> platforms, long optimum) {
  /** All instances of {@code strip} or {@code pcmax} in the reference data. */
  public static List<KnownOptimum> in(String folder) throws IOException {
    List<KnownOptimum> instances = new ArrayList<>();
    for (String[] entry : rows(SharedData.path(folder + "/index.csv"))) {
      Workload.Builder jobs = Workload.builder();
      for (String[] job : rows(SharedData.path(folder + "/" + entry[0] + ".csv"))) {
        jobs.add(Time.parse(job[1]), Time.parse(job[2]), Integer.parseInt(job[3]));
      }
      instances.add(
          new KnownOptimum(entry[0], jobs.build(), Platform.parse(entry[1]), Time.parse(entry[2])));
    }
    return instances;
  }

  private static List<String[]> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream().skip(1).map(line -> line.split(",")).toList();
  }
}
