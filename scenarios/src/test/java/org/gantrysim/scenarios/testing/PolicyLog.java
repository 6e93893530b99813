package org.gantrysim.scenarios.testing;

import java.nio.file.Path;
import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.workloads.Trace;

/** A log of the reference data on its own machine, for comparing queue policies. */
public record PolicyLog(String name, String file, int processors) {
  /** The first three are those of Gaussier, Glesser, Reis and Trystram. */
  public static final List<PolicyLog> ALL =
      List.of(
          new PolicyLog("KTH", "oracle/kth-2015", 100),
          new PolicyLog("SDSC-SP2", "oracle/sdsc-sp2-2015", 128),
          new PolicyLog("Curie", "oracle/curie-2015", 80640),
          new PolicyLog("RICC", "swf/RICC-2010-2", 8192),
          new PolicyLog("Atlas", "swf/LLNL-Atlas-2006-2.1-cln", 9216),
          new PolicyLog("Theta 2022", "swf/theta_2022", 4360),
          new PolicyLog("Theta 2023", "recorded/theta-2023", 4360),
          new PolicyLog("ThetaGPU", "recorded/thetagpu-2023", 24),
          new PolicyLog("HPC2N", "recorded/hpc2n-2002", 240),
          new PolicyLog("CERIT", "recorded/cerit-sc-2013", 2176),
          new PolicyLog("Curie, a sample", "recorded/curie-sample", 93312),
          new PolicyLog("NASA", "swf/NASA-iPSC-1993-3.1-cln", 128),
          new PolicyLog("Lublin", "swf/lublin_256", 256));

  public Path path() {
    return SharedData.path(file + ".swf.gz");
  }

  public Schedule replay(String policy) {
    return Gantry.replay(Trace.read(path()), List.of(new Platform("p0", processors)), policy)
        .schedule();
  }
}
