package org.gantrysim.scenarios.internal.experiments;

import java.util.List;
import java.util.function.Supplier;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Policy;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Simulation;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.policies.Policies;
import org.gantrysim.workloads.Trace;

/**
 * A policy for any number of runs.
 *
 * @param label what tables and charts call it; the name, unless the user chose another
 * @param factory makes a fresh policy for each run, on any thread
 * @param registered whether the name is a specification, from which any process can make the policy
 */
public record NamedPolicy(
    String name, String label, Supplier<? extends Policy> factory, boolean registered) {
  /** From a specification such as {@code easy:order=shortest}, which is checked at once. */
  public static NamedPolicy of(String specification) {
    Policies.create(specification);
    return new NamedPolicy(
        specification, specification, () -> Policies.create(specification), true);
  }

  /** A policy of the user's own. */
  public static NamedPolicy of(String name, Supplier<? extends Policy> factory) {
    if (name.isBlank()) {
      throw new InputException("a policy needs a name for the reports");
    }
    return new NamedPolicy(name, name, factory, false);
  }

  /** From a specification, or {@code LABEL=SPECIFICATION}: no policy's own name holds that sign. */
  public static NamedPolicy perhapsLabelled(String text) {
    int sign = text.split(":", 2)[0].indexOf('=');
    return sign < 0 ? of(text) : of(text.substring(sign + 1).strip()).as(text.substring(0, sign));
  }

  /** The same policy under another label. */
  public NamedPolicy as(String shown) {
    if (shown.isBlank()) {
      throw new InputException(
          "the label of " + SafeText.quote(name) + " is empty; write LABEL=POLICY");
    }
    return new NamedPolicy(name, shown.strip(), factory, registered);
  }

  /** Refuses to stand beside others if its name or its label would then mean two policies. */
  public void checkDistinctFrom(List<NamedPolicy> others) {
    if (others.stream()
        .anyMatch(other -> other.name.equals(name) && !(registered && other.registered))) {
      throw new InputException("two policies are named " + SafeText.quote(name) + "; rename yours");
    }
    if (others.stream().anyMatch(other -> other.label.equals(label) && !other.name.equals(name))) {
      throw new InputException(
          "two policies have the label " + SafeText.quote(label) + "; change one");
    }
  }

  /** Replays a trace whose jobs all fit. */
  public Schedule replay(Trace fitted, Site site) {
    return Simulation.run(fitted.workload(), site, factory.get());
  }
}
