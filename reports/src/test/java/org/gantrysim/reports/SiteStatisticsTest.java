package org.gantrysim.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Partition;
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

  /**
   * Each job keeps a node to itself. Without the warm-up job, hours 1 to 4 are measured. By the
   * hour:
   *
   * <pre>
   * hour               0     1     2     3
   * small1, 100-300  150   150   100   100   a quarter busy for two hours
   * small2           100   300   100   100   full for one
   * big1, 200-1000   200   500   500   500   3 of 8 busy for three
   * </pre>
   */
  @Test
  void energyIsLinearInEachNodesBusyShareAlsoWhereJobsTakeWholeNodes() {
    Site site =
        Site.of(
                List.of(
                    Platform.ofNodes("small", 2, new Node(4, 0, 0), BigDecimal.ONE)
                        .withWatts(100, 300),
                    Platform.ofNodes("big", 1, new Node(8, 0, 0), BigDecimal.valueOf(2))
                        .withWatts(200, 1000)))
            .withPartitions(
                List.of(
                    new Partition("s", List.of("small"), 0, 0, true, true),
                    new Partition("b", List.of("big"), 0, 0, true, false)));
    Workload jobs =
        Workload.builder()
            .add(0, 2 * Time.HOUR, 1)
            .partition("s")
            .add(Time.HOUR, Time.HOUR, 4)
            .partition("s")
            .add(Time.HOUR, 6 * Time.HOUR, 3)
            .partition("b")
            .build();
    Schedule schedule = startAtOnce(jobs, site);

    assertThat(energies(RunStatistics.of(schedule)))
        .containsExactly(new double[] {1.1, 1.7, 2.8}, within(1e-12));
    assertThat(energies(RunStatistics.of(schedule, 1)))
        .containsExactly(new double[] {0.85, 1.5, 2.35}, within(1e-12));
  }

  @Test
  void eachProcessorOfAPoolDrawsItsWatts() {
    Site pool = Site.of(List.of(new Platform("p", 10).withWatts(10, 50)));
    Schedule schedule = startAtOnce(Workload.builder().add(0, 2 * Time.HOUR, 3).build(), pool);
    assertThat(RunStatistics.of(schedule).total().resources().energyKwh())
        .isCloseTo(2 * (3 * 50 + 7 * 10) / 1000.0, within(1e-12));
  }

  /** Of each platform, and then of all. */
  private static double[] energies(RunStatistics run) {
    return Stream.concat(run.platforms().stream(), Stream.of(run.total()))
        .mapToDouble(each -> each.resources().energyKwh())
        .toArray();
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
