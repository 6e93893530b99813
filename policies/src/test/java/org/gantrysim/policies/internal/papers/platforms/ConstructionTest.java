package org.gantrysim.policies.internal.papers.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.SpeedUp;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.policies.internal.papers.platforms.ForestRounding.Edge;
import org.gantrysim.policies.internal.papers.platforms.IntegralAssignment.Load;
import org.gantrysim.policies.internal.papers.platforms.PieceGroups.Group;
import org.gantrysim.policies.internal.papers.platforms.Pouring.Piece;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Driver;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.gantrysim.policies.internal.toolkit.packing.ConfigurationLp;
import org.gantrysim.policies.internal.toolkit.packing.Grouping;
import org.gantrysim.policies.internal.toolkit.packing.Rectangles;
import org.gantrysim.policies.internal.toolkit.packing.WidthGroups;
import org.gantrysim.policies.testing.Planted;
import org.gantrysim.policies.testing.Replay;
import org.gantrysim.policies.testing.WideRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The steps of Algorithm 10 and their lemmas, on inputs large enough that no step is idle. */
class ConstructionTest {
  private static final List<Platform> PLATFORMS = Platform.parse("200", "150@1.5", "120@2");
  private static final List<Steps> STEPS =
      List.of(
          Steps.of("rigid", planted().rigid(), Grouping.GEOMETRIC),
          Steps.of("rigid, linear", planted().rigid(), Grouping.LINEAR),
          Steps.of("released", planted().released(1), Grouping.GEOMETRIC),
          Steps.of("moldable", mixed(0), Grouping.GEOMETRIC),
          Steps.of("moldable, released", mixed(30_000), Grouping.GEOMETRIC));

  private record Steps(
      String name,
      Workload jobs,
      Accuracy accuracy,
      PreemptiveRelaxation relaxed,
      List<Piece> pieces,
      PieceGroups groups,
      IntegralAssignment assignment) {
    static Steps of(String name, Workload jobs, Grouping grouping) {
      Instance instance = Instance.of(jobs, PLATFORMS);
      Accuracy accuracy = new Accuracy(BigFraction.ONE, instance.hasReleases(), grouping);
      PreemptiveRelaxation relaxed = PlatformsPlanner.relax(instance, accuracy, Budget.unlimited());
      List<Piece> pieces = Pouring.pieces(relaxed.schedule());
      PieceGroups groups = new PieceGroups(pieces, relaxed.schedule().pooled().allowed(), accuracy);
      return new Steps(
          name, jobs, accuracy, relaxed, pieces, groups, new IntegralAssignment(instance, groups));
    }

    Instance instance() {
      return relaxed.schedule().pooled().instance();
    }

    Periods periods() {
      return relaxed.schedule().pooled().periods();
    }

    /** How long the period of a load lasts in the fractional schedule. */
    double length(Load load) {
      return load.period() == periods().last()
          ? relaxed.schedule().makespan() - periods().start(load.period())
          : periods().length(load.period());
    }

    List<Group> groupsOf(Load load) {
      return groups.all().stream()
          .filter(group -> group.platform() == load.platform() && group.period() == load.period())
          .toList();
    }

    Rectangles whole(Load load) {
      int[] widths = assignment.widths();
      return Rectangles.of(
          load.whole().stream().mapToInt(job -> widths[job]).toArray(),
          load.whole().stream()
              .mapToLong(job -> instance().duration(job, load.platform(), widths[job]))
              .toArray());
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Steps> steps() {
    return STEPS.stream();
  }

  @ParameterizedTest
  @MethodSource("steps")
  void theFractionalScheduleIsWithinItsGapOfASafeBound(Steps steps) {
    assertThat(steps.relaxed.isWithin(steps.accuracy.gap())).isTrue();
    assertThat(steps.periods().count()).isEqualTo(steps.accuracy.mostPeriods());
    double period = steps.relaxed.lowerBound() / (double) steps.accuracy.mostPeriods();
    for (int job = 0; job < steps.jobs.size(); job++) {
      long moved = steps.instance().release(job) - steps.periods().start(steps.periods().of(job));
      assertThat((double) moved).isBetween(0.0, period);
    }
  }

  @ParameterizedTest
  @MethodSource("steps")
  void groupingLeavesAtMostMWidthsAndOneNarrowGroup(Steps steps) {
    for (Load load : steps.assignment.loads()) {
      List<Group> groups = steps.groupsOf(load);
      assertThat(groups.stream().filter(Group::narrow).count()).isLessThanOrEqualTo(1);
      assertThat(groups.stream().filter(group -> !group.narrow()).count())
          .isLessThanOrEqualTo(steps.accuracy.mostGroups());
    }
    List<Group> all = steps.groups.all();
    assertThat(steps.groups.edges())
        .allMatch(edge -> edge.width() <= all.get(edge.group()).width());
    assertThat(steps.groups.edges())
        .anyMatch(edge -> all.get(edge.group()).narrow())
        .anyMatch(
            edge ->
                !all.get(edge.group()).narrow() && edge.width() < all.get(edge.group()).width());
  }

  /** Lemma 7.1, for the groups at their full heights and rounded widths. */
  @ParameterizedTest
  @MethodSource("steps")
  void roundingWidthsUpCostsAtMostAFactorOnePlusDelta(Steps steps) {
    double[] loads = new double[steps.groups.all().size()];
    steps.groups.edges().forEach(edge -> loads[edge.group()] += edge.fraction() * edge.load());
    for (Load load : steps.assignment.loads()) {
      Platform platform = PLATFORMS.get(load.platform());
      double speed = platform.speed().doubleValue();
      Map<Integer, Long> wide = new HashMap<>();
      double area = 0;
      for (int i = 0; i < loads.length; i++) {
        Group group = steps.groups.all().get(i);
        if (group.platform() == load.platform() && group.period() == load.period()) {
          area += loads[i] / speed * (group.narrow() ? 1 : group.width());
          if (!group.narrow()) {
            wide.merge(group.width(), (long) Math.ceil(loads[i] / speed), Long::sum);
          }
        }
      }
      Rectangles rounded =
          Rectangles.of(
              wide.keySet().stream().mapToInt(Integer::intValue).toArray(),
              wide.values().stream().mapToLong(Long::longValue).toArray());
      long height =
          ConfigurationLp.solve(
                  WidthGroups.exact(rounded), platform.processors(), 1e-3, Budget.unlimited())
              .height();

      double allowed = (1 + steps.accuracy.delta()) * steps.length(load);
      assertThat((double) height).isLessThanOrEqualTo(allowed);
      assertThat(area / platform.processors()).isLessThanOrEqualTo(allowed);
    }
  }

  @ParameterizedTest
  @MethodSource("steps")
  void roundingFractionsSplitsAtMostOneJobAGroup(Steps steps) {
    ForestRoundingTest.assertRounded(
        steps.groups.edges(), steps.jobs.size(), steps.groups.all().size());
    assertThat(steps.assignment.loads())
        .allMatch(load -> load.split().size() <= steps.groupsOf(load).size())
        .allMatch(load -> load.split().size() <= steps.accuracy.mostGroups() + 1)
        .anyMatch(load -> !load.split().isEmpty());
  }

  /** Lemma 7.2 and Theorem 9.1, with the groups that the input has in place of M. */
  @ParameterizedTest
  @MethodSource("steps")
  void repackingPutsEachJobOnConsecutiveProcessorsWithinTheBound(Steps steps) {
    Plan plan =
        Repacking.of(
                steps.instance(), steps.assignment, steps.accuracy.repacker(), Budget.unlimited())
            .plan();
    Schedule schedule = Replay.of(steps.jobs, plan);

    long longest = 0;
    for (int job = 0; job < steps.jobs.size(); job++) {
      assertThat(schedule.processors(job).rangeCount()).isOne();
      longest = Math.max(longest, plan.duration(job));
    }
    assertThat(plan.isContiguous()).isTrue();
    assertThat(steps.assignment.loads())
        .as("loads that take the LP branch of Algorithm 7")
        .anyMatch(load -> takesLpBranch(steps, load));
    int periods = steps.periods().count();
    double ratio = (periods > 1 ? 1.5 : 2) / (1 + steps.accuracy.gap());
    double shift = periods > 1 ? steps.relaxed.lowerBound() / 2.0 : 0;
    int groups =
        steps.assignment.loads().stream().mapToInt(l -> steps.groupsOf(l).size()).max().orElse(0);
    assertThat((double) plan.makespan())
        .isLessThanOrEqualTo(
            ratio * steps.relaxed.schedule().makespan() + shift + periods * 3.0 * groups * longest);
  }

  @Test
  void aMoldableJobsPiecesInOneGroupTakeItsFastestWidthOrIfNarrowItsLeanest() {
    String times = "table:100 40 45 " + "90 ".repeat(57) + "20 9 12 30";
    // The long rigid job keeps the lines of the stack too far apart to separate the wide pieces.
    Workload jobs =
        Workload.builder()
            .add(0, 100 * Time.SECOND, 1)
            .speedUp(SpeedUp.parse(times))
            .add(0, 100 * Time.SECOND, 55)
            .build();
    AllowedWidths allowed =
        new AllowedWidths(Instance.of(jobs, Platform.parse("100")), 1000 * Time.SECOND);
    List<Piece> pieces = new ArrayList<>(List.of(new Piece(1, 0, 0, 55, 1, 0)));
    Stream.of(1, 3, 61, 63).forEach(width -> pieces.add(new Piece(0, 0, 0, width, 0.25, 0)));

    PieceGroups groups =
        new PieceGroups(pieces, allowed, new Accuracy(BigFraction.ONE, false, Grouping.GEOMETRIC));

    assertThat(groups.edges())
        .filteredOn(edge -> edge.job() == 0)
        .containsExactly(
            new Edge(0, 0, 2, 80 * Time.SECOND, 0.5), new Edge(0, 1, 62, 9 * Time.SECOND, 0.5));
  }

  @Test
  void theStepsLossesMultiplyToEpsWithRoomForTheProgram() {
    for (int inverse : new int[] {1, 2, 10, 1000}) {
      for (boolean releases : new boolean[] {false, true}) {
        Accuracy accuracy = new Accuracy(BigFraction.of(1, inverse), releases, Grouping.GEOMETRIC);
        double shift = releases ? 1.0 / accuracy.mostPeriods() : 0;
        double inner = 1.0 / inverse - shift;
        double delta = accuracy.delta();

        assertThat(accuracy.gap()).isGreaterThan(inner / 10);
        assertThat((1 + accuracy.gap()) * (1 + delta) / (1 - delta / 2) * (1 + inner / 3) + shift)
            .isLessThanOrEqualTo(1 + 1.0 / inverse + 1e-12);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "10, false, GEOMETRIC, 1.1 OPT + 2647 pmax",
    "2, false, GEOMETRIC, 1.5 OPT + 411 pmax",
    "1, false, GEOMETRIC, 2 OPT + 182 pmax",
    "10, false, LINEAR, 1.1 OPT + 12444 pmax",
    "2, false, LINEAR, 1.5 OPT + 540 pmax",
    "1, false, LINEAR, 2 OPT + 150 pmax",
    "10, true, GEOMETRIC, 1.1 OPT + 119720 pmax",
    "2, true, GEOMETRIC, 1.5 OPT + 3752 pmax",
    "1, true, GEOMETRIC, 2 OPT + 822 pmax",
    "10, true, LINEAR, 1.1 OPT + 985680 pmax",
    "2, true, LINEAR, 1.5 OPT + 8208 pmax",
    "1, true, LINEAR, 2 OPT + 1080 pmax"
  })
  void statesTheDocumentedConstants(int inverse, boolean releases, Grouping how, String statement) {
    assertThat(new Accuracy(BigFraction.of(1, inverse), releases, how).guarantee().statement())
        .isEqualTo(statement);
  }

  private static boolean takesLpBranch(Steps steps, Load load) {
    int size = PLATFORMS.get(load.platform()).processors();
    return steps.accuracy.repacker().relax(steps.whole(load), size, Budget.unlimited()).fractional()
        != null;
  }

  private static Planted planted() {
    return WideRows.PAIRS.plant(PLATFORMS, 6000, 1);
  }

  /** Wide rigid jobs, formulas, and tables that are slow on all but two widths. */
  private static Workload mixed(int span) {
    Random random = new Random(span);
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < 6000; job++) {
      long release = random.nextInt(span + 1) * Time.SECOND;
      long runtime = random.nextInt(50, 100) * Time.SECOND;
      if (job % 20 == 0) {
        jobs.add(release, runtime, 1).speedUp(SpeedUp.parse("amdahl:0.02"));
      } else if (job % 20 == 1) {
        String slow = "900000 ".repeat(random.nextInt(20, 40));
        SpeedUp table = SpeedUp.parse("table:" + slow + "80 " + slow + "45");
        jobs.add(release, table.tableTime(100), 100).speedUp(table);
      } else {
        jobs.add(release, runtime, random.nextInt(1, 180));
      }
    }
    return jobs.build();
  }

  @Test
  void methodSaysWhenNeitherLinearProgramRan() {
    Workload.Builder jobs = Workload.builder();
    for (int job = 0; job < 8; job++) {
      jobs.add(0, Time.SECOND, 4);
    }
    PlannerSettings pure =
        new PlannerSettings(BigFraction.of(1, 10), true, false, false, Budget.unlimited());
    Outcome outcome =
        new Driver(new PlatformsPlanner(Grouping.GEOMETRIC), pure)
            .plan(Instance.of(jobs.build(), Platform.parse("8")));
    assertThat(outcome.method())
        .isEqualTo(
            "the construction: a preemptive list schedule, rounded, and repacked by next-fit shelves");
  }
}
