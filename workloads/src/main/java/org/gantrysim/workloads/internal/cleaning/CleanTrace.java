package org.gantrysim.workloads.internal.cleaning;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.gantrysim.engine.InputException;
import org.gantrysim.engine.Workload;
import org.jspecify.annotations.Nullable;

/**
 * A workload with the account of how it came from a file: every record is a job or is set aside,
 * and changes are counted for the jobs that remain. It is never empty and never changes.
 */
public final class CleanTrace {
  static final String NO_FORMAT = "none";

  private final Origin origin;
  private final Workload workload;
  private final JobLines provenance;

  /** Each job's position in the provenance, or null where that is its index. */
  private final int @Nullable [] positions;

  private final Map<Reason, Examples> setAside;
  private final Fit fit;
  private final @Nullable Move move;
  private final int widestJob;
  private final Map<Change, Examples> adjusted = new EnumMap<>(Change.class);

  /**
   * What the trace was fitted to.
   *
   * @param processors of all platforms, or 0 before any is known
   * @param workLost the share of the work that is set aside as too wide
   */
  private record Fit(int widest, long processors, double workLost) {
    static final Fit NONE = new Fit(Integer.MAX_VALUE, 0, 0);
  }

  /** The trace before options moved its releases, and how they did. */
  private record Move(CleanTrace recorded, LongUnaryOperator release) {}

  CleanTrace(
      Origin origin,
      Workload workload,
      JobLines provenance,
      int @Nullable [] positions,
      Map<Reason, Examples> setAside) {
    this(origin, workload, provenance, positions, setAside, Fit.NONE, null);
  }

  private CleanTrace(
      Origin origin,
      Workload workload,
      JobLines provenance,
      int @Nullable [] positions,
      Map<Reason, Examples> setAside,
      Fit fit,
      @Nullable Move move) {
    this.origin = origin;
    this.workload = workload;
    this.provenance = provenance;
    this.positions = positions;
    this.setAside = setAside;
    this.fit = fit;
    this.move = move;
    if (workload.size() == 0) {
      throw new InputException(origin.name() + ": " + whyEmpty());
    }
    this.widestJob = countChanges();
  }

  /** The same jobs, which all fit, so nothing is counted again. */
  private CleanTrace(CleanTrace trace, Fit fit) {
    this.origin = trace.origin;
    this.workload = trace.workload;
    this.provenance = trace.provenance;
    this.positions = trace.positions;
    this.setAside = trace.setAside;
    this.fit = fit;
    this.move = trace.move;
    this.widestJob = trace.widestJob;
    this.adjusted.putAll(trace.adjusted);
  }

  /** Jobs that need no cleaning. */
  public static CleanTrace of(Workload workload, String name) {
    Origin origin =
        new Origin(
            name, NO_FORMAT, workload.size(), 0, JobRecord.ABSENT, Zone.NOT_GIVEN, List.of());
    return new CleanTrace(origin, workload, new JobLines(0), null, Map.of());
  }

  private String whyEmpty() {
    if (setAside.isEmpty()) {
      return "the trace holds no jobs";
    }
    StringJoiner reasons =
        new StringJoiner("; ", "no job is left to run, as every record is set aside (", ")");
    for (Count count : setAside()) {
      reasons.add(count.count() + " " + count.key() + ": " + count.meaning());
    }
    if (setAside.containsKey(Reason.TOO_WIDE)) {
      return reasons + "; give a larger --platform";
    }
    List<String> remarks = origin.warnings();
    return reasons + (remarks.isEmpty() ? "" : ". " + remarks.get(remarks.size() - 1));
  }

  /** Counts the changes by kind, and returns the largest width. */
  private int countChanges() {
    Change[] kinds = Change.values();
    Examples[] counts = new Examples[kinds.length];
    int widest = 0;
    for (int job = 0; job < workload.size(); job++) {
      widest = Math.max(widest, workload.width(job));
      for (int bits = changes(job); bits != 0; bits &= bits - 1) {
        int kind = Integer.numberOfTrailingZeros(bits);
        if (counts[kind] == null) {
          counts[kind] = examples(adjusted, kinds[kind]);
        }
        count(counts[kind], job);
      }
    }
    return widest;
  }

  private void count(Examples examples, int job) {
    examples.add(examples.wantsLine() ? provenance.line(position(job)) : 0);
  }

  int changes(int job) {
    int narrowed = workload.width(job) > fit.widest ? Change.NARROWED.bit() : 0;
    return provenance.changes(position(job)) | narrowed;
  }

  private int position(int job) {
    return positions == null ? job : positions[job];
  }

  public Origin origin() {
    return origin;
  }

  public Workload workload() {
    return workload;
  }

  public int widestJob() {
    return widestJob;
  }

  /** Whether the job's estimate came from the trace, and is not just its run time. */
  public boolean hasEstimate(int job) {
    return !has(job, Change.ESTIMATE_MISSING);
  }

  public boolean has(int job, Change change) {
    return (changes(job) & change.bit()) != 0;
  }

  public List<Count> setAside() {
    List<Count> counts = new ArrayList<>();
    for (Map.Entry<Reason, Examples> entry : setAside.entrySet()) {
      counts.add(entry.getKey().count(entry.getValue().count(), entry.getValue()));
    }
    return counts;
  }

  public List<Count> adjusted() {
    List<Count> counts = new ArrayList<>();
    for (Map.Entry<Change, Examples> entry : adjusted.entrySet()) {
      counts.add(entry.getKey().count(entry.getValue().count(), entry.getValue()));
    }
    return counts;
  }

  /** What the reader remarked on, then what cleaning did that can change a conclusion. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(origin.warnings());
    if (!origin.format().equals(NO_FORMAT)) {
      warnings.addAll(Doubts.of(this, fit.processors));
    }
    String limit = " wider than every platform (the widest has " + fit.widest + " processors)";
    warn(
        warnings,
        setAside.get(Reason.TOO_WIDE),
        "set aside as" + limit + ", with " + share(fit.workLost) + " of the work");
    warn(warnings, adjusted.get(Change.NARROWED), "moldable and" + limit + ", so run narrower");
    warn(
        warnings,
        adjusted.get(Change.ESTIMATE_MISSING),
        "without an estimate; the run time stands in, which makes backfilling clairvoyant");
    return List.copyOf(warnings);
  }

  private static String share(double share) {
    return share < 0.001 ? "under 0.1%" : BigDecimal.valueOf(Math.round(1000 * share), 1) + "%";
  }

  private void warn(List<String> warnings, @Nullable Examples jobs, String what) {
    if (jobs != null) {
      warnings.add(
          origin.name()
              + ": "
              + jobs.count()
              + (jobs.count() == 1 ? " job is " : " jobs are ")
              + what);
    }
  }

  /** The trace for platforms with so many processors on the widest, and in all. */
  public CleanTrace fit(int widestPlatform, long processors) {
    int widest = Math.min(widestPlatform, fit.widest);
    if (widestJob <= widest) {
      return new CleanTrace(this, new Fit(fit.widest, processors, fit.workLost));
    }
    IntFunction<@Nullable Reason> tooWide =
        job ->
            workload.width(job) > widest && workload.speedUp(job) == null ? Reason.TOO_WIDE : null;
    double work = 0;
    double lost = 0;
    for (int job = 0; job < workload.size(); job++) {
      double own = (double) workload.width(job) * workload.runtime(job);
      work += own;
      lost += tooWide.apply(job) == null ? 0 : own;
    }
    return select(
        tooWide, new Fit(widest, processors, fit.workLost + (1 - fit.workLost) * lost / work));
  }

  /** The share of the work that is set aside because it fits on no platform. */
  public double workLost() {
    return fit.workLost;
  }

  /** Whether options have moved the releases. */
  public boolean isMoved() {
    return move != null;
  }

  /** The trace before options moved its releases. */
  public CleanTrace asRecorded() {
    return move == null ? this : move.recorded;
  }

  /** The period that the trace really covers, on its present clock. */
  public Coverage coverage() {
    if (move == null) {
      return Coverage.of(workload);
    }
    Coverage recorded = move.recorded.coverage();
    return new Coverage(
        move.release.applyAsLong(recorded.from()), move.release.applyAsLong(recorded.to()));
  }

  /** The trace without the jobs outside the period that it really covers. */
  public CleanTrace covered() {
    Coverage period = coverage();
    return period.holdsAll(workload)
            || IntStream.range(0, workload.size())
                .noneMatch(job -> period.holds(workload.release(job)))
        ? this
        : select(job -> period.holds(workload.release(job)) ? null : Reason.OUTSIDE_PERIOD);
  }

  /** The trace with the gaps between its releases divided by {@code load}. */
  public CleanTrace atLoad(BigDecimal load) {
    return load.compareTo(BigDecimal.ONE) == 0
        ? this
        : withReleases(new LoadScale(workload.release(0), load));
  }

  /** The trace with other releases. The function must keep their order. */
  CleanTrace withReleases(LongUnaryOperator release) {
    Workload.Builder moved = Workload.builder(workload.size());
    for (int job = 0; job < workload.size(); job++) {
      copy(workload, job, release.applyAsLong(workload.release(job)), moved);
    }
    Move whole =
        move == null
            ? new Move(this, release)
            : new Move(move.recorded, move.release.andThen(release));
    return new CleanTrace(origin, moved.build(), provenance, positions, setAside, fit, whole);
  }

  /** The trace without the jobs for which there is a reason. It is asked once a job, in order. */
  CleanTrace select(IntFunction<@Nullable Reason> reasons) {
    return select(reasons, fit);
  }

  private CleanTrace select(IntFunction<@Nullable Reason> reasons, Fit fitted) {
    Map<Reason, Examples> aside = new EnumMap<>(Reason.class);
    for (Map.Entry<Reason, Examples> entry : setAside.entrySet()) {
      aside.put(entry.getKey(), entry.getValue().copy());
    }
    int[] kept = new int[workload.size()];
    int size = 0;
    for (int job = 0; job < workload.size(); job++) {
      Reason reason = reasons.apply(job);
      if (reason == null) {
        kept[size++] = job;
      } else {
        count(examples(aside, reason), job);
      }
    }
    if (size == workload.size()) {
      return new CleanTrace(origin, workload, provenance, positions, aside, fitted, move);
    }
    Workload.Builder selected = Workload.builder(size);
    for (int i = 0; i < size; i++) {
      copy(workload, kept[i], workload.release(kept[i]), selected);
      kept[i] = position(kept[i]);
    }
    return new CleanTrace(
        origin, selected.build(), provenance, Arrays.copyOf(kept, size), aside, fitted, move);
  }

  static void copy(Workload source, int job, long release, Workload.Builder target) {
    target
        .add(release, source.runtime(job), source.estimate(job), source.width(job))
        .like(source, job);
  }

  /** Not computeIfAbsent: a plain run starts faster when it links no lambda. */
  static <K> Examples examples(Map<K, Examples> counts, K key) {
    Examples examples = counts.get(key);
    if (examples == null) {
      examples = new Examples();
      counts.put(key, examples);
    }
    return examples;
  }
}
