package example;

import java.nio.file.Path;
import org.gantrysim.policies.Backfill;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.workloads.Trace;

/** Puts an order and a predictor of one's own on the built-in backfilling, and compares them. */
public final class Parts {
  public static void main(String[] arguments) {
    System.out.print(
        Gantry.compare()
            .policy("responsive")
            .policy("my order", () -> Backfill.of("responsive").order(new NarrowFirst()).create())
            .policy(
                "my predictor",
                () -> Backfill.of("responsive").predictor(new SameAsLast()).create())
            .statistic("bounded_slowdown.mean")
            .replications(5)
            .run(Trace.read(Path.of(arguments[0])))
            .toText());
  }
}
