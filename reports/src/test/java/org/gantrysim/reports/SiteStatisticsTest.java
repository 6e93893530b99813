package org.gantrysim.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.junit.jupiter.api.Test;

class SiteStatisticsTest {
  private static final Site SITE =
      Site.of(
          List.of(
              Platform.ofNodes("cpu", 2, new Node(4, 1000, 0), BigDecimal.ONE).withWatts(100, 300),
              Platform.ofNodes("gpu", 1, new Node(4, 0, 4), BigDecimal.ONE)));

  @Test
  void eachPlatformCountsItsOwnPartOfAJobAndOneItsWait() {
    Workload jobs = Workload.builder().add(0, Time.HOUR, 11).memory(1500).build();

    RunStatistics run = RunStatistics.of(startAtOnce(jobs, SITE));

    Statistics cpu = run.platforms().get(0);
    Statistics gpu = run.platforms().get(1);
    assertThat(List.of(cpu.jobs(), gpu.jobs())).containsExactly(1, 0);
    assertThat(cpu.busy() + gpu.busy()).isEqualTo(11 * 3600.0).isEqualTo(run.total().busy());
    assertThat(gpu.busy()).isBetween(3 * 3600.0, 4 * 3600.0);
    assertThat(gpu.makespan()).isEqualTo(3600);
    assertThat(run.total().resources().memoryUtilization()).isEqualTo(0.5);
    assertThat(gpu.resources().memoryUtilization()).isNaN();
  }

  @Test
  void gpusAndEnergyAreMeasuredAfterTheWarmUp() {
    Workload jobs =
        Workload.builder()
            .add(0, 2 * Time.HOUR, 4)
            .gpus(3)
            .add(Time.HOUR, 2 * Time.HOUR, 2)
            .build();

    ResourceUse total = RunStatistics.of(startAtOnce(jobs, SITE), 1).total().resources();

    assertThat(total.gpuUtilization()).isEqualTo(3 / 8.0);
    assertThat(total.energyKwh()).isCloseTo(2 * (0.1 + 0.2), within(1e-12));
    assertThat(total.utilizationUp()).isNaN();
  }

  @Test
  void processorsThatAJobKeepsInAnOutageAreUp() {
    Workload jobs = Workload.builder().add(0, 100, 4).build();
    List<Outage> twice = List.of(new Outage(40, 80, false), new Outage(50, 500, false));

    for (Site site : List.of(SITE, Site.of(Platform.parse("12")))) {
      Statistics total = RunStatistics.of(startAtOnce(jobs, site.withOutages(twice))).total();
      assertThat(total.utilization()).isEqualTo(1 / 3.0);
      assertThat(total.resources().utilizationUp()).isEqualTo(400.0 / (12 * 40 + 4 * 60));
    }
  }

  private static Schedule startAtOnce(Workload jobs, Site site) {
    return Simulation.run(
        jobs,
        site,
        new Policy() {
          private int next;

          @Override
          public void decide(Simulation simulation) {
            for (; next < jobs.size() && jobs.release(next) <= simulation.now(); next++) {
              simulation.start(next, Objects.requireNonNull(simulation.place(next)));
            }
          }
        });
  }
}
