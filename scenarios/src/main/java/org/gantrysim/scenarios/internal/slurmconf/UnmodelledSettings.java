package org.gantrysim.scenarios.internal.slurmconf;

import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the settings in Slurm's files that change start times and that nothing models. Every key is
 * modelled, known to be harmless, listed under a sentence of its own, or named as unknown.
 */
final class UnmodelledSettings {
  static final String POWER = "Nodes never sleep, so no job waits for one to boot";
  static final String CLOSED = "Partitions that are closed start jobs all the same";
  static final String LIMITS = "Some limits are not applied";

  static final String FOLLOWED_FLAGS =
      "ACCRUE_ALWAYS SMALL_RELATIVE_TO_TIME NO_NORMAL_(ALL|PART|QOS|ASSOC|TRES) INCR_ONLY MAX_TRES (NO_)?FAIR_TREE CALCULATE_RUNNING";
  private static final String PREEMPTION =
      "No job is preempted or suspended; an export already holds each attempt";
  private static final String SHARING = "A CPU is never shared between jobs";
  private static final String CHOICE = "Some rules for choosing nodes and cores are ignored";
  private static final String TIMING = "The schedulers take no time, and never pause or stop early";
  private static final String ACCESS = "Any job may use any partition that it names";
  private static final String TOPOLOGY = "Nodes are chosen without regard to the network";
  private static final String OTHER = "Some options of the scheduler are ignored";
  private static final String UNKNOWN = "Some keys are unknown, and may matter";
  private static final String OFF =
      "no|off|none|false|0|-1|infinite|unlimited|\\(null\\)|n/a|\\w+/none";

  /** Keys that have no effect, or a modelled one, if their value is {@code plain}. */
  private record Rule(Pattern keys, Pattern plain, String sentence) {}

  private static final List<Rule> CLUSTER =
      List.of(
          rule("SchedulerType", "sched/(backfill|builtin)", OTHER),
          rule("SelectType", "select/(cons_tres|cons_res|linear)", CHOICE),
          rule("PriorityType", "priority/(basic|multifactor)", OTHER),
          rule("PreemptType", OFF, PREEMPTION),
          rule("PreemptMode", "(?!.*gang).*", SHARING),
          rule("TopologyPlugin", OFF + "|topology/(default|flat)", TOPOLOGY),
          rule("Licenses", OFF, "No job waits for a licence"),
          rule("BurstBufferType", OFF, "No job waits for a burst buffer"),
          rule(
              "JobSubmitPlugins CliFilterPlugins",
              OFF,
              "Plugins that change or refuse jobs on submission are not run"),
          rule(
              "Prolog Epilog PrologSlurmctld EpilogSlurmctld",
              OFF,
              "Prologs and epilogs take no time"),
          rule("SuspendTime", OFF, POWER),
          rule("MCSPlugin", OFF, CHOICE),
          rule("NodeFeaturesPlugins", OFF, "A node's features never change"),
          rule("CompleteWait", OFF, TIMING),
          rule(
              "PrioritySiteFactorPlugin FederationParameters DefCpuPerGPU DefMemPerGPU Power(Plugin|Parameters)",
              OFF,
              OTHER),
          harmless(String.join(" ", SlurmKeys.CONF)),
          harmless(
              """
              Account.* AcctGather.* AllowSpecResourcesUsage Auth.* Backup.* BatchStartTimeout Bcast.*
              CacheGroups Cert.* Checkpoint.* ChosLoc ClusterName Communication.* Control.* CoreSpecPlugin
              CpuFreq.* Cred.* CryptoType DataParser.* DebugFlags DefaultStorage.* DependencyParameters
              DisableRootJobs EioTimeout EnforcePartLimits EpilogMsgTime ExtSensors.* FastSchedule
              FirstJobId GetEnvTimeout GpuFreqDef GresTypes GroupUpdate.* HashPlugin HealthCheck.* Http.*
              InactiveLimit Interactive.* JobAcct.* JobCheckpointDir JobComp.* JobContainerType
              JobCredential.* JobFileAppend JobRequeue KeepAliveTime KillOnBadExit Launch.* Log.* Mail.*
              Max(ArraySize|BatchRequeue|DBDMsgs|JobCount|JobId|NodeCount|StepCount|TasksPerNode)
              MCSParameters MemLimitEnforce MessageTimeout Metrics.* MinJobAge Mpi.* MsgAggregation.*
              Namespace.* PluginDir PlugStackConfig PreemptParameters PrEp.* PriorityParameters
              PrioritySiteFactorParameters PrivateData ProctrackType (Pro|Epi)log.*(Flags|Timeout)
              Propagate.* RebootProgram ReconfigFlags Requeue.* Resume.* Resv.* ReturnToService RoutePlugin
              Salloc.* Sbcast.* Scheduler(Auth|Parameters|Port|RootFilter|TimeSlice) Scron.* Slurm.* Srun.*
              StateSaveLocation Suspend.* Switch.* Task.* TCPTimeout TLS.* TmpFS TopologyParam TrackWCKey
              TreeWidth Unkillable.* UsePAM VSizeFactor WaitTime X11Parameters
              """));

  private static final List<Rule> PARAMETERS =
      List.of(
          rule(
              "bf_continue bf_max_time bf_yield_.* max_rpc_cnt max_sched_time sched_max_job_start",
              "0",
              TIMING),
          // In microseconds: below a second it moves no start.
          rule("sched_min_interval", "\\d{1,6}", TIMING),
          harmless(
              String.join(" ", SlurmKeys.PARAMETERS) + " " + String.join(" ", SlurmKeys.SWITCHES)),
          harmless(
              """
              max_script_size max_submit_line_size max_array_tasks max_depend_depth kill_invalid_depend
              nohold_on_prolog_fail no_env_cache salloc_wait_nodes sbatch_wait_nodes enable_user_top
              disable_user_top bf_node_space_size build_queue_timeout step_retry_.* preempt_.*
              max_switch_wait
              """),
          rule(".*", "", OTHER));

  private static final List<Rule> PARTITION =
      List.of(
          rule("OverSubscribe Shared", "no|exclusive|(yes|force):1", SHARING),
          rule("Allow(Groups|Accounts|Qos) AllocNodes", "all", ACCESS),
          rule("Deny(Accounts|Qos) RootOnly ReqResv", OFF, ACCESS),
          rule("MinNodes", "0|1", LIMITS),
          rule("MaxCPUsPer(Node|Socket)", OFF, LIMITS),
          rule("Exclusive", OFF + "|node", CHOICE),
          rule("Exclusive(User|Topo) SelectTypeParameters", OFF, CHOICE),
          rule("DefCpuPerGPU DefMemPerGPU", OFF, OTHER),
          rule("SuspendTime", OFF, POWER),
          rule("Topology", OFF, TOPOLOGY),
          harmless(String.join(" ", SlurmKeys.PARTITION)),
          harmless(
              "PartitionName Nodes Default MaxTime MaxNodes Priority State Hidden Alternate CpuBind DisableRootJobs PowerDownOnIdle (Resume|Suspend)Timeout"));

  private static final List<Rule> NODE =
      List.of(
          rule(
              "CoreSpecCount RestrictedCoresPerGPU", OFF, "Cores that are set aside serve any job"),
          rule("CpuSpecList", "", "Cores that are set aside serve any job"),
          rule("Topology", OFF, TOPOLOGY),
          harmless(
              """
              Node(Name|Addr|Hostname) BcastAddr Boards Sockets(PerBoard)? CoresPerSocket ThreadsPerCore
              CPUs Procs RealMemory MemSpecLimit Features? Gres Weight State Reason Port TmpDisk CpuBind
              """));

  private static final List<Rule> SELECTION =
      List.of(
          harmless("CR_(CPU|Core)(_Memory)? CR_Memory CR_LLN CR_CORE_DEFAULT_DIST_BLOCK"),
          rule(".*", "", CHOICE));

  private static final List<Rule> PRIORITY_FLAGS =
      List.of(harmless(FOLLOWED_FLAGS), rule(".*", "", OTHER));

  private static final String ENFORCEMENT =
      "(?i)associations|limits|qos|safe|all|wckeys|nojobs|nosteps|none|yes|no|\\d";

  private static final List<Rule> QOS_FLAGS =
      List.of(
          harmless("OverPartQOS NoReserve DenyOnLimit NoDecay UsageFactorSafe PartQOS"),
          rule(".*", "", OTHER));

  private UnmodelledSettings() {}

  private static Rule rule(String keys, String plain, String sentence) {
    return new Rule(
        Pattern.compile("(?is)" + String.join("|", SlurmKeys.words(keys))),
        Pattern.compile("(?is)" + plain),
        sentence);
  }

  private static Rule harmless(String keys) {
    return rule(keys, ".*", "");
  }

  static void find(ConfFile conf, @Nullable ConfFile gres, Omissions omissions) {
    ConfEntry settings = conf.settings();
    check(settings.values(), CLUSTER, omissions);
    check(settings.get("SchedulerParameters").pairs(), PARAMETERS, omissions);
    settings.get("SchedulerParameters").pairs().stream()
        .filter(UnmodelledSettings::isUnusable)
        .forEach(item -> omissions.add(OTHER, item.key() + "=" + item.text()));
    check(settings.get("SelectTypeParameters").pairs(), SELECTION, omissions);
    check(settings.get("PriorityFlags").pairs(), PRIORITY_FLAGS, omissions);
    ConfValue enforced = settings.get("AccountingStorageEnforce");
    enforced.items().stream()
        .filter(item -> !item.matches(ENFORCEMENT))
        .forEach(item -> omissions.add(UNKNOWN, enforced.key() + "=" + item));
    conf.lines("NodeName").forEach(line -> check(line.values(), NODE, omissions));
    for (ConfEntry line : conf.lines("PartitionName")) {
      check(line.values(), PARTITION, omissions);
      if (!line.get("State").is("", "UP")) {
        omissions.add(CLOSED, line.first().text());
      }
    }
    if (gres != null
        && Stream.of("NodeName", "Name")
            .flatMap(key -> gres.lines(key).stream())
            .anyMatch(line -> line.get("Cores", "CPUs").isGiven())) {
      omissions.add(CHOICE, "Cores in gres.conf");
    }
  }

  /**
   * Whether an item of SchedulerParameters leaves no way to schedule, so that its default holds.
   */
  static boolean isUnusable(ConfValue item) {
    return (item.key() + "=" + item.text())
        .matches("(?i)sched_interval=(-1|0+)|bf_(interval|window|resolution|max_job_test)=0+");
  }

  static void findInQos(ConfEntry row, Omissions omissions) {
    check(row.get("Flags").pairs(), QOS_FLAGS, omissions);
    if (row.get("UsageThres", "UsageThreshold").isGiven()) {
      omissions.add(LIMITS, "UsageThres");
    }
  }

  private static void check(Collection<ConfValue> values, List<Rule> rules, Omissions omissions) {
    for (ConfValue value : values) {
      Rule rule =
          rules.stream()
              .filter(each -> each.keys.matcher(value.key()).matches())
              .findFirst()
              .orElse(null);
      if (rule == null) {
        omissions.add(UNKNOWN, value.key());
      } else if (value.isGiven() && !rule.plain.matcher(value.text()).matches()) {
        // A plugin's name says more than its key.
        omissions.add(
            rule.sentence, value.text().matches("\\w+/\\w+") ? value.text() : value.key());
      }
    }
  }
}
