package org.gantrysim.policies.internal.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.gantrysim.engine.Findings;
import org.jspecify.annotations.Nullable;

/** The shortest plan of a batch so far, the method that made it, and what is proven about it. */
public final class Incumbent {
  /** How the name of a method begins if it is a paper's construction; its branch follows. */
  public static final String CONSTRUCTION = "the construction: ";

  /** How the name of a method ends if one search or more shortened its plan. */
  public static final String IMPROVED = ", improved by search";

  private final Instance batch;
  private PlannerSettings settings;
  private final List<String> notes = new ArrayList<>();
  private @Nullable Guarantee guarantee;
  private Findings.@Nullable Objective objective;
  private @Nullable Supplier<Plan> plan;
  private long makespan = Long.MAX_VALUE;
  private String method = "";
  private boolean searched;
  private String aside = "";

  /** The branch of the construction that last offered a plan. */
  private String branch = "";

  private long lowerBound;

  /** A makespan that is known to meet the guarantee; so does any smaller one. */
  private long provenMakespan = -1;

  public Incumbent(Instance batch, PlannerSettings settings, @Nullable Guarantee guarantee) {
    this.batch = batch;
    this.settings = settings;
    this.guarantee = guarantee;
  }

  public Instance batch() {
    return batch;
  }

  public PlannerSettings settings() {
    return settings;
  }

  public boolean hasPlan() {
    return plan != null;
  }

  public Plan plan() {
    Plan built = Objects.requireNonNull(plan, "no plan has been offered").get();
    plan = () -> built;
    return built;
  }

  /** That of the best plan, or {@code Long.MAX_VALUE} before there is one. */
  public long makespan() {
    return makespan;
  }

  /** A makespan that no plan beats, on consecutive processors or not; or 0. */
  public long lowerBound() {
    return lowerBound;
  }

  /** What made the best plan, such as "list scheduling, improved by search". */
  public String method() {
    return searched && !method.endsWith(IMPROVED) ? method + IMPROVED : method;
  }

  /** Keeps a plan if it is shorter than the best, and tells whether it is. */
  public boolean offer(String maker, Plan other) {
    return offer(maker, other.makespan(), () -> other);
  }

  /** The same for a plan that is costly to write out, which happens only if it is asked for. */
  public boolean offer(String maker, long length, Supplier<Plan> other) {
    if (maker.startsWith(CONSTRUCTION) && !maker.equals(method)) {
      branch = maker.substring(CONSTRUCTION.length());
    }
    if (length >= makespan) {
      return false;
    }
    plan = other;
    makespan = length;
    method = maker;
    searched = false;
    return true;
  }

  /** Takes a plan that is better in another respect than its length, even if it is longer. */
  public void replace(String maker, Plan other) {
    makespan = Long.MAX_VALUE;
    offer(maker, other);
  }

  /** The same for another arrangement of the best plan, which keeps the name of its method. */
  public void rearrange(Plan other) {
    plan = () -> other;
    makespan = other.makespan();
  }

  /** Offers what a search made of the best plan. */
  public void improve(Plan result) {
    if (offer(method, result)) {
      searched = true;
    }
  }

  /** Takes note that a construction which ran to its end gave this plan, and offers it. */
  public void offerProven(String maker, Plan constructed) {
    prove(constructed.makespan());
    offer(maker, constructed);
  }

  /** Takes note that a makespan meets the guarantee, whether or not its plan is kept. */
  public void prove(long withinGuarantee) {
    provenMakespan = Math.max(provenMakespan, withinGuarantee);
  }

  public void raise(long bound) {
    lowerBound = Math.max(lowerBound, bound);
  }

  /** Replaces the guarantee by one that the run can still earn. */
  public void claim(Guarantee other) {
    guarantee = other;
    provenMakespan = -1;
  }

  /** Makes the guarantee one about another objective, which no bound on the makespan proves. */
  public void judgeBy(Findings.Objective other) {
    objective = other;
  }

  public void note(String sentence) {
    notes.add(sentence);
  }

  /** Whether a construction or the lower bound proves that the best plan meets the guarantee. */
  public boolean isProven() {
    return plan != null
        && guarantee != null
        && (makespan <= provenMakespan
            || (objective == null && makespan <= guarantee.allowed(lowerBound, batch)));
  }

  /** Takes note that cheap plans came first, so that the construction may never run. */
  void awaitConstruction() {
    aside = hasPlan() ? "the construction did not run" : "";
  }

  /** Runs the construction, and remembers if it lost. */
  void construct(Algorithm algorithm) {
    long before = makespan;
    algorithm.construct(this);
    if (makespan < before && branch.isEmpty()) {
      aside = "";
    } else if (!aside.isEmpty() || !branch.isEmpty()) {
      aside =
          "the construction"
              + (branch.isEmpty() ? "" : " (" + branch + ")")
              + " gave no shorter plan";
    }
  }

  /** Goes on towards the guarantee of another eps, of which nothing is proven yet. */
  void aimAt(PlannerSettings other, @Nullable Guarantee itsGuarantee) {
    settings = other;
    guarantee = itsGuarantee;
    provenMakespan = -1;
  }

  @Nullable Guarantee guarantee() {
    return guarantee;
  }

  public Outcome outcome() {
    return new Outcome(
        plan(),
        method(),
        method.startsWith(CONSTRUCTION) ? "" : aside,
        guarantee,
        isProven(),
        lowerBound,
        objective,
        List.copyOf(notes));
  }
}
