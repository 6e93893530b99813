package org.gantrysim.scenarios.internal.slurmconf;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.gantrysim.engine.InputException;

/** Turns the listings of events and of reservations into a site's outages. */
final class SlurmOutages {
  private static final String NEVER = "9999";

  /**
   * A time in which some nodes are out. Times are as sacctmgr prints them, so they sort as text.
   */
  private record Spell(String from, String to, String reason) {}

  private record Booking(Spell spell, String name, Set<String> hosts) {}

  private final ConfNodes nodes;
  private final Omissions omissions;
  private final Consumer<String> warnings;
  private final Map<Spell, Set<String>> events = new LinkedHashMap<>();
  private final List<Booking> bookings = new ArrayList<>();

  SlurmOutages(ConfNodes nodes, Omissions omissions, Consumer<String> warnings) {
    this.nodes = nodes;
    this.omissions = omissions;
    this.warnings = warnings;
  }

  /** A row without a node tells of the whole cluster's size, and is no outage. */
  void addEvents(List<ConfEntry> rows) {
    Map<String, String> strangers = new LinkedHashMap<>();
    for (ConfEntry row : rows) {
      ConfValue state = row.get("State");
      if (state.text().matches("(?i)(IDLE[+~%])?(CLOUD\\+)?(POWER\\w*)?") && state.isGiven()) {
        omissions.add(UnmodelledSettings.POWER, "events of state " + state.text());
      } else if (row.get("NodeName").isGiven()) {
        Spell spell = spell(row, row.get("Reason", "State").text());
        Set<String> hosts = known(row.get("NodeName"), strangers);
        if (!spell.from.equals(spell.to) && !hosts.isEmpty()) {
          events.computeIfAbsent(spell, key -> new TreeSet<>(HostList.NATURAL)).addAll(hosts);
        }
      }
    }
    warnOf(strangers);
  }

  void addReservations(List<ConfEntry> rows) {
    Map<String, String> strangers = new LinkedHashMap<>();
    Map<String, String> guessed = new LinkedHashMap<>();

    for (ConfEntry row : rows) {
      String name = row.get("Name").text();
      Spell spell = spell(row, "");
      if (name.isEmpty()) {
        throw row.get("Name").refusal("is empty");
      } else if (spell.from.equals(spell.to)) {
        continue;
      }
      long cpus =
          row.get("TRES").pairs().stream()
              .filter(pair -> pair.key().equals("cpu"))
              .mapToLong(pair -> pair.scaled(' '))
              .findFirst()
              .orElse(0);
      ConfValue named = row.get("NodeName");
      Set<String> hosts = named.isGiven() ? known(named, strangers) : covering(cpus, spell, named);
      if (hosts.isEmpty()) {
        omissions.add("Reservations without nodes or CPUs of this site hold nothing", name);
        continue;
      } else if (cpus > 0
          && cpus < hosts.stream().mapToLong(host -> nodes.get(host).cpus()).sum()) {
        omissions.add("Reservations of some cores take their nodes whole", name);
      }
      if (!named.isGiven() && hosts.size() < nodes.all().size()) {
        guessed.putIfAbsent(name, named.place());
      }
      bookings.add(new Booking(spell, name, hosts));
    }
    warnOf(strangers);
    warn(
        guessed,
        "the listing names no nodes, so the first ones stand in for the reservations ",
        "; list them with format=Name,TRES,Start,End,Nodenames");
  }

  /** The first nodes that have so many CPUs, with those that are reserved at the time last. */
  private Set<String> covering(long cpus, Spell spell, ConfValue place) {
    Set<String> taken = new HashSet<>();
    for (Booking other : bookings) {
      if (other.spell.from.compareTo(spell.to) < 0 && spell.from.compareTo(other.spell.to) < 0) {
        taken.addAll(other.hosts);
      }
    }
    Set<String> hosts = new TreeSet<>(HostList.NATURAL);
    long left = cpus;
    for (boolean reserved : List.of(false, true)) {
      for (Map.Entry<String, ConfNodes.Hardware> node : nodes.all().entrySet()) {
        if (left <= 0) {
          break;
        } else if (taken.contains(node.getKey()) == reserved) {
          hosts.add(node.getKey());
          left -= node.getValue().cpus();
        }
      }
    }
    nodes.count(hosts.size() + taken.size(), place);
    return hosts;
  }

  private Set<String> known(ConfValue list, Map<String, String> strangers) {
    Set<String> hosts = new TreeSet<>(HostList.NATURAL);
    for (String host : nodes.hosts(list)) {
      if (nodes.all().containsKey(host)) {
        hosts.add(host);
      } else {
        strangers.putIfAbsent(host, list.place());
      }
    }
    return hosts;
  }

  private void warnOf(Map<String, String> strangers) {
    warn(strangers, "nodes that slurm.conf does not have are passed over: ", "");
  }

  private void warn(Map<String, String> places, String before, String after) {
    places.values().stream()
        .findFirst()
        .ifPresent(
            place ->
                warnings.accept(place + ": " + before + Omissions.some(places.keySet()) + after));
  }

  private static Spell spell(ConfEntry row, String reason) {
    ConfValue end = row.get("TimeEnd");
    Spell spell =
        new Spell(
            time(row.get("TimeStart")), end.is("", "Unknown", "None") ? NEVER : time(end), reason);
    if (spell.from.compareTo(spell.to) > 0) {
      throw end.refusal("is before TimeStart");
    }
    return spell;
  }

  private static String time(ConfValue value) {
    String problem = "is not a time such as 2026-03-02T08:00:00; unset SLURM_TIME_FORMAT";
    if (!value.text().matches("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d")) {
      throw value.refusal(problem);
    }
    try {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(LocalDateTime.parse(value.text()));
    } catch (DateTimeException e) {
      throw new InputException(value.says(problem), e);
    }
  }

  List<Object> outages() {
    List<Object> outages = new ArrayList<>();
    events.forEach(
        (spell, hosts) -> {
          Map<String, Object> outage = entry(spell, hosts);
          if (!spell.reason.isEmpty()) {
            outage.put("reason", spell.reason);
          }
          outages.add(outage);
        });
    for (Booking booking : bookings) {
      Map<String, Object> outage = entry(booking.spell, booking.hosts);
      outage.put("planned", true);
      outage.put("reservation", booking.name);
      outages.add(outage);
    }
    return outages;
  }

  private static Map<String, Object> entry(Spell spell, Set<String> hosts) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("from", spell.from);
    if (!spell.to.equals(NEVER)) {
      entry.put("to", spell.to);
    }
    entry.put("hosts", HostList.compress(List.copyOf(hosts)));
    return entry;
  }
}
