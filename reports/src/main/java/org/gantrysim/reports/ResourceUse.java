package org.gantrysim.reports;

/**
 * The figures that only a site has. Each is NaN where the platform, or the site, lacks what it
 * measures.
 *
 * @param utilizationUp busy / the processor time that was up; a processor that a job keeps in an
 *     outage is up until the job ends
 * @param gpuUtilization the share of the GPU time that jobs held
 * @param memoryUtilization the same for memory, on the nodes where it is scheduled
 * @param energyKwh of the platforms that have watts; a node's draw is linear in its busy share
 */
public record ResourceUse(
    double utilizationUp, double gpuUtilization, double memoryUtilization, double energyKwh) {
  /** The figures of pools that have no outages and no watts. */
  public static final ResourceUse NONE =
      new ResourceUse(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
}
