package org.gantrysim.policies.internal.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.gantrysim.engine.Allocation;
import org.gantrysim.engine.ClosedHours;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.WaitCause;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.WaitSpan;
import org.gantrysim.engine.internal.WaitSweep;
import org.gantrysim.engine.testing.Tries;
import org.gantrysim.policies.Policies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sweep gives each job the causes that one finds by looking at it afresh at every tick. */
class WaitCauseAgreementTest {
  /** On the sites' clocks, the first minute of the week ends at this tick. */
  private static final int OPENING = 120;

  private static final long STEP = 50;

  @ParameterizedTest
  @CsvSource({"fcfs, 0", "easy, 1000", "conservative, 2000", "list, 3000"})
  void everyTickHasTheCauseThatANaiveCountGives(String policy, int firstSeed) {
    for (int seed = firstSeed;
        seed < firstSeed + Integer.getInteger("rounds", Tries.of(27));
        seed++) {
      RandomSites random = RandomSites.of(seed, 2);
      if (random.jobs().size() == 0) {
        continue;
      }
      Site site = seed % 3 == 0 ? gated(random.site(), seed) : random.site();
      Schedule schedule = Simulation.run(random.jobs(), site, Policies.create(policy));
      check(schedule, seed % 2 * random.jobs().size() / 4, "seed " + seed);
    }
  }

  private static Site gated(Site site, int seed) {
    ClosedHours early =
        new ClosedHours(
            0, 1, seed % 2 == 0 ? Set.of() : Set.of("b"), List.of(new ClosedHours.Span(0, 1)));
    return site.withHours(
            List.of(early), ZonedDateTime.parse("2026-01-05T00:01Z").minusNanos(1000L * OPENING))
        .withHolds((jobs, job) -> job % 5 == 0 ? job % 7 * 6 : 0);
  }

  private static void check(Schedule schedule, int firstJob, String name) {
    Workload jobs = schedule.workload();
    WaitSweep sweep = WaitSweep.of(schedule, firstJob, STEP);
    Oracle oracle = new Oracle(schedule);
    Map<List<Object>, Long> overTime = new HashMap<>();
    for (int job = firstJob; job < jobs.size(); job++) {
      List<WaitCause> expected = new ArrayList<>();
      for (long tick = jobs.release(job); tick < schedule.start(job); tick++) {
        WaitCause cause = oracle.cause(job, tick);
        expected.add(cause);
        overTime.merge(
            List.of((int) ((tick - jobs.release(firstJob)) / STEP), cause), 1L, Long::sum);
      }
      List<WaitCause> told = new ArrayList<>();
      WaitSpan.of(schedule, job)
          .forEach(
              span ->
                  told.addAll(Collections.nCopies((int) (span.to() - span.from()), span.cause())));
      assertThat(told).as("%s, job %d", name, job).isEqualTo(expected);
      for (WaitCause cause : WaitCause.values()) {
        assertThat(sweep.time(job, cause))
            .as("%s, job %d, %s", name, job, cause)
            .isEqualTo(Collections.frequency(expected, cause));
      }
    }
    Map<List<Object>, Long> swept = new HashMap<>();
    for (int span = 0; span < sweep.spans(); span++) {
      for (WaitCause cause : WaitCause.values()) {
        swept.put(List.of(span, cause), sweep.timeIn(span, cause).value().longValueExact());
      }
    }
    swept.values().removeIf(time -> time == 0);
    assertThat(swept).as(name).isEqualTo(overTime);
  }

  private static final class Oracle {
    private final Schedule schedule;
    private final Site site;
    private final Workload jobs;
    private final NaiveSite rules;
    private final NaiveSite withOutages;
    private final NaiveSite withoutOutages;
    private final Map<Integer, List<NaiveSite.Choice>> choices = new HashMap<>();

    Oracle(Schedule schedule) {
      this.schedule = schedule;
      site = schedule.site();
      jobs = schedule.workload();
      rules = new NaiveSite(site, jobs);
      // A job that starts within a tick, and not at its beginning, reaches one tick further.
      Workload.Builder longer = Workload.builder();
      Workload.Builder brief = Workload.builder();
      for (int job = 0; job < jobs.size(); job++) {
        longer.add(0, 1, jobs.estimate(job) + 1, jobs.width(job)).like(jobs, job);
        brief.add(0, 1, jobs.width(job)).like(jobs, job);
      }
      withOutages = new NaiveSite(site, longer.build());
      withoutOutages = new NaiveSite(site.withOutages(List.of()), brief.build());
    }

    WaitCause cause(int job, long tick) {
      if (site.holds() != null && tick < jobs.release(job) + site.holds().delay(jobs, job)) {
        return WaitCause.HELD;
      }
      List<NaiveSite.Choice> open = new ArrayList<>(choices.computeIfAbsent(job, rules::choices));
      open.removeIf(
          choice ->
              tick < OPENING
                  && site.hours().stream()
                      .anyMatch(
                          hours ->
                              hours.concerns(
                                  1,
                                  jobs.width(job),
                                  choice.partition() == null
                                      ? jobs.partition(job)
                                      : choice.partition().name(),
                                  null)));
      if (open.isEmpty()) {
        return WaitCause.CLOSED;
      }
      List<NaiveSite.Hold> running = running(tick);
      open.removeIf(choice -> rules.isHeld(job, choice, running));
      if (open.isEmpty()) {
        return WaitCause.LIMIT;
      }
      if (fits(withoutOutages, job, open, running, tick)) {
        return site.outages().isEmpty() || fits(withOutages, job, open, running, tick)
            ? WaitCause.PRIORITY
            : WaitCause.OUTAGE;
      }
      return Collections.max(
          open.stream().map(choice -> shortage(job, choice.partition(), running, tick)).toList());
    }

    private boolean fits(
        NaiveSite naive,
        int job,
        List<NaiveSite.Choice> open,
        List<NaiveSite.Hold> running,
        long tick) {
      return open.stream()
          .anyMatch(
              choice ->
                  naive.speeds(choice).stream()
                      .anyMatch(
                          speed -> naive.place(job, choice, speed, running, tick, tick) != null));
    }

    private WaitCause shortage(
        int job, Partition partition, List<NaiveSite.Hold> running, long tick) {
      long processors = 0;
      long memory = 0;
      long gpus = 0;
      for (int node = 0; node < site.nodeCount(); node++) {
        Platform platform = rules.platform(node);
        if (partition == null || partition.platforms().contains(platform.name())) {
          long[] free = rules.free(node, running, tick, tick);
          boolean up = free[0] == withoutOutages.free(node, running, tick, tick)[0];
          processors += Math.max(free[0], 0);
          memory += up || platform.node() == null || platform.node().memory() == 0 ? free[1] : 0;
          gpus += up && platform.node() != null ? free[2] : 0;
        }
      }
      if (processors < jobs.width(job)) {
        return WaitCause.PROCESSORS;
      }
      return site.hasNodes() && gpus < jobs.gpus(job)
          ? WaitCause.GPUS
          : memory < jobs.memory(job) ? WaitCause.MEMORY : WaitCause.FRAGMENTATION;
    }

    private List<NaiveSite.Hold> running(long tick) {
      List<NaiveSite.Hold> running = new ArrayList<>();
      for (int job = 0; job < jobs.size(); job++) {
        if (schedule.start(job) <= tick && tick < schedule.finish(job)) {
          Allocation allocation = schedule.allocation(job);
          Map<Integer, Integer> nodes = new LinkedHashMap<>();
          IntStream.range(0, allocation.size())
              .forEach(i -> nodes.put(allocation.node(i), allocation.processors(i)));
          running.add(
              new NaiveSite.Hold(
                  job,
                  allocation.partition(),
                  nodes,
                  schedule.start(job),
                  schedule.start(job) + rules.duration(jobs.estimate(job), nodes.keySet())));
        }
      }
      return running;
    }
  }
}
