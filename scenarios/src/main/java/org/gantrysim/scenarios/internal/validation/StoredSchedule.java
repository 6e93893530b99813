package org.gantrysim.scenarios.internal.validation;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.workloads.Trace;
import org.gantrysim.workloads.internal.Placement;
import org.jspecify.annotations.Nullable;

/** A schedule's file, with the summary.json beside it if Gantry wrote both. */
public final class StoredSchedule {
  /** Other tools round times to six decimals, where Gantry drops what follows them. */
  private static final long FOREIGN_TOLERANCE = 2;

  private final Path file;
  private final @Nullable Summary summary;

  /** Whether a schedule is right, and the lines that say so or give its first faults. */
  public record Judgement(boolean valid, String text) {}

  private StoredSchedule(Path file) {
    Path beside = file.resolveSibling("summary.json");
    this.file = file;
    this.summary = file.endsWith("jobs.csv") && Files.exists(beside) ? Summary.read(beside) : null;
  }

  /** The schedule in a folder of results, or in the file itself. */
  public static StoredSchedule at(Path results) {
    if (Files.notExists(results)) {
      throw new InputException(results + ": no such file or folder");
    }
    if (!Files.isDirectory(results)) {
      return new StoredSchedule(results);
    }
    for (String name : List.of("jobs.csv", "out_jobs.csv")) {
      if (Files.exists(results.resolve(name))) {
        return new StoredSchedule(results.resolve(name));
      }
    }
    throw new InputException(
        results
            + ": there is no jobs.csv or out_jobs.csv; give the folder of `run --out`, or the schedule's file");
  }

  /** The microseconds by which a time may be off, unless the user says otherwise. */
  public long usualTolerance() {
    return summary != null ? 0 : FOREIGN_TOLERANCE;
  }

  /** Those of the summary, or else of the trace's header. */
  public List<Platform> platforms(Trace trace) {
    return summary != null ? summary.platforms() : trace.platforms();
  }

  /** Checks the schedule against a trace that is fitted to the site. */
  public Judgement check(Trace trace, Site site, long tolerance, boolean contiguous) {
    List<Placement> rows = Placement.readAll(file);
    ScheduleCheck check = new ScheduleCheck(trace, site, file.toString(), tolerance, contiguous);
    Faults faults = check.check(rows, summary);
    if (faults.count() > 0) {
      return new Judgement(false, faults.toText());
    }
    long rejected = rows.stream().filter(Placement::rejected).count();
    return new Judgement(
        true,
        "Valid: "
            + Phrases.count(rows.size() - rejected, "job")
            + " on "
            + Phrases.count(site.platforms().size(), "platform")
            + ", makespan "
            + Time.seconds(check.makespan())
            + " s."
            + (rejected > 0
                ? " The scheduler rejected " + Phrases.count(rejected, "more job") + "."
                : "")
            + (rows.get(0).ranges() == null
                ? " The schedule names no processors, so only their number in use was checked."
                : "")
            + (site.isPools() ? "" : " The rules of the site are kept.")
            + (summary != null ? " The figures in summary.json agree." : "")
            + "\n");
  }
}
