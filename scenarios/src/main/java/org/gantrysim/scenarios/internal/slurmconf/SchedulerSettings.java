package org.gantrysim.scenarios.internal.slurmconf;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The scheduler's own settings, checked here since only here do they have a file and a line. */
final class SchedulerSettings {
  /**
   * Keys that become partitions, limits or a sentence of what is not modelled. They stay out of the
   * block, where they would look as if changing them changed a run.
   */
  private static final String SPENT = "SelectType|AccountingStorageEnforce|QOS|GraceTime|Preempt.*";

  /** The words that the policy follows; {@link UnmodelledSettings} names the others that matter. */
  private static final Map<String, String> WORDS =
      Map.of(
          "SchedulerType", "sched/(backfill|builtin)",
          "PriorityType", "priority/(basic|multifactor)",
          "SelectTypeParameters", "CR_((CPU|Core)(_Memory)?|Memory|LLN)",
          "PriorityFlags", UnmodelledSettings.FOLLOWED_FLAGS.replace(' ', '|'),
          "Flags", "NoReserve");

  private SchedulerSettings() {}

  /** Those for the whole cluster, with the items of SchedulerParameters as keys of their own. */
  static Map<String, Object> of(ConfEntry settings) {
    Map<String, Object> kept = checked(settings, SlurmKeys.CONF);
    for (ConfValue item : settings.get("SchedulerParameters").pairs()) {
      String parameter = SlurmKeys.spelling(item.key(), SlurmKeys.PARAMETERS);
      String flag = SlurmKeys.spelling(item.key(), SlurmKeys.SWITCHES);
      if (parameter != null) {
        // An interval of -1 turns its scheduler off.
        long number = item.number(parameter.endsWith("_interval") ? -1 : 0, ConfValue.MOST);
        if (!UnmodelledSettings.isUnusable(item)) {
          kept.put(parameter, number);
        }
      } else if (flag != null) {
        kept.put(flag, true);
      }
    }
    return kept;
  }

  /** Those of the keys that are given, as Slurm writes them. */
  static Map<String, Object> checked(ConfEntry entry, List<String> keys) {
    Map<String, Object> kept = new LinkedHashMap<>();
    for (String key : keys) {
      ConfValue value = entry.get(key);
      if (WORDS.containsKey(key)) {
        value = followed(value, WORDS.get(key));
      }
      if (value.isGiven() && !key.matches(SPENT)) {
        kept.put(key, checked(key, value));
      }
    }
    return kept;
  }

  private static ConfValue followed(ConfValue list, String words) {
    return list.part(
        list.key(),
        list.items().stream()
            // The nearest to DEPTH_OBLIVIOUS is the classic formula.
            .map(word -> word.replaceFirst("(?i)DEPTH_OBLIVIOUS", "NO_FAIR_TREE"))
            .filter(word -> word.matches("(?i)" + words))
            .collect(Collectors.joining(",")));
  }

  private static Object checked(String key, ConfValue value) {
    if (key.matches("PriorityCalcPeriod|PriorityDecayHalfLife|PriorityMaxAge|DefaultTime")
        && !value.is("NONE")) {
      if (value.seconds() < 60 && key.equals("PriorityCalcPeriod")) {
        throw value.refusal("is less than a minute");
      }
    } else if (key.matches("LLN|PriorityFavorSmall")) {
      return value.isYes() ? "YES" : "NO";
    } else if (key.matches("PriorityWeightTRES|TRESBillingWeights|UsageFactor")) {
      for (ConfValue weight : key.equals("UsageFactor") ? List.of(value) : value.pairs()) {
        if (!weight.text().matches("(?i)(\\d++\\.?\\d*+|\\.\\d++)(e-?\\d)?[KMGTP]?")) {
          throw weight.refusal("is not a weight such as 1.0 or 0.25G");
        }
      }
    } else if (key.matches("(Def|Max)MemPer.*|OverTimeLimit")) {
      return value.isUnlimited() ? value.text() : (Object) value.number(0, 1L << 40);
    } else if (key.matches("Priority(Weight.*|Tier|JobFactor|)|FairShareDampeningFactor|KillWait")
        || (key.equals("Share") && !value.is("parent"))) {
      return value.number(key.equals("FairShareDampeningFactor") ? 1 : 0, ConfValue.MOST);
    }
    return value.scalar();
  }
}
