package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gantrysim.scenarios.testing.Agreement;
import org.gantrysim.scenarios.testing.Recording;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the {@code slurm} policy against the recordings of a real Slurm in bench/slurm/cases. */
class SlurmRecordingsTest {
  /** Seconds: the longest that a start can wait for the main pass and the backfill cycle. */
  private static final double TOLERANCE = 90;

  /** The exports of these hide what happened. */
  private static final Set<String> HIDDEN =
      Set.of("preempt-requeue", "node-down", "reservation-start");

  static List<String> cases() throws IOException {
    try (Stream<Path> folders = Files.list(Recording.CASES)) {
      return folders.map(folder -> String.valueOf(folder.getFileName())).sorted().toList();
    }
  }

  static Stream<String> smallCases() throws IOException {
    return cases().stream()
        .filter(name -> !name.matches("(long|medium)-.*") && !HIDDEN.contains(name));
  }

  @ParameterizedTest
  @MethodSource("smallCases")
  void startsEveryJobOfASmallCaseWhenSlurmDid(String name) {
    Recording recording = Recording.of(name);
    Agreement agreement = recording.agreement("slurm");

    assertThat(agreement.waits()).hasSameSizeAs(recording.onlyStarted().rows());
    assertThat(agreement.errors().getMax()).as("%s", agreement).isLessThanOrEqualTo(TOLERANCE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          accrue-always PriorityFlags=
          association-weight PriorityWeightAssoc=0
          bf-job-part-count-reserve bf_job_part_count_reserve=0
          bf-max-job-assoc bf_max_job_assoc=0
          bf-max-job-part bf_max_job_part=0
          bf-max-job-start bf_max_job_start=0
          bf-max-job-test bf_max_job_test=500
          bf-max-job-test-slots bf_max_job_test=500
          bf-max-job-user-part bf_max_job_user_part=0
          bf-min-age-reserve bf_min_age_reserve=0
          bf-min-prio-reserve bf_min_prio_reserve=0
          bf-resolution bf_resolution=60
          billing-max-tres PriorityFlags=
          billing-weights partitions.batch.TRESBillingWeights=CPU=1
          classic-fairshare PriorityFlags=
          classic-fairshare accounts.chemistry.Parent=root
          default-queue-depth default_queue_depth=100
          fairshare-dampening FairShareDampeningFactor=1
          favor-small PriorityFavorSmall=NO
          lln SelectTypeParameters=CR_Core
          lln-partition partitions.batch.LLN=NO
          no-normal-all PriorityFlags=NO_NORMAL_QOS,NO_NORMAL_ASSOC,NO_NORMAL_TRES
          no-normal-all PriorityFlags=NO_NORMAL_PART,NO_NORMAL_ASSOC,NO_NORMAL_TRES
          no-normal-all PriorityFlags=NO_NORMAL_PART,NO_NORMAL_QOS,NO_NORMAL_TRES
          no-normal-all PriorityFlags=NO_NORMAL_PART,NO_NORMAL_QOS,NO_NORMAL_ASSOC
          no-normal-part PriorityFlags=
          partition-job-depth partition_job_depth=0
          run-minutes-account accounts.lab.GrpTRESRunMins=cpu=1000000
          run-minutes-basic qos.normal.GrpTRESRunMins=cpu=1000000
          run-minutes-basic PriorityType=priority/multifactor
          run-minutes-qos qos.normal.GrpTRESRunMins=cpu=1000000
          small-relative-to-time PriorityFlags=

          tres-weights PriorityWeightTRES=Mem=4000,GRES/gpu=8000
          tres-weights PriorityWeightTRES=CPU=4000,GRES/gpu=8000
          tres-weights PriorityWeightTRES=CPU=4000,Mem=4000
          usage-factor qos.costly.UsageFactor=1
          """)
  void missesSlurmsStartsWithoutTheRuleThatACaseShows(String name, String off) {
    assertMoved(Recording.of(name), Recording.of(name).set("slurm." + off));
  }

  @Test
  void missesSlurmsStartsIfNoJobNamesItsReservation() {
    Recording recording = Recording.of("inside-reservation");

    assertMoved(recording, recording.edit(row -> row.remove("Reservation")));
  }

  /** sacct names no reservation for a job that starts in its first second. */
  @Test
  void startsTheFirstJobsOfAReservationWhenSlurmDidIfTheyNameIt() {
    Recording named =
        Recording.of("reservation-start")
            .edit(row -> row.put("Reservation", "u01".equals(row.get("User")) ? "course" : ""));

    assertThat(named.agreement("slurm").errors().getMax()).isLessThanOrEqualTo(TOLERANCE);
  }

  /** The whole cores come from the allocation, so no setting can turn them off. */
  @Test
  void missesSlurmsStartsIfJobsHoldOnlyTheThreadsThatTheyAskedFor() {
    Recording recording = Recording.of("threads");
    Recording asked =
        recording.edit(
            row -> {
              String cpus = String.valueOf(row.get("ReqTRES")).replaceFirst(".*cpu=(\\d+).*", "$1");
              row.put("NCPUS", cpus);
              row.put("AllocTRES", "cpu=" + cpus + ",node=1");
            });

    assertMoved(recording, asked.set("slurm.partitions.batch.ThreadsPerCore=1"));
  }

  @Test
  void missesSlurmsStartsWithoutTheJobThatBlockedOthersUntilItWasCancelled() {
    assertMoved(Recording.of("cancelled"), Recording.of("cancelled").onlyStarted());
  }

  private static void assertMoved(Recording with, Recording without) {
    Agreement changed = without.agreement("slurm");

    assertThat(changed.errors().getMax()).isGreaterThan(TOLERANCE);
    assertThat(new Agreement(changed.waits(), with.agreement("slurm").waits()).errors().getMax())
        .isGreaterThan(TOLERANCE);
  }

  @Test
  void comesNearerToSlurmByQueueingTheCancelledJobs() {
    Recording recording = Recording.of("medium-cancelled");
    Agreement with = recording.agreement("slurm");
    Agreement without = recording.onlyStarted().agreement("slurm");

    assertThat(with.recorded()).isEqualTo(without.recorded());
    assertThat(Math.abs(with.ratio() - 1)).isLessThan(Math.abs(without.ratio() - 1));
    assertThat(with.correlation()).isGreaterThan(without.correlation());
    assertThat(with.errors().getAverage()).isLessThan(without.errors().getAverage());
  }

  @Test
  void losesNothingByQueueingCancelledJobsThatStoodFarBack() {
    Recording recording = Recording.of("medium-cancelled-fifo");

    assertThat(recording.agreement("slurm").errors().getAverage())
        .isLessThanOrEqualTo(recording.onlyStarted().agreement("slurm").errors().getAverage());
  }

  @Test
  void agreesWithSlurmsWaitsOverTheLongCases() {
    List<Agreement> all =
        Recording.LONG_CASES.stream().map(name -> Recording.of(name).agreement("slurm")).toList();
    DoubleSummaryStatistics errors =
        all.stream().mapToDouble(one -> Math.abs(one.ratio() - 1)).summaryStatistics();

    assertThat(all).allSatisfy(one -> assertThat(one.waits()).hasSize(1000));
    assertThat(errors.getAverage()).isLessThanOrEqualTo(0.08);
    assertThat(errors.getMax()).isLessThanOrEqualTo(0.25);
    assertThat(all.stream().mapToDouble(Agreement::correlation).average().orElseThrow())
        .isGreaterThanOrEqualTo(0.86);
  }

  @Test
  void foreseesWhatFourMoreNodesDidUnderSlurm() {
    Recording recording = Recording.of("long-fairshare");
    Agreement before = recording.agreement("slurm");
    Agreement whatIf = recording.set("platforms.batch.nodes=+4").agreement("slurm");
    Agreement after = Recording.of("long-fairshare-bigger").agreement("slurm");

    assertThat(whatIf.meanWait() / before.meanWait())
        .isCloseTo(after.recordedMeanWait() / before.recordedMeanWait(), withinPercentage(25));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheSameStartsFromTheRequestsAlone(String name) {
    Recording recording = Recording.of(name);
    List<String> outcome = List.of("Start", "End", "NodeList", "Priority");
    boolean allRan = recording.onlyStarted().rows().size() == recording.rows().size();
    // A cancelled job's End says when it left the queue, so there the columns have to stay.
    Recording requests =
        recording.edit(
            row -> {
              if (allRan) {
                outcome.forEach(row::remove);
              } else if (!"None".equals(row.get("Start"))) {
                outcome.forEach(column -> row.put(column, ""));
              }
            });

    assertThat(requests.starts("slurm")).isNotEmpty().isEqualTo(recording.starts("slurm"));
  }
}
