package org.gantrysim.scenarios.internal.slurmconf;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What sacctmgr's listings of QOS and associations add to a site, and what is lost without them.
 */
final class SlurmAccounting {
  private static final String UNLISTED =
      "Some settings need a listing by sacctmgr that is missing; give --site a folder that has it";

  private final Map<String, ConfEntry> qos = new LinkedHashMap<>();
  private final Associations associations;
  private final boolean enforced;
  private final Omissions omissions;

  /** A listing that is missing is null. */
  SlurmAccounting(
      ConfEntry settings,
      @Nullable List<ConfEntry> qosRows,
      @Nullable List<ConfEntry> associationRows,
      Omissions omissions) {
    this.omissions = omissions;
    this.enforced = settings.get("AccountingStorageEnforce").has("limits", "safe", "all", "2");
    this.associations = new Associations(associationRows == null ? List.of() : associationRows);
    for (ConfEntry row : qosRows == null ? List.<ConfEntry>of() : qosRows) {
      ConfValue name = row.get("Name");
      if (!name.isGiven() || qos.put(name.text(), row) != null) {
        throw name.refusal(name.isGiven() ? "has a second row" : "is empty");
      }
      UnmodelledSettings.findInQos(row, omissions);
    }
    boolean shares =
        weighs(settings, "PriorityWeightFairshare") || weighs(settings, "PriorityWeightAssoc");
    if (qosRows == null) {
      noteMissing("qos.txt", weighs(settings, "PriorityWeightQOS") ? "priorities" : "");
    }
    if (associationRows == null) {
      noteMissing("assoc.txt", shares ? "shares" : "");
    } else if ((shares || enforced) && associations.hidesParents()) {
      omissions.add(
          "Every account is taken to be directly below root, since the listing has no parents",
          "write assoc.txt with: sacctmgr -P show assoc tree");
    }
  }

  private static boolean weighs(ConfEntry settings, String key) {
    return !settings.get("PriorityType").is("priority/basic")
        && settings.get(key).numberOr(0, 0, ConfValue.MOST) > 0;
  }

  private void noteMissing(String file, String weighed) {
    String uses =
        Stream.of(enforced ? "limits" : "", weighed)
            .filter(use -> !use.isEmpty())
            .collect(Collectors.joining(" and "));
    if (!uses.isEmpty()) {
      omissions.add(UNLISTED, file + " for " + uses);
    }
  }

  List<Object> limits(Map<String, ConfEntry> partitions) {
    partitions.values().stream()
        .map(line -> line.get("QOS"))
        .filter(
            name ->
                !name.is("", "N/A")
                    && !qos.isEmpty()
                    && !qos.containsKey(name.text().toLowerCase(Locale.ROOT)))
        .forEach(
            name ->
                omissions.add(
                    "The QOS of a partition sets no limit if qos.txt lacks it", name.text()));
    return enforced ? SlurmLimits.of(partitions, qos, associations, omissions) : List.of();
  }

  /** The block {@code qos}. */
  Map<String, Object> qos() {
    List<String> keys = SlurmKeys.QOS.stream().filter(this::applies).toList();
    Map<String, Object> settings = new LinkedHashMap<>();
    qos.forEach((name, row) -> settings.put(name, SchedulerSettings.checked(row, keys)));
    return settings;
  }

  /** The block {@code accounts}. */
  Map<String, Object> accounts() {
    return associations.settings(this::applies, omissions);
  }

  private boolean applies(String key) {
    return enforced || !key.equals("GrpTRESRunMins");
  }
}
