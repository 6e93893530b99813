package org.gantrysim.scenarios.internal.slurmconf;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The scheduler's own settings, checked here since only here do they have a file and a line. */
final class SchedulerSettings {
  private SchedulerSettings() {}

  /** Those for the whole cluster, with the items of SchedulerParameters as keys of their own. */
  static Map<String, Object> of(ConfEntry settings) {
    Map<String, Object> kept = checked(settings, SlurmKeys.CONF);
    for (ConfValue item : settings.get("SchedulerParameters").pairs()) {
      String parameter = SlurmKeys.spelling(item.key(), SlurmKeys.PARAMETERS);
      String flag = SlurmKeys.spelling(item.key(), SlurmKeys.SWITCHES);
      if (parameter != null) {
        // An interval of -1 turns its scheduler off.
        kept.put(parameter, item.number(parameter.endsWith("_interval") ? -1 : 0, ConfValue.MOST));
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
      if (value.isGiven()) {
        kept.put(key, checked(key, value));
      }
    }
    return kept;
  }

  private static Object checked(String key, ConfValue value) {
    if (key.matches("PriorityCalcPeriod|PriorityDecayHalfLife|PriorityMaxAge|DefaultTime")
        && !value.is("NONE")) {
      value.seconds();
    } else if (key.matches("LLN|PriorityFavorSmall")) {
      return value.isYes() ? "YES" : "NO";
    } else if (key.matches("PriorityWeightTRES|TRESBillingWeights|UsageFactor")) {
      for (ConfValue weight : key.equals("UsageFactor") ? List.of(value) : value.pairs()) {
        if (!weight.text().matches("(?i)-?(\\d++\\.?\\d*+|\\.\\d++)(e-?\\d)?[KMGTP]?")) {
          throw weight.refusal("is not a weight such as 1.0 or 0.25G");
        }
      }
    } else if (key.matches("(Def|Max)MemPer.*|OverTimeLimit")) {
      return value.isUnlimited() ? value.text() : (Object) value.number(0, 1L << 40);
    } else if (key.matches("Priority(Weight.*|Tier|JobFactor|)|FairShareDampeningFactor|KillWait")
        || (key.equals("Share") && !value.is("parent"))) {
      return value.number(0, ConfValue.MOST);
    }
    return value.scalar();
  }
}
