package org.gantrysim.scenarios.internal.slurmconf;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys that a site's {@code slurm} block may have, as Slurm spells them, level by level. */
public final class SlurmKeys {
  /** The keys of slurm.conf that are kept. */
  static final List<String> CONF =
      words(
          """
          SchedulerType SelectType SelectTypeParameters PriorityType PriorityFlags
          PriorityCalcPeriod PriorityDecayHalfLife PriorityUsageResetPeriod PriorityMaxAge
          PriorityFavorSmall PriorityWeightAge PriorityWeightAssoc PriorityWeightFairshare
          PriorityWeightJobSize PriorityWeightPartition PriorityWeightQOS PriorityWeightTRES
          FairShareDampeningFactor AccountingStorageEnforce DefMemPerCPU DefMemPerNode MaxMemPerCPU
          MaxMemPerNode OverTimeLimit KillWait PreemptType PreemptMode PreemptExemptTime
          """);

  /** The items of SchedulerParameters that have a number. */
  static final List<String> PARAMETERS =
      words(
          """
          batch_sched_delay default_queue_depth partition_job_depth sched_interval bf_interval
          bf_resolution bf_window bf_window_linear bf_max_job_test bf_max_job_start bf_max_job_user
          bf_max_job_part bf_max_job_user_part bf_max_job_assoc bf_max_job_array_resv
          bf_min_prio_reserve bf_min_age_reserve bf_job_part_count_reserve requeue_delay
          """);

  /** The items of SchedulerParameters that stand alone, and are {@code true} in the block. */
  public static final List<String> SWITCHES = words("defer assoc_limit_stop");

  /** The keys of the block itself that have one value. */
  public static final List<String> SETTINGS =
      Stream.of(List.of("version"), CONF, PARAMETERS, SWITCHES).flatMap(List::stream).toList();

  /** The keys of an entry of {@code partitions}. ThreadsPerCore is that of all its nodes. */
  public static final List<String> PARTITION =
      words(
          """
          PriorityTier PriorityJobFactor DefaultTime DefMemPerCPU DefMemPerNode MaxMemPerCPU
          MaxMemPerNode TRESBillingWeights QOS LLN OverTimeLimit PreemptMode GraceTime ThreadsPerCore
          """);

  /** The keys of an entry of {@code qos}. */
  public static final List<String> QOS =
      words("Priority UsageFactor Flags GrpTRESRunMins Preempt PreemptMode GraceTime");

  /** The keys of an entry of an account's {@code users}. */
  public static final List<String> USER = words("Share Priority GrpTRESRunMins DefaultQOS");

  /** The keys of an entry of {@code accounts}. */
  public static final List<String> ACCOUNT = words("Parent Share Priority GrpTRESRunMins users");

  private SlurmKeys() {}

  /** Slurm ignores the case of keys: the one among {@code keys} that is meant, or null. */
  public static @Nullable String spelling(String key, List<String> keys) {
    return keys.stream().filter(key::equalsIgnoreCase).findFirst().orElse(null);
  }

  static List<String> words(String text) {
    return List.of(text.strip().split("\\s+"));
  }
}
