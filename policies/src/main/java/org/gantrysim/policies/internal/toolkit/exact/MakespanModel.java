package org.gantrysim.policies.internal.toolkit.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gantrysim.engine.Simulation;
import org.gantrysim.policies.internal.planning.Bounds;
import org.gantrysim.policies.internal.planning.Budget;
import org.gantrysim.policies.internal.planning.Compaction;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Multiples;
import org.gantrysim.policies.internal.planning.Plan;
import org.gantrysim.policies.internal.toolkit.exact.Modes.Mode;
import org.gantrysim.policies.internal.toolkit.solver.ConstraintModel;
import org.gantrysim.policies.internal.toolkit.solver.Status;

/**
 * The whole problem for CP-SAT: each job picks one mode (a platform and a width) and a start; each
 * platform is a cumulative resource and, on consecutive processors, a no-overlap of rectangles.
 */
public final class MakespanModel {
  public static final String METHOD = "exact";

  private static final int MOST_MODES = 20_000;
  private static final int MOST_JOBS_SHIFTED = 16;
  private static final double COARSE_SLACK = 0.01;
  private static final double EFFORT_ALONE = 0.5;

  /** The solver reports bounds as doubles, which are whole numbers exactly up to here. */
  private static final long MOST_TICKS = 1L << 52;

  /**
   * The best plan found.
   *
   * @param bound a makespan that no plan beats; if the model is contiguous, no contiguous plan
   * @param tooLarge whether the model has too many modes, or numbers too large, to be tried
   */
  public record Result(Plan plan, long bound, boolean tooLarge) {}

  private record Choice(int job, Mode mode, int flag) {}

  private final ConstraintModel model = ConstraintModel.create();
  private final Plan hint;
  private final Instance instance;
  private final boolean contiguous;
  private final long tick;
  private final long horizon;
  private final int makespan;
  private final int[] starts;
  private final int[] firsts;
  private final List<List<Choice>> byPlatform = new ArrayList<>();

  private MakespanModel(Plan hint, Modes modes, boolean contiguous, long tick, long lowerBound) {
    this.hint = hint;
    this.instance = hint.instance();
    this.contiguous = contiguous;
    this.tick = tick;
    this.horizon = hint.makespan() / tick;
    this.makespan =
        model.variable(Math.min(Multiples.roundUp(lowerBound, tick) / tick, horizon), horizon);
    this.starts = new int[instance.size()];
    this.firsts = new int[instance.size()];
    for (int platform = 0; platform < instance.platformCount(); platform++) {
      byPlatform.add(new ArrayList<>());
    }
    for (int job = 0; job < instance.size(); job++) {
      addJob(job, modes.byJob().get(job));
    }
    for (int platform = 0; platform < instance.platformCount(); platform++) {
      addPlatform(instance.processors(platform), byPlatform.get(platform));
    }
    if (instance.size() <= MOST_JOBS_SHIFTED) {
      addLeftShift();
    }
    model.minimize(makespan);
    model.hint(makespan, horizon);
  }

  /** Improves a plan until it is proven within {@code 1 + gap} of the optimum, or time is up. */
  public static Result solve(Plan warmStart, boolean contiguous, double gap, Budget budget) {
    return solve(warmStart, 0, contiguous, gap, budget);
  }

  /** The same, for a caller that knows a lower bound of its own. */
  public static Result solve(
      Plan warmStart, long knownBound, boolean contiguous, double gap, Budget budget) {
    Plan plan =
        contiguous && !warmStart.isContiguous() ? Compaction.makeContiguous(warmStart) : warmStart;
    long bound = Math.max(knownBound, Bounds.best(plan.instance()));
    Result alone = attempt(plan, bound, contiguous, gap, budget, false);
    return alone.tooLarge()
        ? alone
        : attempt(alone.plan(), alone.bound(), contiguous, gap, budget, true);
  }

  private static boolean isWithin(Plan plan, long bound, double gap) {
    return plan.makespan() - bound <= (long) (gap * bound);
  }

  private static Result attempt(
      Plan plan, long bound, boolean contiguous, double gap, Budget budget, boolean portfolio) {
    Instance instance = plan.instance();
    if (isWithin(plan, bound, gap) || budget.isSpent()) {
      return new Result(plan, bound, false);
    }
    Modes modes =
        Modes.of(instance, plan.makespan(), instance.hasMoldableJobs() ? gap / 3 : 0, MOST_MODES);
    if (modes.count() > MOST_MODES && modes.slack() < COARSE_SLACK && instance.hasMoldableJobs()) {
      modes = Modes.of(instance, plan.makespan(), COARSE_SLACK, MOST_MODES);
    }
    long tick = tick(instance, modes);
    if (modes.count() > MOST_MODES || plan.makespan() / tick > MOST_TICKS) {
      return new Result(plan, bound, true);
    }
    MakespanModel built = new MakespanModel(plan, modes, contiguous, tick, bound);
    double stretch = 1 + modes.slack();
    // The solver measures its gap against the plan, and ours is against the bound.
    built.model.stopAtGap(Math.max(0, 1 - stretch / (1 + gap)) * (1 - 1e-6));
    if (portfolio) {
      built.model.usePortfolio();
    } else {
      built.model.branchOnOrder();
      built.model.limitEffort(EFFORT_ALONE);
    }
    Status status = built.model.solve(budget);
    long inModes =
        status == Status.INFEASIBLE
            ? plan.makespan()
            : status.hasSolution() ? built.model.bound() * tick : 0;
    long proven = stretch == 1 ? inModes : (long) (inModes / stretch) - 1;
    Plan best = status.hasSolution() ? Plan.shorter(plan, built.plan()) : plan;
    return new Result(best, Math.max(bound, proven), built.model.overflowed());
  }

  /** Some optimal plan starts every job at a multiple of this. */
  private static long tick(Instance instance, Modes modes) {
    long tick = 0;
    for (int job = 0; job < modes.byJob().size(); job++) {
      tick = Multiples.gcd(instance.release(job), tick);
      for (Mode mode : modes.byJob().get(job)) {
        tick = Multiples.gcd(mode.duration(), tick);
      }
    }
    return Math.max(tick, 1);
  }

  private void addJob(int job, List<Mode> modes) {
    starts[job] = model.variable(instance.release(job) / tick, horizon);
    model.hint(starts[job], hint.start(job) / tick);
    if (contiguous) {
      firsts[job] = model.variable(0, instance.park().widest() - 1);
      model.hint(firsts[job], hint.firstProcessor(job));
    }
    int hinted = -1;
    for (int i = 0; i < modes.size(); i++) {
      boolean holds =
          modes.get(i).platform() == hint.platform(job) && modes.get(i).width() <= hint.width(job);
      hinted = holds ? i : hinted;
    }
    int[] terms = new int[modes.size() + 2];
    long[] coefficients = new long[terms.length];
    for (int i = 0; i < modes.size(); i++) {
      terms[i] = model.flag();
      coefficients[i] = -modes.get(i).duration() / tick;
      model.hint(terms[i], i == hinted ? 1 : 0);
      byPlatform.get(modes.get(i).platform()).add(new Choice(job, modes.get(i), terms[i]));
    }
    model.exactlyOne(Arrays.copyOf(terms, modes.size()));
    terms[modes.size()] = starts[job];
    coefficients[modes.size()] = -1;
    terms[modes.size() + 1] = makespan;
    coefficients[modes.size() + 1] = 1;
    model.linear(terms, coefficients, 0, horizon);
  }

  /**
   * Some optimal plan starts each job at its release or at a finish. Saying so keeps the solver
   * from trying starts a microsecond apart.
   */
  private void addLeftShift() {
    int[] ends = new int[starts.length];
    for (int job = 0; job < ends.length; job++) {
      ends[job] = model.variable(0, horizon);
    }
    byPlatform.forEach(
        choices ->
            choices.forEach(
                choice -> {
                  long length = choice.mode().duration() / tick;
                  model.linearIf(
                      choice.flag(),
                      new int[] {ends[choice.job()], starts[choice.job()]},
                      new long[] {1, -1},
                      length,
                      length);
                }));
    for (int job = 0; job < ends.length; job++) {
      int[] reasons = new int[ends.length];
      for (int other = 0; other < ends.length; other++) {
        reasons[other] = model.flag();
        if (other == job) {
          long release = instance.release(job) / tick;
          model.linearIf(reasons[other], new int[] {starts[job]}, new long[] {1}, release, release);
        } else {
          model.linearIf(
              reasons[other], new int[] {starts[job], ends[other]}, new long[] {1, -1}, 0, 0);
        }
      }
      model.exactlyOne(reasons);
    }
  }

  private void addPlatform(int processors, List<Choice> choices) {
    int[] spans = new int[choices.size()];
    int[] ranges = new int[choices.size()];
    int[] demands = new int[choices.size()];
    for (int i = 0; i < spans.length; i++) {
      Choice choice = choices.get(i);
      int width = choice.mode().width();
      spans[i] =
          model.interval(starts[choice.job()], choice.mode().duration() / tick, choice.flag());
      demands[i] = model.constant(width);
      if (contiguous) {
        ranges[i] = model.interval(firsts[choice.job()], width, choice.flag());
        model.linearIf(
            choice.flag(), new int[] {firsts[choice.job()]}, new long[] {1}, 0, processors - width);
      }
    }
    model.cumulative(spans, demands, processors);
    if (contiguous) {
      model.noOverlap(ranges, spans);
    }
    addWorkBound(processors, choices);
  }

  /** Implied by the rest, but it is what gives the solver a good bound across platforms. */
  private void addWorkBound(int processors, List<Choice> choices) {
    if ((double) processors * horizon * (choices.size() + 1) > Long.MAX_VALUE / 4.0) {
      return;
    }
    int[] terms = new int[choices.size() + 1];
    long[] coefficients = new long[terms.length];
    for (int i = 0; i < choices.size(); i++) {
      Mode mode = choices.get(i).mode();
      terms[i] = choices.get(i).flag();
      coefficients[i] = -mode.width() * (mode.duration() / tick);
    }
    terms[choices.size()] = makespan;
    coefficients[choices.size()] = processors;
    model.linear(terms, coefficients, 0, processors * horizon);
  }

  private Plan plan() {
    Plan plan = new Plan(instance);
    for (List<Choice> choices : byPlatform) {
      for (Choice choice : choices) {
        if (model.value(choice.flag()) == 1) {
          int job = choice.job();
          int first = contiguous ? (int) model.value(firsts[job]) : Simulation.ANY_PROCESSORS;
          plan.place(
              job,
              choice.mode().platform(),
              model.value(starts[job]) * tick,
              choice.mode().width(),
              first);
        }
      }
    }
    return plan;
  }
}
