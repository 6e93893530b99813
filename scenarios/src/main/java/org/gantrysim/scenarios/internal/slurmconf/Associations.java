package org.gantrysim.scenarios.internal.slurmconf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The tree of accounts and their users, from {@code sacctmgr -P show assoc}. */
final class Associations {
  private static final String ROOT = "root";
  private static final int DEEPEST = 100;

  /**
   * A user in an account.
   *
   * @param partition empty where the row holds for any partition without a row of its own
   */
  record Member(String account, String user, String partition, ConfEntry row) {}

  private final Map<String, ConfEntry> accounts = new LinkedHashMap<>();
  private final Map<String, String> parents = new HashMap<>();
  private final List<Member> members = new ArrayList<>();
  private boolean hasParents;

  Associations(List<ConfEntry> rows) {
    List<String> branch = new ArrayList<>();
    Set<List<String>> seen = new HashSet<>();
    for (ConfEntry row : rows) {
      ConfValue indented = row.get("Account");
      String account = indented.text().strip();
      String user = row.get("User").text();
      String partition = row.get("Partition").text();
      if (account.isEmpty() || !seen.add(List.of(account, user, partition))) {
        throw indented.refusal(
            account.isEmpty()
                ? "is empty"
                : "has a second row for the same user and partition; list the column Partition too");
      } else if (!user.isEmpty()) {
        members.add(new Member(account, user, partition, row));
        accounts.putIfAbsent(account, new ConfEntry(indented.place()));
        continue;
      }
      accounts.put(account, row);
      branch
          .subList(Math.min(indented.text().indexOf(account), branch.size()), branch.size())
          .clear();
      String parent =
          row.get("Parent").isGiven() || branch.isEmpty()
              ? row.get("Parent").text()
              : branch.get(branch.size() - 1);
      branch.add(account);
      if (!parent.isEmpty() && !account.equals(ROOT)) {
        hasParents = true;
        parents.put(account, parent);
        accounts.putIfAbsent(parent, new ConfEntry(indented.place()));
      }
    }
  }

  Map<String, ConfEntry> accounts() {
    return accounts;
  }

  List<Member> members() {
    return members;
  }

  /** Whether the listing has no parents, and an account without users shows that there are some. */
  boolean hidesParents() {
    Set<String> unused = new HashSet<>(accounts.keySet());
    unused.remove(ROOT);
    members.forEach(member -> unused.remove(member.account));
    return !hasParents && !members.isEmpty() && !unused.isEmpty();
  }

  /** An account and those above it, up to the root. */
  List<String> lineage(String account) {
    List<String> lineage = new ArrayList<>();
    for (String at = account; !at.equals(ROOT); at = parents.getOrDefault(at, ROOT)) {
      lineage.add(at);
      if (lineage.size() > DEEPEST) {
        throw row(account).get("Parent").refusal("leads into a loop of accounts, not to root");
      }
    }
    lineage.add(ROOT);
    return lineage;
  }

  ConfEntry row(String account) {
    return accounts.getOrDefault(account, new ConfEntry(""));
  }

  /** The QOS that some user may ask for; none if the listing does not say. */
  Set<String> qosInUse() {
    return members.stream()
        .flatMap(member -> member.row.get("QOS").items().stream())
        .map(name -> name.replaceFirst("^\\+", ""))
        .collect(Collectors.toSet());
  }

  /** The block {@code accounts}, with only the given keys of {@link SlurmKeys}. */
  Map<String, Object> settings(Predicate<String> applies, Omissions omissions) {
    List<String> userKeys = SlurmKeys.USER.stream().filter(applies).toList();
    Map<String, Map<String, Object>> users = new HashMap<>();
    for (Member member : members) {
      Map<String, Object> kept = SchedulerSettings.checked(member.row, userKeys);
      if (users
              .computeIfAbsent(member.account, key -> new LinkedHashMap<>())
              .putIfAbsent(member.user, kept)
          != null) {
        omissions.add(
            "A user with an association for each partition has one share and one usage in the account, by the first row",
            member.user);
      }
    }
    List<String> keys =
        List.of("Share", "Priority", "GrpTRESRunMins").stream().filter(applies).toList();
    Map<String, Object> settings = new LinkedHashMap<>();
    accounts.forEach(
        (name, row) -> {
          Map<String, Object> account = new LinkedHashMap<>();
          if (!name.equals(ROOT)) {
            account.put("Parent", lineage(name).get(1));
          }
          account.putAll(SchedulerSettings.checked(row, keys));
          if (users.containsKey(name)) {
            account.put("users", users.get(name));
          }
          settings.put(name, account);
        });
    return settings;
  }
}
