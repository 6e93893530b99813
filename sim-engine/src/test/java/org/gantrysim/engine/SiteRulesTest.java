package org.gantrysim.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.gantrysim.engine.internal.Demands;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The engine lets no policy break a rule of a site. */
class SiteRulesTest {
  private static final Platform CPU =
      Platform.ofNodes("cpu", 2, new Node(4, 100, 0), BigDecimal.ONE);
  private static final Platform GPU =
      Platform.ofNodes("gpu", 1, new Node(4, 100, 2, List.of("a100"), 1), BigDecimal.valueOf(2));
  private static final Site SITE = Site.of(List.of(CPU, GPU, new Platform("pool", 4)));

  private static Workload.Builder job(int width) {
    return Workload.builder().add(0, 10, 20, width).user("ada");
  }

  /** Starts every job on the given nodes, as (node, processors) pairs. */
  private static Schedule force(Site site, Workload.Builder jobs, int... pairs) {
    Partition partition = site.partitions().isEmpty() ? null : site.partitions().get(0);
    int[] nodes = IntStream.range(0, pairs.length / 2).map(i -> pairs[2 * i]).toArray();
    int[] processors = IntStream.range(0, pairs.length / 2).map(i -> pairs[2 * i + 1]).toArray();
    return Simulation.run(
        jobs.build(),
        site,
        simulation -> {
          for (int job = 0; simulation.now() == 0 && job < simulation.jobCount(); job++) {
            simulation.start(job, new Allocation(partition, nodes, processors));
          }
        });
  }

  private static void refused(String reason, Site site, Workload.Builder jobs, int... pairs) {
    assertThatThrownBy(() -> force(site, jobs, pairs))
        .isInstanceOf(PolicyException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aJobMaySpanPlatformsAndRunsAtItsSlowestNodesSpeed() {
    Schedule schedule = force(SITE, job(6), 2, 4, 1, 2);

    assertThat(schedule.finish(0)).isEqualTo(10);
    assertThat(schedule.platform(0)).isEqualTo(1);
    assertThat(schedule.processors(0)).hasToString("4-5 8-11");
    assertThat(force(SITE, job(8), 1, 4, 0, 4).processors(0)).hasToString("0-7");
    assertThat(force(SITE, job(2), 2, 2).finish(0)).isEqualTo(5);
  }

  @Test
  void aNodeGivesNoMoreThanItHas() {
    refused("too few", SITE, job(5), 0, 5);
    refused("too few", SITE, job(1).memory(60).add(0, 10, 1).memory(60), 0, 1);
    refused("too few", SITE, job(1).gpus(2).add(0, 10, 1).gpus(1), 2, 1);
    refused("named once", SITE, job(4), 0, 2, 0, 2);
    refused("no node 9", SITE, job(1), 9, 1);
  }

  @Test
  void aJobGetsWhatItAskedFor() {
    refused("needs 3 processors", SITE, job(3), 0, 2);
    refused("needs 2 nodes", SITE, job(4).nodes(2), 0, 4);
    refused("split evenly", SITE, job(4).nodes(2), 0, 3, 1, 1);
    refused("may not use cpu1", SITE, job(1).features("a100"), 0, 1);
    refused("cannot span a pool", SITE, job(2), 0, 1, 3, 1);
  }

  @Test
  void partitionsAndLimitsHold() {
    refused(
        "may not use gpu1",
        SITE.withPartitions(List.of(new Partition("batch", "cpu"))),
        job(1),
        2,
        1);
    refused(
        "too few",
        SITE.withPartitions(List.of(new Partition("whole", List.of("cpu"), 0, 0, true, true))),
        job(1).add(0, 10, 1),
        0,
        1);
    refused(
        "a limit holds it",
        SITE.withLimits(List.of(new Limit(Limit.Key.USER, Limit.Amount.RUNNING_JOBS, 1))),
        job(1).add(0, 10, 1).user("ada"),
        0,
        1);
  }

  @Test
  void onlyAPlannedOutageStopsAJobThatWouldRunIntoIt() {
    refused("outage", SITE.withOutages(List.of(new Outage(19, 30, true))), job(1), 0, 1);
    refused("has 0 idle", SITE.withOutages(List.of(new Outage(19, 30, true))), job(1), 3, 1);
    refused(
        "outage",
        SITE.withOutages(List.of(new Outage(0, 5, false, "cpu", 1, List.of()))),
        job(1),
        1,
        1);
    assertThat(force(SITE.withOutages(List.of(new Outage(20, 30, true))), job(1), 0, 1).start(0))
        .isZero();
    assertThat(force(SITE.withOutages(List.of(new Outage(5, 30, false))), job(1), 0, 1).finish(0))
        .isEqualTo(10);
  }

  @Test
  void anUnfitJobIsAnErrorWithItsReason() {
    assertThatThrownBy(() -> force(SITE, job(1).features("fpga"), 0, 1))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("features");
  }

  @ParameterizedTest
  @CsvSource({
    "a100, true",
    "x|a100, true",
    "x&a100, false",
    "(x|a100)&a100, true",
    "a100|x&y, false",
    "[x|a100], true",
    "a100*2, true",
    "gpu:v100&a100, true",
    "'a100,x', false"
  })
  void constraintsAreReadFromLeftToRight(String constraint, boolean fits) {
    assertThat(new Demands(SITE, job(1).features(constraint).build()).whyUnfit(0) == null)
        .isEqualTo(fits);
  }

  @Test
  void aPolicyForPoolsWorksOnNodesAndWakesWhenAnOutageEnds() {
    Site site = Site.of(List.of(CPU)).withOutages(List.of(new Outage(0, 7, false)));
    boolean[] started = {false};

    Schedule schedule =
        Simulation.run(
            job(6).build(),
            site,
            simulation -> {
              assertThat(simulation.site().outages()).isEmpty();
              if (!started[0] && simulation.free(0) >= simulation.width(0)) {
                simulation.start(0, 0);
                started[0] = true;
              }
            });

    assertThat(schedule.start(0)).isEqualTo(7);
    assertThat(schedule.processors(0)).hasToString("0-5");
  }

  @Test
  void aPolicyForSitesWorksOnPoolsFromAnyMoment() {
    Workload jobs = job(3).add(1, 10, 2).build();

    Schedule schedule =
        Simulation.run(
            jobs,
            Platform.parse("4"),
            simulation -> {
              if (simulation.now() == 0) {
                simulation.start(0, 0);
              } else if (simulation.now() <= 10 && simulation.place(1) != null) {
                simulation.start(1, simulation.place(1));
              }
            });

    assertThat(schedule.start(1)).isEqualTo(10);
  }
}
