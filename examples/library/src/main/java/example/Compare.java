package example;

import java.nio.file.Path;
import org.gantrysim.reports.Interval;
import org.gantrysim.scenarios.ComparisonResult;
import org.gantrysim.scenarios.Gantry;
import org.gantrysim.scenarios.SizingResult;
import org.gantrysim.workloads.Trace;

/** Holds a policy of one's own against EASY on the trace named, and sizes a machine for it. */
public final class Compare {
  public static void main(String[] arguments) {
    Trace trace = Trace.read(Path.of(arguments[0]));

    ComparisonResult comparison =
        Gantry.compare().policy("easy").policy("mine", FewestStarted::new).warmup("5%").run(trace);
    Interval change = comparison.alternative("mine").difference("wait.mean");
    System.out.printf("the mean wait changes by %.0f s to %.0f s%n", change.low(), change.high());

    SizingResult sizing =
        Gantry.size().policy("mine", FewestStarted::new).target("wait.p95<=1h").run(trace);
    System.out.println(sizing.headline());
  }
}
