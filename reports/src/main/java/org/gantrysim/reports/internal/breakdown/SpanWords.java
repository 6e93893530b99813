package org.gantrysim.reports.internal.breakdown;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gantrysim.engine.Limit;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.WaitCause;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Downtime;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.engine.internal.WaitSpan;
import org.gantrysim.reports.internal.Phrases;

/**
 * The particulars of a job's wait in words: which limit, which outage, or how much was free.
 *
 * @param moment shows a time of the trace
 */
record SpanWords(Schedule schedule, int job, LongFunction<String> moment) {
  private static final int MOST_REASONS = 2;
  private static final int MIB_IN_GIB = 1024;

  /** Of one span, or of several with the same cause. */
  String of(List<WaitSpan> spans) {
    List<WaitSpan> reasons = new ArrayList<>();
    for (WaitSpan span : spans) {
      IntStream.range(0, reasons.size())
          .filter(at -> reasons.get(at).isLike(span))
          .findFirst()
          .ifPresentOrElse(
              at -> reasons.set(at, reasons.get(at).through(span)), () -> reasons.add(span));
    }
    return reasons.stream().limit(MOST_REASONS).map(this::reason).collect(Collectors.joining("; "))
        + (reasons.size() > MOST_REASONS
            ? "; and " + (reasons.size() - MOST_REASONS) + " more"
            : "")
        + (spans.get(0).cause() == WaitCause.PRIORITY ? passed(spans) : "");
  }

  private String reason(WaitSpan span) {
    Workload jobs = schedule.workload();
    Partition partition = span.partition();
    String free = " free" + (partition == null ? "" : " in " + partition.name());
    String needed = free + ", and it needed ";
    return switch (span.cause()) {
      case HELD -> "the site holds it so long, for no known reason";
      case CLOSED -> "jobs of its class may not start at these hours";
      case LIMIT -> limit(Objects.requireNonNull(span.ceiling()));
      case OUTAGE -> outage(Objects.requireNonNull(span.outage()));
      case PROCESSORS -> range(span, Phrases::count) + needed + Phrases.count(schedule.width(job));
      case GPUS -> range(span, Phrases::count) + needed + Phrases.count(jobs.gpus(job));
      case MEMORY -> range(span, SpanWords::memory) + needed + memory(jobs.memory(job));
      case FRAGMENTATION ->
          range(span, Phrases::count)
              + (span.mostFree() == 1 ? " processor" : " processors")
              + free
              + ", but not "
              + (!schedule.site().hasNodes()
                  ? "in one pool"
                  : partition != null && partition.wholeNodes()
                      ? "on enough idle nodes that fit it"
                      : "on nodes that fit it");
      case PRIORITY -> "it fitted, and the policy kept it back";
    };
  }

  private static String range(WaitSpan span, LongFunction<String> amount) {
    return amount.apply(span.leastFree())
        + (span.leastFree() == span.mostFree() ? "" : " to " + amount.apply(span.mostFree()));
  }

  static String memory(long mebibytes) {
    return mebibytes < MIB_IN_GIB
        ? mebibytes + " MiB"
        : Phrases.rounded(mebibytes / (double) MIB_IN_GIB, 4) + " GiB";
  }

  private String limit(WaitSpan.Ceiling ceiling) {
    Limit limit = schedule.site().limits().get(ceiling.limit());
    long most = Objects.requireNonNull(limit.most().get(ceiling.amount()));
    StringBuilder text =
        new StringBuilder("at most ")
            .append(
                switch (ceiling.amount()) {
                  case RUNNING_JOBS -> Phrases.count(most, "running job");
                  case CPUS -> Phrases.count(most, "processor");
                  case GPUS -> Phrases.count(most, "GPU");
                  case MEMORY -> memory(most);
                  case NODES -> Phrases.count(most, "node");
                });
    text.append(
        limit.per().isEmpty()
            ? " in all"
            : limit.per().stream()
                .map(SpanWords::key)
                .collect(Collectors.joining(" and ", " per ", "")));
    limit
        .only()
        .forEach(
            (key, names) ->
                text.append(", for ")
                    .append(key(key))
                    .append(' ')
                    .append(String.join(" or ", names)));
    return text + " (limits." + ceiling.limit() + ")";
  }

  private static String key(Limit.Key key) {
    return key.name().toLowerCase(Locale.ROOT);
  }

  private String outage(Downtime.Stop stop) {
    Platform platform = schedule.platforms().get(stop.platform());
    String part =
        stop.processors() == platform.processors()
            ? "all"
            : platform.node() == null
                ? Phrases.count(stop.processors(), "processor")
                : Phrases.count(stop.nodes().cardinality(), "node");
    return (stop.reservation() != null
            ? "the reservation " + SafeText.quote(stop.reservation())
            : stop.planned() ? "a planned outage" : "an outage")
        + " of "
        + part
        + " of "
        + platform.name()
        + ", from "
        + moment.apply(stop.from())
        + " to "
        + moment.apply(stop.to());
  }

  /** How many jobs that were released after it started in these spans. */
  private String passed(List<WaitSpan> spans) {
    int count = 0;
    for (WaitSpan span : spans) {
      int end = startedBefore(span.to());
      for (int rank = startedBefore(span.from()); rank < end; rank++) {
        count += schedule.startedJob(rank) > job ? 1 : 0;
      }
    }
    return count == 0 ? "" : "; " + Phrases.count(count, "later job") + " started meanwhile";
  }

  private int startedBefore(long time) {
    int low = 0;
    for (int high = schedule.workload().size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (schedule.start(schedule.startedJob(middle)) < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
