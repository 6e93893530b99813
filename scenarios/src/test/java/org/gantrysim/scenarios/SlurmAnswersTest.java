package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.reports.Statistics;
import org.gantrysim.scenarios.internal.experiments.Machine;
import org.gantrysim.scenarios.internal.experiments.NamedPolicy;
import org.gantrysim.scenarios.internal.experiments.RunOutcome;
import org.gantrysim.scenarios.internal.experiments.Warmup;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands add to a run of the {@code slurm} policy. */
class SlurmAnswersTest {
  private static final List<Platform> POOL = Platform.parse("4");

  /** Every fourth job is too wide to pass, so the others start when a backfill cycle comes. */
  private static Trace busy() {
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < 200; job++) {
      jobs.add(job * 150 * Time.SECOND, (100 + job * 37 % 300) * Time.SECOND, job % 4 == 0 ? 4 : 1);
    }
    return Trace.of(jobs.build(), "busy");
  }

  private static Statistics replication(int number, String policy) {
    return RunOutcome.of(busy(), number, Machine.of(POOL), NamedPolicy.of(policy), Warmup.NONE)
        .total();
  }

  @Test
  void aReplicationShiftsTheTimersOfSlurmAlone() {
    assertThat(replication(0, "slurm"))
        .isEqualTo(Gantry.replay(busy(), POOL, "slurm").statistics().total())
        .isNotEqualTo(replication(1, "slurm"));
    assertThat(replication(1, "easy")).isEqualTo(replication(0, "easy"));
  }

  @Test
  void oneRunAtAnotherPhaseIsNoEffect() {
    String text =
        Gantry.compare()
            .platforms("4")
            .policy("slurm")
            .policy("slurm:phase=17")
            .replications(1)
            .run(busy())
            .toText();

    assertThat(text)
        .contains("within noise", "a factor of two for a single user")
        .doesNotContain("in this one run");
  }

  @Test
  void theShareOfPreemptedWorkIsNamed(@TempDir Path folder) throws IOException {
    Trace trace =
        Trace.read(
            Files.writeString(
                folder.resolve("jobs.txt"),
                """
        JobID|Submit|Elapsed|Timelimit|State|NCPUS
        1|100|00:10:00|01:00:00|PREEMPTED|1
        1|900|00:30:00|01:00:00|COMPLETED|1
        """));

    assertThat(Gantry.replay(trace, POOL, "slurm").toJson())
        .contains("Preemption: 25.0% of the work");
    assertThat(Gantry.replay(trace, POOL, "easy").toJson()).doesNotContain("Preemption");
  }
}
