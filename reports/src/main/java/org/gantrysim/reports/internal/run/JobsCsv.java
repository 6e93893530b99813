package org.gantrysim.reports.internal.run;

import java.io.IOException;
import java.io.Writer;
import java.util.StringJoiner;
import org.gantrysim.engine.Allocation;
import org.gantrysim.engine.Partition;
import org.gantrysim.engine.Platform;
import org.gantrysim.engine.Schedule;
import org.gantrysim.engine.Site;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.internal.SafeText;
import org.gantrysim.reports.internal.Phrases;
import org.gantrysim.reports.internal.Table;
import org.jspecify.annotations.Nullable;

/** A row for each job in order of release, under Batsim's column names so that evalys reads it. */
public final class JobsCsv {
  private static final String HEADER =
      "job_id,workload_name,submission_time,requested_number_of_resources,requested_time,success,"
          + "starting_time,execution_time,finish_time,waiting_time,turnaround_time,stretch,"
          + "allocated_resources,platform,backfilled,user,account,partition,memory,gpus,allocated_nodes,reservation,qos,nodes,features,prediction\n";

  /** Batsim's name for the first workload of a run. */
  private static final String WORKLOAD_NAME = "w0";

  private static final String SUCCESS = "1";

  private JobsCsv() {}

  public static void write(Schedule schedule, Writer out) throws IOException {
    out.write(HEADER);

    for (int job = 0; job < schedule.workload().size(); job++) {
      out.write(row(schedule, job));
    }
  }

  private static String row(Schedule schedule, int job) {
    Workload workload = schedule.workload();
    Platform platform = schedule.platforms().get(schedule.platform(job));
    int width = schedule.width(job);
    Allocation allocation = schedule.allocation(job);
    Partition partition = allocation.partition();
    long release = workload.release(job);
    long start = schedule.start(job);
    long finish = schedule.finish(job);
    return Table.csvLineOf(
        SafeText.csvField(workload.id(job)),
        WORKLOAD_NAME,
        Time.seconds(release),
        width,
        Time.seconds(schedule.platforms().get(schedule.pace(job)).estimate(workload, job, width)),
        SUCCESS,
        Time.seconds(start),
        Time.seconds(finish - start),
        Time.seconds(finish),
        Time.seconds(start - release),
        Time.seconds(finish - release),
        sixDecimals((finish - release) / (double) (finish - start)),
        schedule.processors(job),
        SafeText.csvField(platform.name()),
        schedule.backfilled(job) ? "1" : "0",
        label(workload.user(job)),
        label(workload.account(job)),
        label(partition == null ? workload.partition(job) : partition.name()),
        workload.memory(job) == 0 ? "" : workload.memory(job),
        workload.gpus(job),
        platform.node() == null ? "" : nodes(schedule.site(), allocation),
        label(workload.reservation(job)),
        label(workload.qos(job)),
        workload.nodes(job) == 0 ? "" : workload.nodes(job),
        label(workload.features(job)),
        schedule.prediction(job) == 0 ? "" : Time.seconds(schedule.prediction(job)));
  }

  private static String label(@Nullable String text) {
    return text == null ? "" : SafeText.csvField(text);
  }

  /** In the allocation's order, which says where the GPUs left over are. */
  private static String nodes(Site site, Allocation allocation) {
    StringJoiner nodes = new StringJoiner(" ");
    for (int i = 0; i < allocation.size(); i++) {
      nodes.add(site.nodeName(allocation.node(i)) + ":" + allocation.processors(i));
    }
    return SafeText.csvField(nodes.toString());
  }

  private static String sixDecimals(double ratio) {
    double millionths = ratio * Time.SECOND;
    return millionths < Time.MAX ? Time.seconds(Math.round(millionths)) : Phrases.exact(ratio);
  }
}
