package org.gantrysim.workloads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gantrysim.workloads.Traces.column;
import static org.gantrysim.workloads.Traces.options;

import java.math.BigDecimal;
import java.util.Map;
import org.gantrysim.engine.Time;
import org.gantrysim.engine.Workload;
import org.gantrysim.engine.testing.SharedData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("shared")
class RealTracesTest {
  private static final String XDMOD =
      "JobID,JobIDRaw,Cluster,Partition,QOS,Account,Group,GID,User,UID,Submit,Eligible,Start,End,Elapsed,ExitCode,"
          + "State,NNodes,NCPUS,ReqCPUS,ReqMem,ReqTRES,AllocTRES,Timelimit,NodeList,JobName";
  private static final String SONAR =
      "JobID,JobIDRaw,User,Account,State,Start,End,AveCPU,AveDiskRead,AveDiskWrite,AveRSS,AveVMSize,ElapsedRaw,"
          + "ExitCode,Layout,MaxRSS,MaxVMSize,MinCPU,ReqCPUS,ReqMem,ReqNodes,Reservation,Submit,Suspended,SystemCPU,"
          + "TimelimitRaw,UserCPU,NodeList,Partition,AllocTRES,Priority,JobName";
  private static final String JOBINFO =
      "JobID,JobName,User,Partition,NodeList,NNodes,NCPUS,NTasks,State,Submit,Start,End,Timelimit,Elapsed,TotalCPU,"
          + "CPUTime,UserCPU,SystemCPU,ReqMem,MaxRSS,MaxVMSize,ReqTRES,AllocTRES,TRESUsageInMax,TRESUsageInTot,"
          + "TRESUsageOutTot,MaxDiskRead,MaxDiskWrite,MaxRSSNode,MaxRSSTask,MaxVMSizeNode,MaxVMSizeTask,"
          + "MaxDiskReadNode,MaxDiskReadTask,MaxDiskWriteNode,MaxDiskWriteTask,Comment";

  private static Trace shared(String name, String... options) {
    return Trace.read(SharedData.path(name), options(options));
  }

  private static BigDecimal work(Trace trace) {
    Workload jobs = trace.workload();
    return column(
            trace,
            job ->
                BigDecimal.valueOf(jobs.runtime(job), 6)
                    .multiply(BigDecimal.valueOf(jobs.width(job))))
        .stream()
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  @ParameterizedTest
  @CsvSource({
    "swf/KTH-SP2.swf.gz, 100, 28489, 28481, 2024618666",
    "swf/LLNL-Atlas-2006-2.1-cln.swf.gz, 9216, 43778, 36600, 108249345064",
    "swf/NASA-iPSC-1993-3.1-cln.swf.gz, 128, 18239, 18066, 474238015",
    "swf/RICC-2010-2.swf.gz, 8192, 447794, 447784, 94418301028",
    "swf/theta_2022.swf.gz, 4360, 23911, 23911, 104021245885",
    "swf/lublin_256.swf.gz, 256, 10000, 10000, 2092781168",
    "sacct/allocations.txt, 0, 66, 63, 7497",
    "sacct/with-steps.txt, 0, 133, 63, 7497",
    "sacct/trailing-pipe.txt, 0, 66, 63, 7497",
    "sacct/names-with-pipes.txt, 0, 66, 63, 7497",
    "sacct/duplicates.txt, 0, 67, 64, 7537",
    "sacct-public/slurm2sql.txt, 0, 5, 2, 25627",
    "batsim/v4-test_delays.json, 2, 10, 10, 100",
    "batsim/v4-example_workload_hpc_seed1_jobs250.json, 128, 250, 250, 969575.04",
    "batsim/v4-test_various_profile_types.json, 4, 9, 1, 20.2",
    "batsim/v5-test_delays.json, 2, 10, 10, 100",
    "batsim/v5-test_batsim_paper_workload_seed1.json, 32, 800, 800, 256361.954",
    "batsim/v5-test_compo_sequence_delay.json, 6, 23, 23, 16019",
    "batsim/out_jobs-easy.csv, 0, 801, 801, 256450.464",
    "batsim/out_jobs-old-columns.csv, 0, 800, 800, 253105.819"
  })
  void givesTheKnownCountsAndWork(
      String name, int processors, long records, int jobs, BigDecimal work) {
    Trace trace = shared(name);
    assertThat(trace.processors().orElse(0)).isEqualTo(processors);
    assertThat(trace.records()).isEqualTo(records);
    assertThat(trace.workload().size()).isEqualTo(jobs);
    assertThat(work(trace)).isCloseTo(work, within(new BigDecimal("0.005")));
  }

  @Test
  void readsPublishedExportsWithoutAHeader() {
    Trace xdmod = shared("sacct-public/xdmod-phillips.txt.gz", "columns=" + XDMOD);
    assertThat(work(xdmod)).isEqualByComparingTo("42364758");
    assertThat(xdmod.setAside()).isEqualTo(Map.of("never_started", 239L, "no_runtime", 22L));
    Trace sonar = shared("sacct-public/sonar.txt", "columns=" + SONAR);
    assertThat(work(sonar)).isEqualByComparingTo("2578906");
    assertThat(sonar.setAside())
        .isEqualTo(Map.of("running", 32L, "step", 179L, "pending", 31L, "never_started", 4L));
    assertThat(sonar.adjusted()).containsEntry("estimate_raised", 3L);
    Trace jobinfo = shared("sacct-public/jobinfo-snowman.txt", "columns=" + JOBINFO);
    assertThat(work(jobinfo)).isEqualByComparingTo("434239256");
    assertThat(jobinfo.setAside())
        .isEqualTo(Map.of("running", 3L, "step", 142L, "pending", 7L, "never_started", 3L));
    assertThat(jobinfo.adjusted()).containsEntry("estimate_raised", 7L);
  }

  @Test
  void countsOverrunsAndCutsThem() {
    assertThat(shared("swf/KTH-SP2.swf.gz").adjusted()).isEqualTo(Map.of("estimate_raised", 475L));
    Trace cut = shared("batsim/v5-test_compo_sequence_delay.json", "overrun=kill");
    assertThat(cut.adjusted()).isEqualTo(Map.of("runtime_cut", 11L));
    assertThat(work(cut)).isEqualByComparingTo("14138");
  }

  @Test
  void keepsWhatSlurmRecorded() {
    Trace trace = shared("sacct/allocations.txt");
    assertThat(trace.workload().release(0)).isEqualTo(1797828480 * Time.SECOND);
    assertThat(
            column(trace, trace.workload()::recordedWait).stream().mapToLong(Long::longValue).sum())
        .isEqualTo(2328 * Time.SECOND);
    assertThatThrownBy(trace::platforms).hasMessageContaining("--platform 32");
    assertThatThrownBy(() -> shared("sacct/default-columns.txt"))
        .hasMessageContaining("sacct -a -X -D -P");
  }
}
