package org.gantrysim.reports.internal.breakdown;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gantrysim.engine.Allocation;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.WaitCause;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Demands;
import org.gantrysim.engine.internal.WaitSpan;
import org.gantrysim.engine.internal.WideSum;
import org.gantrysim.reports.internal.Breakdown;
import org.gantrysim.reports.internal.BreakdownFormats;
import org.gantrysim.reports.internal.Cell;
import org.gantrysim.reports.internal.Json;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Table;
import org.jspecify.annotations.Nullable;

/** Tells what became of one job, for people and for scripts. */
public final class JobStory {
  /** A wait of more spans is told by cause, and not in order. */
  private static final int MOST_SPANS = 10;

  private static final int MOST_NODES = 6;
  private static final int MOST_NAMESAKES = 5;
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private final Schedule schedule;
  private final Workload jobs;
  private final int job;
  private final @Nullable ZonedDateTime timeZero;
  private final List<WaitSpan> spans;
  private final SpanWords words;

  private JobStory(Schedule schedule, int job, @Nullable ZonedDateTime timeZero) {
    this.schedule = schedule;
    this.jobs = schedule.workload();
    this.job = job;
    this.timeZero = timeZero;
    this.spans = WaitSpan.of(schedule, job);
    this.words = new SpanWords(schedule, job, this::moment);
  }

  /**
   * The stories of the first few jobs with an id. {@code read} also has those that could not run on
   * the site.
   */
  public static List<Breakdown.Story> of(
      Schedule schedule, Workload read, String id, @Nullable ZonedDateTime timeZero) {
    int[] ran = withId(schedule.workload(), id);
    int[] all = withId(read, id);
    Demands demands = new Demands(schedule.site(), read);
    List<Breakdown.Story> stories = new ArrayList<>();
    for (int nth = 0, run = 0; nth < Math.min(all.length, MOST_NAMESAKES); nth++) {
      String title =
          "Job "
              + id
              + (all.length == 1
                  ? ""
                  : " ("
                      + (nth + 1)
                      + " of "
                      + Phrases.count(all.length)
                      + " with this id"
                      + (all.length > MOST_NAMESAKES
                          ? "; only the first " + MOST_NAMESAKES + " are told)"
                          : ")"));
      String unfit = demands.whyUnfit(all[nth]);
      stories.add(
          unfit == null
              ? new JobStory(schedule, ran[run++], timeZero).tell(title)
              : setAside(title, read, all[nth], schedule.site(), unfit));
    }
    return stories;
  }

  private static int[] withId(Workload jobs, String id) {
    return IntStream.range(0, jobs.size()).filter(job -> jobs.id(job).equals(id)).toArray();
  }

  private static Breakdown.Story setAside(
      String title, Workload jobs, int job, Site site, String unfit) {
    String why = site.isPools() ? "is wider than every platform" : unfit;
    List<String> lines =
        List.of(
            title + owner(jobs, job) + " asked for " + request(jobs, job) + ".",
            "It was set aside and did not run: it " + why + ".");
    return new Breakdown.Story(
        lines,
        json -> {
          json.writeStringField("id", jobs.id(job));
          json.writeStringField("set_aside", site.isPools() ? "too_wide" : "unfit");
        });
  }

  private Breakdown.Story tell(String title) {
    long release = jobs.release(job);
    long wait = schedule.start(job) - release;
    List<String> lines = new ArrayList<>();
    lines.add(title + owner(jobs, job) + " asked for " + request(jobs, job) + ".");
    lines.add(
        "It was released at "
            + moment(release)
            + (jobs.deferral(job) > 0
                ? ", " + length(jobs.deferral(job)) + " after its submission,"
                : "")
            + (wait == 0
                ? " and did not wait."
                : " and waited "
                    + length(wait)
                    + (spans.size() > MOST_SPANS
                        ? ", in " + Phrases.count(spans.size(), "span") + "; by cause:"
                        : ":")));
    if (wait > 0) {
      (spans.size() > MOST_SPANS ? byCause() : inOrder())
          .toText()
          .lines()
          .forEach(line -> lines.add("  " + line));
    }
    lines.add(
        "It started at "
            + moment(schedule.start(job))
            + (schedule.backfilled(job) ? ", backfilled," : "")
            + " on "
            + place()
            + ", and ran for "
            + length(schedule.finish(job) - schedule.start(job))
            + ".");
    if (jobs.recordedWait(job) >= 0) {
      lines.add(
          "On the real machine it "
              + (jobs.recordedWait(job) == 0
                  ? "did not wait."
                  : "waited " + length(jobs.recordedWait(job)) + "."));
    }
    return new Breakdown.Story(List.copyOf(lines), this::write);
  }

  private Table inOrder() {
    Table table = new Table("from", "for", "cause", "");
    for (WaitSpan span : spans) {
      table.add(
          Cell.text(moment(span.from())),
          lengthOf(List.of(span)),
          Cell.text(span.cause().key()),
          Cell.text(words.of(List.of(span))));
    }
    return table;
  }

  private Table byCause() {
    Map<WaitCause, List<WaitSpan>> alike =
        spans.stream()
            .collect(
                Collectors.groupingBy(WaitSpan::cause, LinkedHashMap::new, Collectors.toList()));
    Table table = new Table("first at", "spans", "in all", "cause", "");
    alike.forEach(
        (cause, own) ->
            table.add(
                Cell.text(moment(own.get(0).from())),
                Cell.count(own.size()),
                lengthOf(own),
                Cell.text(cause.key()),
                Cell.text(words.of(own))));
    return table;
  }

  private static Cell lengthOf(List<WaitSpan> spans) {
    long time = spans.stream().mapToLong(span -> span.to() - span.from()).sum();
    return Cell.number(length(time), Time.seconds(time));
  }

  private static String owner(Workload jobs, int job) {
    StringJoiner owner = new StringJoiner(", ", " (", ")").setEmptyValue("");
    Optional.ofNullable(jobs.user(job)).ifPresent(name -> owner.add("user " + name));
    Optional.ofNullable(jobs.account(job)).ifPresent(name -> owner.add("account " + name));
    Optional.ofNullable(jobs.partition(job)).ifPresent(name -> owner.add("partition " + name));
    Optional.ofNullable(jobs.qos(job)).ifPresent(name -> owner.add("QOS " + name));
    return owner.toString();
  }

  private static String request(Workload jobs, int job) {
    return Phrases.count(jobs.width(job), "processor")
        + (jobs.speedUp(job) == null ? "" : " (moldable)")
        + (jobs.nodes(job) > 0 ? " on " + Phrases.count(jobs.nodes(job), "node") : "")
        + (jobs.memory(job) > 0 ? ", " + SpanWords.memory(jobs.memory(job)) : "")
        + (jobs.gpus(job) > 0 ? ", " + Phrases.count(jobs.gpus(job), "GPU") : "")
        + (jobs.features(job) == null ? "" : ", the features " + jobs.features(job))
        + (jobs.reservation(job) == null ? "" : ", the reservation " + jobs.reservation(job))
        + ", with an estimate of "
        + length(jobs.estimate(job));
  }

  private String place() {
    Allocation allocation = schedule.allocation(job);
    Platform platform = schedule.platforms().get(schedule.platform(job));
    Partition partition = allocation.partition();
    String nodes =
        platform.node() == null
            ? Phrases.count(schedule.width(job), "processor") + " of " + platform.name()
            : String.join(" ", nodes().limit(MOST_NODES).toList())
                + (allocation.size() > MOST_NODES
                    ? " and " + Phrases.count(allocation.size() - MOST_NODES, "more node")
                    : "");
    return nodes + (partition == null ? "" : " in partition " + partition.name());
  }

  private Stream<String> nodes() {
    Allocation allocation = schedule.allocation(job);
    return IntStream.range(
            0,
            schedule.platforms().get(schedule.platform(job)).node() == null ? 0 : allocation.size())
        .mapToObj(
            i -> schedule.site().nodeName(allocation.node(i)) + ":" + allocation.processors(i));
  }

  private String moment(long time) {
    return timeZero == null
        ? Time.seconds(time) + " s"
        : DATE.format(Membership.date(timeZero, time));
  }

  static String length(long time) {
    return Phrases.duration(time / (double) Time.SECOND);
  }

  private void write(JsonGenerator json) throws IOException {
    json.writeStringField("id", jobs.id(job));
    json.writeNullField("set_aside");
    Json.decimal(json, "release", Time.seconds(jobs.release(job)));
    Json.decimal(json, "start", Time.seconds(schedule.start(job)));
    Json.decimal(json, "wait", Time.seconds(schedule.start(job) - jobs.release(job)));
    Json.decimal(
        json,
        "recorded_wait",
        jobs.recordedWait(job) < 0 ? "null" : Time.seconds(jobs.recordedWait(job)));
    json.writeStringField("platform", schedule.platforms().get(schedule.platform(job)).name());
    Json.strings(json, "allocated_nodes", nodes().toList());
    BreakdownFormats.write(
        json,
        CauseSums.of(
            cause -> {
              WideSum sum = new WideSum();
              spans.stream()
                  .filter(span -> span.cause() == cause)
                  .forEach(span -> sum.add(span.to() - span.from()));
              return sum;
            }));
    json.writeArrayFieldStart("spans");
    for (WaitSpan span : spans) {
      json.writeStartObject();
      Json.decimal(json, "from", Time.seconds(span.from()));
      Json.decimal(json, "to", Time.seconds(span.to()));
      json.writeStringField("cause", span.cause().key());
      json.writeStringField("detail", words.of(List.of(span)));
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
