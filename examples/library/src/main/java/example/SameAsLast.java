package example;

import java.util.HashMap;
import java.util.Map;
import org.gantrysim.engine.Simulation;
import org.gantrysim.policies.Predictor;

/**
 * A predictor: a job takes as long as its user's last. Try responsive:predict=example.SameAsLast.
 */
public final class SameAsLast implements Predictor {
  private final Map<String, Long> last = new HashMap<>();

  @Override
  public long predict(Simulation simulation, int job) {
    return last.getOrDefault(simulation.user(job), simulation.estimate(job));
  }

  @Override
  public void learn(Simulation simulation, int job, long runtime) {
    last.put(simulation.user(job), runtime);
  }
}
