package org.gantrysim.workloads.internal.cleaning;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.gantrysim.engine.internal.Change;
import org.gantrysim.engine.internal.Reason;
import org.gantrysim.engine.internal.SafeText;

/** Tells the user what cleaning did to a trace, where that can change a conclusion. */
final class CleaningMessages {
  private CleaningMessages() {}

  /** What the reader remarked on, what is odd about the trace, and then what became of its jobs. */
  static List<String> warnings(CleanTrace trace, Fitting fit) {
    Origin origin = trace.origin();
    List<String> warnings = new ArrayList<>(origin.warnings());
    if (!origin.format().equals(CleanTrace.NO_FORMAT)) {
      warnings.addAll(Doubts.of(trace, fit));
    }
    String limit = " wider than every platform (the widest has " + fit.widest() + " processors)";
    warn(
        warnings,
        origin,
        trace.setAside().count(Reason.TOO_WIDE),
        "set aside as" + limit + ", with " + share(fit.workLost()) + " of the work");
    warn(
        warnings,
        origin,
        trace.setAside().count(Reason.UNFIT),
        "set aside as unfit for the site, with "
            + share(fit.workLost())
            + " of the work: "
            + String.join("; ", fit.unfit()));
    warn(
        warnings,
        origin,
        trace.adjusted().count(Change.NARROWED),
        "moldable and" + limit + ", so run narrower");
    warn(
        warnings,
        origin,
        trace.adjusted().count(Change.ESTIMATE_MISSING),
        "without an estimate; the run time stands in, which makes backfilling clairvoyant");
    return List.copyOf(warnings);
  }

  /** Such as: job "7" asks for features that its nodes lack (and 2 more like it). */
  static List<String> unfit(Map<String, List<String>> idsByReason) {
    List<String> parts = new ArrayList<>();
    idsByReason.forEach(
        (why, ids) ->
            parts.add(
                "job "
                    + SafeText.quote(ids.get(0))
                    + " "
                    + why
                    + (ids.size() > 1 ? " (and " + (ids.size() - 1) + " more like it)" : "")));
    return parts;
  }

  static String whyEmpty(Origin origin, RecordCounts<Reason> setAside) {
    if (setAside.counts().isEmpty()) {
      return "the trace holds no jobs";
    }
    StringJoiner reasons =
        new StringJoiner("; ", "no job is left to run, as every record is set aside (", ")");
    setAside
        .counts()
        .forEach((key, count) -> reasons.add(count + " " + key + ": " + Reason.meaning(key)));
    if (setAside.count(Reason.TOO_WIDE) > 0) {
      return reasons + "; give a larger --platform or site";
    }
    List<String> remarks = origin.warnings();
    return reasons + (remarks.isEmpty() ? "" : ". " + remarks.get(remarks.size() - 1));
  }

  private static String share(double share) {
    return share < 0.001 ? "under 0.1%" : BigDecimal.valueOf(Math.round(1000 * share), 1) + "%";
  }

  private static void warn(List<String> warnings, Origin origin, long jobs, String what) {
    if (jobs > 0) {
      warnings.add(origin.name() + ": " + jobs + (jobs == 1 ? " job is " : " jobs are ") + what);
    }
  }
}
