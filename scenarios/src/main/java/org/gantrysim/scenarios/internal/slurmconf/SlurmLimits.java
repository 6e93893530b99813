package org.gantrysim.scenarios.internal.slurmconf;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns the limits of QOS and associations into those of a site. In Slurm the first of these that
 * sets a ceiling decides it: the partition's QOS, the job's QOS, the association. The flag
 * OverPartQOS of the job's QOS swaps the first two. A site's limits all apply at once, so each is
 * confined to the partitions and QOS in which it decides.
 */
final class SlurmLimits {
  private static final String SPLIT =
      "Jobs count only against the limit that decides for them, though Slurm counts them against an overruled one too";

  /** Which jobs a limit concerns; a field that is absent admits any. */
  private record Scope(List<String> per, Map<String, List<String>> only) {}

  private final Map<String, Map<Ceiling, Long>> qos = new LinkedHashMap<>();
  private final Set<String> overPartitions = new HashSet<>();
  private final Map<String, String> partitionQos = new LinkedHashMap<>();
  private final Associations associations;
  private final Omissions omissions;
  private final Map<Scope, Map<String, Long>> limits = new LinkedHashMap<>();

  private SlurmLimits(
      Map<String, ConfEntry> partitions,
      Map<String, ConfEntry> qosRows,
      Associations associations,
      Omissions omissions) {
    this.associations = associations;
    this.omissions = omissions;
    qosRows.forEach(
        (name, row) -> {
          qos.put(name, Ceiling.of(row, omissions));
          if (row.get("Flags").has("OverPartQOS")) {
            overPartitions.add(name);
          }
        });
    partitions.forEach(
        (name, line) -> partitionQos.put(name, line.get("QOS").text().toLowerCase(Locale.ROOT)));
  }

  /** The site's {@code limits}. */
  static List<Object> of(
      Map<String, ConfEntry> partitions,
      Map<String, ConfEntry> qos,
      Associations associations,
      Omissions omissions) {
    SlurmLimits all = new SlurmLimits(partitions, qos, associations, omissions);
    Set<String> inUse = associations.qosInUse();
    all.qos.forEach(
        (name, ceilings) ->
            ceilings.forEach((ceiling, most) -> all.addQos(name, ceiling, most, inUse)));
    all.addAccounts();
    all.addMembers();
    return all.limits.entrySet().stream()
        .map(limit -> entry(limit.getKey(), limit.getValue()))
        .toList();
  }

  private Map<Ceiling, Long> ceilingsOf(@Nullable String name) {
    return qos.getOrDefault(name, Map.of());
  }

  private List<String> partitions(Predicate<String> byTheirQos) {
    return partitionQos.keySet().stream()
        .filter(name -> byTheirQos.test(partitionQos.get(name)))
        .toList();
  }

  private void addQos(String name, Ceiling ceiling, long most, Set<String> inUse) {
    List<String> own = partitions(name::equals);
    List<String> obeying =
        qos.keySet().stream()
            .filter(
                other ->
                    other.equals(name)
                        || !overPartitions.contains(other)
                        || !ceilingsOf(other).containsKey(ceiling))
            .toList();
    if (!own.isEmpty()) {
      add(ceiling.per(), within(own, obeying), ceiling, most);
    }
    boolean askedFor = inUse.isEmpty() || inUse.contains(name);
    List<String> others =
        partitions(
            other ->
                !other.equals(name)
                    && (overPartitions.contains(name) || !ceilingsOf(other).containsKey(ceiling)));
    boolean asJobQos = (own.isEmpty() || askedFor) && (!others.isEmpty() || partitionQos.isEmpty());
    if (asJobQos) {
      Map<String, List<String>> only = within(others, List.copyOf(qos.keySet()));
      // The only QOS is every job's, also where the trace has no column for it.
      if (qos.size() > 1) {
        only.put("qos", List.of(name));
      }
      add(ceiling.per(), only, ceiling, most);
    }
    if (ceiling.isPerJob()) {
      return;
    }
    if (asJobQos && !own.isEmpty()) {
      omissions.add("A QOS that serves both partitions and jobs counts the two apart", name);
    }
    if ((!own.isEmpty() && obeying.size() < qos.size())
        || (askedFor && own.size() + others.size() < partitionQos.size())) {
      omissions.add(SPLIT, "QOS " + name);
    }
  }

  /** The Grp limits of each account, which hold for all the accounts below it together. */
  private void addAccounts() {
    Map<String, List<String>> below = new HashMap<>();
    for (String account : associations.accounts().keySet()) {
      associations
          .lineage(account)
          .forEach(above -> below.computeIfAbsent(above, key -> new ArrayList<>()).add(account));
    }
    Map<Map.Entry<Ceiling, Long>, List<String>> leaves = new LinkedHashMap<>();
    associations
        .accounts()
        .forEach(
            (account, row) -> {
              List<String> family = below.getOrDefault(account, List.of());
              Ceiling.of(row, omissions)
                  .forEach(
                      (ceiling, most) -> {
                        if (ceiling.isGroup() && family.size() == 1) {
                          leaves
                              .computeIfAbsent(Map.entry(ceiling, most), key -> new ArrayList<>())
                              .add(account);
                        } else if (ceiling.isGroup()) {
                          addAssociation(
                              List.of(),
                              account.equals("root") ? Map.of() : Map.of("account", family),
                              name -> true,
                              ceiling,
                              most);
                        }
                      });
            });
    leaves.forEach(
        (limit, accounts) ->
            addAssociation(
                List.of("account"),
                Map.of("account", accounts),
                name -> true,
                limit.getKey(),
                limit.getValue()));
  }

  /** A ceiling of one height, for users whose rows hold in one partition, or in all but some. */
  private record Alike(Ceiling ceiling, long most, String partition, Set<String> except) {}

  /** The limits of each user: the row's own, and the Max limits of the nearest account above. */
  private void addMembers() {
    Map<List<String>, Set<String>> special = new HashMap<>();
    Map<String, Set<String>> usersOf = new HashMap<>();
    for (Associations.Member member : associations.members()) {
      usersOf.computeIfAbsent(member.account(), key -> new HashSet<>()).add(member.user());
      Set<String> partitions =
          special.computeIfAbsent(List.of(member.account(), member.user()), key -> new HashSet<>());
      if (!member.partition().isEmpty()) {
        partitions.add(member.partition());
      }
    }
    Map<String, Map<Ceiling, Long>> ofAccount = new HashMap<>();
    Map<Alike, Map<String, List<String>>> alike = new LinkedHashMap<>();
    for (Associations.Member member : associations.members()) {
      Map<Ceiling, Long> ceilings = Ceiling.of(member.row(), omissions);
      ofAccount.computeIfAbsent(member.account(), this::inherited).forEach(ceilings::putIfAbsent);
      Set<String> except =
          member.partition().isEmpty()
              ? special.getOrDefault(List.of(member.account(), member.user()), Set.of())
              : Set.of();
      ceilings.forEach(
          (ceiling, most) ->
              alike
                  .computeIfAbsent(
                      new Alike(ceiling, most, member.partition(), except),
                      key -> new LinkedHashMap<>())
                  .computeIfAbsent(member.account(), key -> new ArrayList<>())
                  .add(member.user()));
    }
    alike.forEach(
        (limit, users) -> {
          List<String> per = limit.ceiling.isPerJob() ? List.of("job") : List.of("user", "account");
          Predicate<String> holdsIn =
              name ->
                  limit.partition.isEmpty()
                      ? !limit.except.contains(name)
                      : limit.partition.equals(name);
          fewLists(users, usersOf)
              .forEach(only -> addAssociation(per, only, holdsIn, limit.ceiling, limit.most));
        });
  }

  private Map<Ceiling, Long> inherited(String account) {
    Map<Ceiling, Long> ceilings = new LinkedHashMap<>();
    for (String above : associations.lineage(account)) {
      Ceiling.of(associations.row(above), omissions).forEach(ceilings::putIfAbsent);
    }
    ceilings.keySet().removeIf(Ceiling::isGroup);
    return ceilings;
  }

  /** A few pairs of lists, of accounts and of users, that cover exactly the chosen associations. */
  private static List<Map<String, List<String>>> fewLists(
      Map<String, List<String>> chosen, Map<String, Set<String>> usersOf) {
    List<String> whole = new ArrayList<>();
    Map<String, List<String>> partly = new LinkedHashMap<>();
    chosen.forEach(
        (account, users) -> {
          if (users.size() == usersOf.getOrDefault(account, Set.of()).size()) {
            whole.add(account);
          } else {
            partly.put(account, users);
          }
        });
    List<Map<String, List<String>>> lists = new ArrayList<>();
    if (!whole.isEmpty()) {
      lists.add(whole.size() == usersOf.size() ? Map.of() : Map.of("account", whole));
    }
    Set<String> users = new LinkedHashSet<>();
    partly.values().forEach(users::addAll);
    List<String> together = new ArrayList<>();
    Set<String> theirUsers = new LinkedHashSet<>();
    partly.forEach(
        (account, own) -> {
          if (usersOf.getOrDefault(account, Set.of()).stream().filter(users::contains).count()
              == own.size()) {
            together.add(account);
            theirUsers.addAll(own);
          } else {
            lists.add(Map.of("account", List.of(account), "user", own));
          }
        });
    if (!together.isEmpty()) {
      lists.add(Map.of("account", together, "user", List.copyOf(theirUsers)));
    }
    return lists;
  }

  /** Adds an association's limit for the jobs for which no QOS sets the same. */
  private void addAssociation(
      List<String> per,
      Map<String, List<String>> whose,
      Predicate<String> holdsIn,
      Ceiling ceiling,
      long most) {
    List<String> open = partitions(name -> !ceilingsOf(name).containsKey(ceiling));
    List<String> partitions = open.stream().filter(holdsIn).toList();
    List<String> obeying =
        qos.keySet().stream().filter(name -> !ceilingsOf(name).containsKey(ceiling)).toList();
    if ((partitions.isEmpty() && !partitionQos.isEmpty())
        || (obeying.isEmpty() && !qos.isEmpty())) {
      return;
    } else if (!ceiling.isPerJob()
        && (open.size() < partitionQos.size() || obeying.size() < qos.size())) {
      omissions.add(SPLIT, ceiling.column() + " of associations");
    }
    Map<String, List<String>> only = within(partitions, obeying);
    only.putAll(whose);
    add(per, only, ceiling, most);
  }

  /** A list of all is left out, so that it also admits the jobs that name none. */
  private Map<String, List<String>> within(List<String> partitions, List<String> qosNames) {
    Map<String, List<String>> only = new HashMap<>();
    if (partitions.size() < partitionQos.size()) {
      only.put("partition", partitions);
    }
    if (qosNames.size() < qos.size()) {
      only.put("qos", qosNames);
    }
    return only;
  }

  private void add(List<String> per, Map<String, List<String>> only, Ceiling ceiling, long most) {
    limits
        .computeIfAbsent(new Scope(per, only), key -> new LinkedHashMap<>())
        .merge(ceiling.amount(), most, Math::min);
  }

  private static Object entry(Scope scope, Map<String, Long> amounts) {
    Map<String, Object> limit = new LinkedHashMap<>();
    putNames(limit, "per", scope.per);
    for (String field : List.of("user", "account", "partition", "qos")) {
      putNames(limit, field, scope.only.getOrDefault(field, List.of()));
    }
    amounts.forEach(
        (amount, most) ->
            limit.put(amount, amount.equals("memory") ? NodeGroup.memory(most) : most));
    return limit;
  }

  private static void putNames(Map<String, Object> limit, String key, List<String> names) {
    if (!names.isEmpty()) {
      limit.put(key, names.size() == 1 ? names.get(0) : names);
    }
  }
}
