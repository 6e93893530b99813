package org.gantrysim.policies.internal.planning.batches;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gantrysim.engine.Findings;
import org.gantrysim.engine.Time;
import org.gantrysim.policies.internal.planning.Guarantee;
import org.gantrysim.policies.internal.planning.Instance;
import org.gantrysim.policies.internal.planning.Outcome;
import org.gantrysim.policies.internal.planning.PlannerSettings;
import org.jspecify.annotations.Nullable;

/** Adds up what the batches of a run have proven, and claims no more than that. */
final class Ledger {
  private static final int MOST_NOTES = 8;

  private final PlannerSettings settings;
  private final boolean estimated;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Map<String, Integer> methods = new LinkedHashMap<>();
  private @Nullable Instance run;
  private @Nullable Guarantee weakest;
  private Findings.@Nullable Objective objective;
  private boolean everyBatchHasGuarantee = true;
  private boolean proven = true;
  private boolean timesAreReal = true;
  private boolean widthsHeld;
  private long lowerBound;
  private int batches;

  Ledger(PlannerSettings settings, boolean estimated) {
    this.settings = settings;
    this.estimated = estimated;
  }

  /** Compares the real jobs with what the planner is shown of them. */
  void begin(Instance real, Instance seen) {
    run = seen;
    widthsHeld = real.hasMoldableJobs() && !seen.hasMoldableJobs();
    for (int job = 0; estimated && timesAreReal && job < real.size(); job++) {
      timesAreReal = real.runtime(job) == seen.runtime(job);
    }
  }

  void note(String note) {
    if (notes.size() < MOST_NOTES) {
      notes.add(note);
    }
  }

  /** Extra jobs would change the loads that another objective is about. */
  boolean allowsGapFilling() {
    return objective == null;
  }

  /** Takes in a batch, none of whose jobs was released before {@code firstRelease}. */
  void record(Outcome outcome, long firstRelease) {
    Guarantee guarantee = outcome.guarantee();
    batches++;
    methods.merge(outcome.account(), 1, Integer::sum);
    everyBatchHasGuarantee &= guarantee != null;
    proven &= outcome.proven();
    if (guarantee != null) {
      weakest = weakest == null ? guarantee : weakest.weakest(guarantee);
    }
    lowerBound = Math.max(lowerBound, firstRelease + outcome.lowerBound());
    objective = outcome.objective();
    outcome.notes().forEach(this::note);
  }

  Findings findings() {
    boolean hasReleases = run != null && run.hasReleases();
    boolean online = hasReleases && !settings.ahead();
    boolean objectiveHolds = batches == 1 && timesAreReal;
    List<String> said = new ArrayList<>();
    said.add(
        (estimated ? "Planned on estimates" : "Planned on known run times")
            + (online
                ? ", in " + batches + (batches == 1 ? " batch." : " batches.")
                : hasReleases ? ", ahead, knowing every release time." : "."));
    Findings.Guarantee claim = null;
    long additiveTerm = 0;
    if (!timesAreReal) {
      said.add("The estimates are not the real run times, so no guarantee holds.");
    } else if (objective != null && !objectiveHolds) {
      said.add(
          "The objective was applied to each batch alone, so no guarantee holds for the run; use --release zero.");
    } else if (weakest != null && everyBatchHasGuarantee) {
      Guarantee guarantee = online ? weakest.doubled() : weakest;
      claim = new Findings.Guarantee(guarantee.statement(), proven);
      additiveTerm = run == null ? 0 : guarantee.additiveTerm(run);
      explain(guarantee, said);
    }
    said.addAll(notes);
    return new Findings(
        claim,
        timesAreReal && !widthsHeld ? lowerBound : 0,
        objectiveHolds ? objective : null,
        settings.budget().wasReached(),
        said,
        methods,
        additiveTerm);
  }

  private void explain(Guarantee guarantee, List<String> said) {
    if (guarantee.againstStrips()) {
      said.add("OPT is the best schedule on consecutive processors.");
    }
    if (widthsHeld) {
      said.add(
          "This planner does not choose widths, so OPT is the best schedule on the given ones.");
    }
    if (run != null && guarantee.pmaxFactor().signum() > 0) {
      said.add(
          "pmax, the longest time that a job can take, is " + Time.seconds(run.pmax()) + " s.");
    }
  }
}
