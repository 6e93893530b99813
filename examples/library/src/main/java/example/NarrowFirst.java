package example;

import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Time;
import org.gantrysim.policies.QueueOrder;

/** An order: the hours waited, for each processor. Try easy:order=example.NarrowFirst. */
public final class NarrowFirst implements QueueOrder {
  @Override
  public double priority(Simulation simulation, int job, long predicted) {
    return (simulation.now() - simulation.release(job))
        / (double) Time.HOUR
        / simulation.width(job);
  }
}
