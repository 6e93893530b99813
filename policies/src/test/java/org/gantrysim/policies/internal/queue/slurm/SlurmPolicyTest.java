package org.gantrysim.policies.internal.queue.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Node;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.Tries;
import org.gantrysim.policies.Policies;
import org.gantrysim.policies.internal.queue.RandomSites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlurmPolicyTest {
  private static final long MINUTE = Time.MINUTE;
  private static final List<Map<String, Object>> SETTINGS =
      List.of(
          Map.of(),
          Map.of(
              "PriorityType",
              "priority/multifactor",
              "PriorityWeightFairshare",
              "1000",
              "PriorityWeightAge",
              "500",
              "PriorityMaxAge",
              "60",
              "PriorityDecayHalfLife",
              "30"),
          Map.of(
              "version",
              "25.05",
              "PriorityWeightJobSize",
              "100",
              "bf_window",
              "20",
              "bf_max_job_user",
              "2",
              "defer",
              "true"),
          Map.of(
              "SchedulerType",
              "sched/builtin",
              "SelectTypeParameters",
              "CR_LLN",
              "default_queue_depth",
              "1"),
          Map.of(
              "version",
              "24.11",
              "PriorityWeightFairshare",
              "1000",
              "PriorityFlags",
              "INCR_ONLY,NO_FAIR_TREE",
              "bf_max_job_test",
              "4",
              "bf_min_age_reserve",
              "300"));

  private static Site nodes(int count, int cpus, Map<String, Object> settings) {
    return Site.of(List.of(Platform.ofNodes("n", count, new Node(cpus, 0, 0), BigDecimal.ONE)))
        .withSettings(Map.of("slurm", settings));
  }

  private static Schedule run(Workload.Builder jobs, Site site) {
    return Simulation.run(jobs.build(), site, Policies.create("slurm"));
  }

  private static List<String> placements(Schedule schedule) {
    return IntStream.range(0, schedule.workload().size())
        .mapToObj(job -> schedule.start(job) + " " + schedule.processors(job))
        .toList();
  }

  @Test
  void skippingPassesAndCyclesChangesNoStart() {
    for (int seed = 0; seed < Integer.getInteger("rounds", Tries.of(400)); seed++) {
      compareWithThePlainForm(RandomSites.of(seed, 47 * Time.SECOND), seed);
    }
  }

  @Test
  void norDoesItUnderHoldsAndClosedHours() {
    for (int seed = 0; seed < Integer.getInteger("rounds", Tries.of(120)); seed++) {
      compareWithThePlainForm(RandomSites.gated(seed), seed);
    }
  }

  private static void compareWithThePlainForm(RandomSites random, int seed) {
    Site site = random.site().withSettings(Map.of("slurm", SETTINGS.get(seed % SETTINGS.size())));
    if (random.jobs().size() > 0) {
      Schedule plain = Simulation.run(random.jobs(), site, SlurmProvider.policy(0, true));

      assertThat(placements(Simulation.run(random.jobs(), site, Policies.create("slurm"))))
          .as("seed %d", seed)
          .isEqualTo(placements(plain));
    }
  }

  @Test
  void hoursThatTurnedWhileNobodyWaitedBringNoPass() {
    Supplier<Workload.Builder> jobs =
        () -> Workload.builder().add(0, MINUTE, 1).add(90 * MINUTE + 10 * Time.SECOND, MINUTE, 1);
    Site open = nodes(1, 1, Map.of());
    ClosedHours between = new ClosedHours(0, 0, Set.of(), List.of(new ClosedHours.Span(30, 60)));

    assertThat(
            run(
                    jobs.get(),
                    open.withHours(List.of(between), ZonedDateTime.parse("2026-01-05T00:00Z")))
                .start(1))
        .isEqualTo(run(jobs.get(), open).start(1));
  }

  @Test
  void onAPoolAShortJobPassesAtTheNextCycleAndALongOneWaits() {
    Workload.Builder jobs =
        Workload.builder()
            .add(0, 60 * MINUTE, 3)
            .add(5 * Time.SECOND, 10 * MINUTE, 4)
            .add(10 * Time.SECOND, 90 * MINUTE, 1)
            .add(15 * Time.SECOND, 30 * MINUTE, 1);

    Schedule schedule = run(jobs, Site.of(Platform.parse("4")));

    assertThat(schedule.start(3)).isEqualTo(30 * Time.SECOND);
    assertThat(schedule.start(1)).isBetween(60 * MINUTE, 61 * MINUTE);
    assertThat(schedule.start(2)).isGreaterThanOrEqualTo(schedule.finish(1));
  }

  @Test
  void itPlansWithTheLimitAndNotWithAnOverrun() {
    Workload.Builder jobs =
        Workload.builder()
            .add(0, 90 * MINUTE, 4)
            .timeLimit(10 * MINUTE)
            .add(MINUTE, MINUTE, 8)
            .add(2 * MINUTE, 30 * MINUTE, 4);

    assertThat(run(jobs, nodes(2, 4, Map.of())).start(2)).isGreaterThan(90 * MINUTE);
  }

  @Test
  void aWithdrawnJobBlocksOthersUntilItLeavesAndNeverRuns() {
    Workload jobs =
        Workload.builder().add(0, 60 * MINUTE, 4).add(2 * MINUTE, 120 * MINUTE, 4).build();
    Workload withdrawn = Workload.builder().add(MINUTE, 20 * MINUTE, 8).build();

    Schedule schedule =
        Simulation.run(
            jobs.withWithdrawn(withdrawn), nodes(2, 4, Map.of()), Policies.create("slurm"));

    assertThat(schedule.start(1)).isEqualTo(21 * MINUTE);
  }

  @Test
  void aJobOfAReservationWaitsForItAndUsesItsNodesAlone() {
    Site site =
        nodes(2, 4, Map.of())
            .withOutages(
                List.of(
                    new Outage(10 * MINUTE, 60 * MINUTE, true, null, 0, List.of("n2"), "course")));

    Schedule schedule =
        run(
            Workload.builder()
                .add(0, 5 * MINUTE, 1)
                .reservation("course")
                .add(90 * MINUTE, MINUTE, 1)
                .reservation("course"),
            site);

    assertThat(schedule.start(0)).isEqualTo(10 * MINUTE);
    assertThat(schedule.allocation(0).node(0)).isEqualTo(1);
    assertThat(schedule.start(1)).isLessThan(91 * MINUTE);
  }

  @Test
  void nodesGoInTheNaturalOrderOfTheirNames() {
    Site site =
        Site.of(
            List.of(
                Platform.ofNodes("n", 2, new Node(4, 0, 0), BigDecimal.ONE)
                    .withNodeNames(List.of("n10", "n2"))));

    assertThat(run(Workload.builder().add(0, MINUTE, 4), site).allocation(0).node(0)).isEqualTo(1);
  }

  @Test
  void eachReplicationHasItsOwnPhase() {
    Workload jobs =
        Workload.builder()
            .add(0, 60 * MINUTE, 3)
            .add(5 * Time.SECOND, MINUTE, 4)
            .add(10 * Time.SECOND, MINUTE, 1)
            .build();

    assertThat(
            IntStream.range(0, 10)
                .mapToObj(
                    replication ->
                        Simulation.run(
                                jobs,
                                Site.of(Platform.parse("4"))
                                    .withSettings(Map.of("replication", "" + replication)),
                                Policies.create("slurm"))
                            .start(2)))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({
    "90, 5400",
    "1:30, 90",
    "1:00:00, 3600",
    "2-0, 172800",
    "1-2:30, 95400",
    "2d, 172800",
    "UNLIMITED, 0"
  })
  void timesAreReadAsSlurmWritesThem(String text, long seconds) {
    assertThat(SlurmSettings.of(nodes(1, 1, Map.of("BF_WINDOW", text))).minutes("bf_window", 1))
        .isEqualTo(seconds * Time.SECOND);
  }

  @ParameterizedTest
  @CsvSource({
    "bf_window, soon",
    "bf_resolution, 0",
    "PriorityType, priority/magic",
    "PriorityWeightAge, -5",
    "bf_max_job_test, 1.5",
    "version, new",
    "PriorityWeightTRES, cpu",
    "sched_interval, -1",
    "sched_interval, 0.000001",
    "bf_interval, 0",
    "KillWait, -1",
    "PriorityCalcPeriod, 0",
    "FairShareDampeningFactor, 0",
    "SelectType, linear",
    "MaxMemPerCPU, lots",
    "defer, perhaps"
  })
  void aBadSettingIsRefusedByName(String key, String value) {
    assertThatThrownBy(() -> run(Workload.builder().add(0, 1, 1), nodes(1, 1, Map.of(key, value))))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("slurm." + key + ": \"" + value + "\" must be");
  }

  @ParameterizedTest
  @CsvSource({
    "partitions, PriorityTier",
    "partitions, DefaultTime",
    "partitions, TRESBillingWeights",
    "partitions, DefMemPerCPU",
    "qos, UsageFactor"
  })
  void aBadSettingIsRefusedEvenWhereNoJobUsesIt(String section, String key) {
    Site site = nodes(1, 1, Map.of(section, Map.of("spare", Map.of(key, "much"))));

    assertThatThrownBy(() -> run(Workload.builder().add(0, 1, 1), site))
        .hasMessageStartingWith("slurm." + section + ".spare." + key + ": \"much\" must be");
  }

  private static List<String> notes(String key, String value) {
    Site site =
        Site.of(List.of(Platform.ofNodes("n", 2, new Node(4, 8192, 0), BigDecimal.ONE)))
            .withSettings(Map.of("slurm", Map.of(key, value)));
    return run(Workload.builder().add(0, MINUTE, 1).memory(4096).add(0, MINUTE, 1), site)
        .findings()
        .notes();
  }

  @ParameterizedTest
  @CsvSource({
    "PriorityWeightAge, 1000, 0",
    "PriorityFlags, NO_FAIRTREE, NO_FAIR_TREE",
    "PreemptType, preempt/qos, preempt/none",
    "AccountingStorageEnforce, limits, none",
    "SelectTypeParameters, CR_Core, CR_Core_Memory",
    "MaxMemPerCPU, 2G, 4096",
    "MaxMemPerNode, 4000, UNLIMITED",
    "DefMemPerCPU, 100, UNLIMITED"
  })
  void aSettingIsNamedOnlyWhereTheRunDoesNotFollowIt(String key, String ignored, String harmless) {
    assertThat(notes(key, ignored)).singleElement().asString().startsWith("No effect: " + key);
    assertThat(notes(key, harmless)).isEmpty();
  }

  @Test
  void underSelectLinearNoTwoJobsShareANode() {
    Workload.Builder jobs = Workload.builder().add(0, MINUTE, 1).add(0, MINUTE, 1);

    assertThat(run(jobs, nodes(1, 4, Map.of("SelectType", "select/linear"))).start(1))
        .isGreaterThan(MINUTE);
  }

  @Test
  void aJobWithoutAQosGetsItsUsersDefault() {
    Map<String, Object> settings =
        Map.of(
            "version",
            "23.11",
            "PriorityWeightQOS",
            "1000",
            "qos",
            Map.of("high", Map.of("Priority", "10")),
            "accounts",
            Map.of("lab", Map.of("users", Map.of("ada", Map.of("DefaultQOS", "high")))));
    Workload.Builder jobs =
        Workload.builder().add(0, MINUTE, 1).add(0, MINUTE, 1).user("ada").account("lab");

    Schedule schedule = run(jobs, nodes(1, 1, settings));

    assertThat(schedule.start(1)).isLessThan(schedule.start(0));
  }
}
