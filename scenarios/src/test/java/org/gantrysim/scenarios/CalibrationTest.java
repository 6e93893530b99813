package org.gantrysim.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.Outage;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;
import org.gantrysim.scenarios.testing.HiddenRules;
import org.gantrysim.scenarios.testing.MadeJobs;
import org.gantrysim.scenarios.testing.MadeSite;
import org.gantrysim.scenarios.testing.Prediction;
import org.gantrysim.workloads.Trace;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What calibration learns, judged by what the learnt site predicts. */
class CalibrationTest {
  private static final SiteFile POOL = SiteFile.of(Platform.parse("128"));

  @ParameterizedTest
  @EnumSource(
      names = {"STOPS", "JOB_LIMIT", "LARGE_JOBS_AT_NIGHT", "PARTIAL_OUTAGES", "FAIR_SHARE"})
  void rulesThatASiteFileCanHoldAreLearntAndPredict(HiddenRules rules) {
    Prediction prediction = Prediction.of(rules, 11, 2500);

    assertThat(prediction.fit().verdict()).isEqualTo("good");
    assertThat(prediction.fit().heldShare()).isLessThan(0.02);
    assertThat(prediction.larger()).isCloseTo(1, within(0.1));
    assertThat(prediction.plain()).isNotCloseTo(1, within(0.03));
    if (rules == HiddenRules.JOB_LIMIT) {
      assertThat(prediction.doubled()).isCloseTo(1, within(0.05));
    }
  }

  @Tag("slow")
  @Test
  void everyKindOfHiddenSiteIsPredictedAsPromised() {
    List<HiddenRules> missed =
        Stream.of(HiddenRules.values())
            .filter(rules -> Math.abs(Prediction.of(rules, 12, 5000).larger() - 1) > 0.15)
            .toList();

    assertThat(missed).noneMatch(rules -> rules.expressible).hasSizeLessThanOrEqualTo(1);
  }

  @Test
  void aLogOfPlainEasyTeachesNothingAndChangesNoAnswer() {
    Trace log = Trace.of(new MadeSite(MadeJobs.draw(3, 1500, 128, 0.8)).log(128, true), "log");

    CalibrationResult fit = Gantry.calibrate().site(POOL).run(log);

    assertThat(fit.verdict()).isEqualTo("good");
    assertThat(fit.site().on(log).isPools()).isTrue();
    assertThat(fit.site().policy()).isEqualTo("easy");
    assertThat(Prediction.meanWait(log, fit.site().set("platforms.p0.processors=160")))
        .isEqualTo(Prediction.meanWait(log, POOL.set("platforms.p0.processors=160")));
  }

  @Test
  void holdsAloneGiveNoRuleAndNoGoodVerdictOnAnyNumberOfThreads() {
    Trace log = log(HiddenRules.MANY_HOLDS);

    CalibrationResult fit = Gantry.calibrate().site(POOL).threads(1).run(log);

    Site site = fit.site().on(log);
    assertThat(List.of(site.outages(), site.limits(), site.hours())).allMatch(List::isEmpty);
    assertThat(fit.heldShare()).isGreaterThan(0.2);
    assertThat(fit.verdict()).isNotEqualTo("good");
    assertThat(Gantry.calibrate().site(POOL).threads(3).run(log).toJson()).isEqualTo(fit.toJson());
  }

  @Test
  void whatTheSiteStatesIsKeptAndComesFirst() {
    Trace log = log(HiddenRules.JOB_LIMIT);
    SiteFile stated =
        POOL.set(
            "limits.0={per: job, cpus: 128}", "policy=easy", "outages.0={from: 900d, to: 901d}");

    SiteFile learnt = Gantry.calibrate().site(stated).run(log).site();

    assertThat(learnt.policy()).isEqualTo("easy");
    assertThat(learnt.on(log).outages()).isEqualTo(stated.on(log).outages());
    assertThat(learnt.on(log).limits()).hasSize(2).startsWith(stated.on(log).limits().get(0));
  }

  @Test
  void aQueueForWeekendsAndAFavouredAccountAreLearnt() {
    Workload plain = MadeJobs.draw(4, 2500, 128, 0.68);
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < plain.size(); job++) {
      int user = Integer.parseInt(plain.user(job));
      jobs.add(plain.release(job), plain.runtime(job), plain.estimate(job), plain.width(job))
          .user(user)
          .account(user % 3)
          .qos(job % 10 == 0 ? "weekend" : "normal");
    }
    SiteFile truth =
        POOL.set(
            "hours.0={qos: weekend, closed: Mon-Fri}", "queue.bonuses.0={account: 2, hours: 500}");
    Trace log =
        Trace.of(recorded(Gantry.replay(Trace.of(jobs.build(), "jobs"), truth).schedule()), "log");

    CalibrationResult fit = Gantry.calibrate().site(POOL).run(log);

    assertThat(fit.site().on(log).hours())
        .extracting(ClosedHours::qos)
        .containsExactly(Set.of("weekend"));
    assertThat(fit.site().toText()).contains("for account 2");
    assertThat(fit.weeklyError()).isLessThan(0.05);
  }

  @Test
  void aMachineThatShrankStaysSmall() {
    MadeSite truth = new MadeSite(MadeJobs.draw(6, 2000, 88, 0.7));
    truth.stops.add(new MadeSite.Stop(8 * 86_400, 999 * 86_400, false, 40));
    Trace log = Trace.of(truth.log(128, true), "log");

    SiteFile learnt = Gantry.calibrate().site(POOL).run(log).site();

    assertThat(learnt.toText()).containsPattern("the end +40 of p0");
  }

  @Test
  void aStopAndALimitAreFoundOnNodesWithGpus() {
    Trace jobs = Trace.read(SharedData.root().resolve("examples/gpu-jobs.txt"));
    SiteFile known =
        SiteFile.read(SharedData.root().resolve("examples/site.yaml"))
            .set("limits=", "outages=", "policy=easy");
    SiteFile truth =
        known.set("limits.0={per: user, running-jobs: 2}", "outages.0={from: 2d, to: 60h}");
    Trace log = Trace.of(recorded(Gantry.replay(jobs, truth).schedule()), "log");

    CalibrationResult fit = Gantry.calibrate().site(known).run(log);

    assertThat(fit.site().on(log).limits()).isEqualTo(truth.on(log).limits());
    assertThat(fit.site().on(log).outages())
        .extracting(Outage::to)
        .containsExactly(truth.on(log).outages().get(0).to());
    assertThat(fit.meanRatio()).isCloseTo(1, within(0.1));
    assertThat(fit.heldShare()).isLessThan(0.05);
  }

  @Test
  void aRealSlurmIsJudgedOnItsNodesAndAPoolOfThemIsDoubted() {
    Path folder = SharedData.root().resolve("bench/slurm/cases/long-fairshare");
    Trace log = Trace.read(folder.resolve("sacct.txt.gz"));
    SiteFile site = SiteFile.read(folder);
    int processors = site.platforms().stream().mapToInt(Platform::processors).sum();

    CalibrationResult onNodes = Gantry.calibrate().site(site).run(log);
    CalibrationResult pooled =
        Gantry.calibrate().site(SiteFile.of(Platform.parse("" + processors))).run(log);

    assertThat(onNodes.site().policy()).isEqualTo("slurm");
    assertThat(onNodes.heldShare()).isLessThan(0.15);
    assertThat(onNodes.meanRatio()).isCloseTo(1, within(0.1));
    assertThat(pooled.verdict()).isNotEqualTo("good");
    assertThat(pooled.warnings()).anyMatch(warning -> warning.contains("the jobs name nodes"));
  }

  @Tag("shared")
  @ParameterizedTest
  @CsvSource({
    "swf/KTH-SP2.swf.gz, 100",
    "swf/theta_2022.swf.gz, 4360",
    "recorded/theta-2023.swf.gz, 4360"
  })
  void realLogsAreFittedRoughly(String file, String processors) {
    CalibrationResult fit =
        Gantry.calibrate()
            .site(SiteFile.of(Platform.parse(processors)))
            .run(Trace.read(SharedData.path(file)));

    assertThat(fit.meanRatio()).isBetween(0.8, 1.25);
    assertThat(fit.weeklyError()).isLessThanOrEqualTo(0.3);
    assertThat(fit.heldShare()).isLessThanOrEqualTo(0.5);
    assertThat(fit.verdict()).isEqualTo("rough");
  }

  private static Trace log(HiddenRules rules) {
    return Trace.of(rules.on(MadeJobs.draw(5, 1200, 128, 0.68), 128, 5).log(128, true), "log");
  }

  private static Workload recorded(Schedule schedule) {
    Workload jobs = schedule.workload();
    Workload.Builder log = Workload.builder();
    for (int job = 0; job < jobs.size(); job++) {
      log.add(jobs.release(job), jobs.runtime(job), jobs.estimate(job), jobs.width(job))
          .like(jobs, job)
          .recordedWait(schedule.start(job) - jobs.release(job));
    }
    return log.build();
  }
}
