package org.gantrysim.workloads.internal.formats.batsim;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.Writer;
import java.time.ZoneId;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.Change;
import org.gantrysim.workloads.internal.cleaning.CleanTrace;
import org.jspecify.annotations.Nullable;

/**
 * Writes a Batsim workload, a job or a profile to a line. Equal run times share a profile.
 *
 * @param labels the user and such, by the name of the field
 * @param shift what is taken off each release
 */
public record BatsimWriter(
    CleanTrace trace,
    IntFunction<@Nullable String> ids,
    Map<String, IntFunction<@Nullable String>> labels,
    long shift,
    int version) {
  /** Batsim kills a job unless its delay is strictly below its walltime. */
  private static final long MARGIN = Time.SECOND;

  /** Writes the jobs. {@code start} is the workload's time 0 from 1970, if that is positive. */
  public void write(Writer out, int processors, long start) throws IOException {
    Workload jobs = trace.workload();
    String delayType = version >= 5 ? "DelayProfile" : "delay";
    out.write("{\n  \"nb_res\": " + processors);
    if (start > 0) {
      out.write(",\n  " + field(ExtraFields.START, Time.seconds(start)));
    }
    ZoneId zone = trace.origin().zone().known();
    if (zone != null) {
      out.write(",\n  " + field(ExtraFields.ZONE, string(zone.getId())));
    }
    out.write(",\n  \"jobs\": [");
    for (int job = 0; job < jobs.size(); job++) {
      out.write((job == 0 ? "\n    " : ",\n    ") + job(jobs, job));
    }
    out.write("\n  ],\n  \"profiles\": {");
    long[] runtimes =
        IntStream.range(0, jobs.size()).mapToLong(jobs::runtime).sorted().distinct().toArray();
    for (int i = 0; i < runtimes.length; i++) {
      out.write((i == 0 ? "\n    " : ",\n    ") + profile(runtimes[i]));
      out.write(
          ": {\"type\": \"" + delayType + "\", \"delay\": " + Time.seconds(runtimes[i]) + "}");
    }
    out.write("\n  }\n}\n");
  }

  private String job(Workload jobs, int job) {
    StringJoiner fields = new StringJoiner(", ", "{", "}");
    fields.add(field("id", string(String.valueOf(ids.apply(job)))));
    fields.add(field("subtime", Time.seconds(jobs.release(job) - shift)));
    if (trace.hasEstimate(job)) {
      fields.add(field("walltime", Time.seconds(jobs.estimate(job) + margin(jobs, job))));
    }
    fields.add(field("res", Integer.toString(jobs.width(job))));
    fields.add(field("profile", profile(jobs.runtime(job))));
    StringJoiner extras = extras(jobs, job);
    if (version >= 5 && extras.length() > 0) {
      fields.add(field("extra_data", string("{" + extras + "}")));
    } else {
      fields.merge(extras);
    }
    return fields.toString();
  }

  private long margin(Workload jobs, int job) {
    return trace.hasEstimate(job) && jobs.estimate(job) == jobs.runtime(job) ? MARGIN : 0;
  }

  private StringJoiner extras(Workload jobs, int job) {
    StringJoiner extras = new StringJoiner(", ");
    for (Map.Entry<String, IntFunction<@Nullable String>> column : labels.entrySet()) {
      String label = column.getValue().apply(job);
      if (label != null) {
        extras.add(field(column.getKey(), string(label)));
      }
    }
    addCount(extras, "nodes", jobs.nodes(job));
    addCount(extras, ExtraFields.MEMORY, jobs.memory(job));
    addCount(extras, "gpus", jobs.gpus(job));
    if (jobs.askedWidth(job) < jobs.width(job)) {
      addCount(extras, ExtraFields.ASKED_WIDTH, jobs.askedWidth(job));
    }
    if (jobs.askedNodes(job) < jobs.nodes(job)) {
      addCount(extras, ExtraFields.ASKED_NODES, jobs.askedNodes(job));
    }
    if (jobs.speedUp(job) != null) {
      extras.add(field(ExtraFields.CURVE, string(String.valueOf(jobs.speedUp(job)))));
    }
    if (jobs.recordedWait(job) >= 0) {
      extras.add(field(ExtraFields.WAIT, Time.seconds(jobs.recordedWait(job))));
    }
    if (jobs.deferral(job) > 0) {
      extras.add(field(ExtraFields.DEFERRAL, Time.seconds(jobs.deferral(job))));
    }
    if (trace.has(job, Change.ESTIMATE_RAISED)) {
      extras.add(field(ExtraFields.LIMIT, Time.seconds(jobs.timeLimit(job))));
    }
    if (margin(jobs, job) > 0) {
      extras.add(field(ExtraFields.MARGIN, Time.seconds(MARGIN)));
    }
    return extras;
  }

  private static void addCount(StringJoiner fields, String name, long count) {
    if (count > 0) {
      fields.add(field(name, Long.toString(count)));
    }
  }

  private static String field(String name, String value) {
    return '"' + name + "\": " + value;
  }

  private static String profile(long runtime) {
    return "\"delay" + Time.seconds(runtime) + "\"";
  }

  private static String string(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
