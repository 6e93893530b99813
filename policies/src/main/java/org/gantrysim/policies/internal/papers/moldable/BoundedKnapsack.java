package org.gantrysim.policies.internal.papers.moldable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gantrysim.engine.internal.Orders;
import org.gantrysim.policies.internal.toolkit.knapsack.Bundle;

/**
 * The knapsack with compressible items, for many items of few types: Jansen and Land, Section 4.3.
 * The items of a type are put into containers of 1, 2, 4, ... items, and Algorithm 2 chooses among
 * the containers. The result is as good, and fits as well, as that of {@link CompressibleKnapsack}.
 *
 * <p>One step is added to the paper, whose rounding leaves up to millions of types. The linear
 * relaxation settles most items exactly, and only the rest go into containers.
 */
final class BoundedKnapsack {
  private record Key(int size, double profit, boolean compressible) {}

  /** Equal items, of which the first {@code taken} are chosen and the next {@code open} may be. */
  private static final class Type {
    final List<KnapsackItem> items;
    final int size;
    final double profit;
    int taken;
    int open;

    Type(List<KnapsackItem> items) {
      this.items = items;
      size = items.get(0).size();
      profit = items.get(0).profit();
    }

    double density() {
      return profit / size;
    }
  }

  /** Keeps floating-point error from settling an item that an optimum needs open. */
  private static final double MARGIN = 1e-12;

  private BoundedKnapsack() {}

  /** Chooses among items of positive profit. */
  static List<KnapsackItem> solve(List<KnapsackItem> items, int capacity, double factor) {
    List<KnapsackItem> fitting = items.stream().filter(item -> item.size() <= capacity).toList();
    if (PlainKnapsack.totalSize(fitting) <= capacity) {
      return fitting;
    }
    List<Type> types = typesByDensity(fitting);
    settleByRelaxation(types, capacity);
    long settled = types.stream().mapToLong(type -> (long) type.taken * type.size).sum();
    int room = (int) (capacity - settled);
    for (KnapsackItem container :
        CompressibleKnapsack.solve(containers(types, room), room, factor)) {
      Type type = types.get(container.id());
      type.taken += container.size() / type.size;
    }
    List<KnapsackItem> chosen = new ArrayList<>();
    types.forEach(type -> chosen.addAll(type.items.subList(0, type.taken)));
    return chosen;
  }

  private static List<Type> typesByDensity(List<KnapsackItem> items) {
    Map<Key, List<KnapsackItem>> groups = new LinkedHashMap<>();
    for (KnapsackItem item : items) {
      Key key = new Key(item.size(), item.profit(), item.compressible());
      groups.computeIfAbsent(key, unused -> new ArrayList<>(2)).add(item);
    }
    List<Type> types = groups.values().stream().map(Type::new).toList();
    int[] order =
        Orders.descending(Orders.identity(types.size()), i -> Orders.key(types.get(i).density()));
    return Arrays.stream(order).mapToObj(types::get).toList();
  }

  /**
   * The relaxation takes the densest items, up to a critical type. With that type's density as the
   * price of space, each item on which a solution differs costs it |profit - price x size|, and an
   * optimum cannot lose more in all than the greedy solution does. Among items of one size it
   * differs first where that is cheapest, so their costs add up outwards from the critical type.
   */
  private static void settleByRelaxation(List<Type> types, int capacity) {
    int critical = 0;
    long room = capacity;
    for (; (long) types.get(critical).items.size() * types.get(critical).size <= room; critical++) {
      room -= (long) types.get(critical).items.size() * types.get(critical).size;
    }
    double price = types.get(critical).density();
    double gap = price * room + MARGIN * price * capacity;
    for (Type type : types.subList(critical, types.size())) {
      long count = Math.min(type.items.size(), room / type.size);
      room -= count * type.size;
      gap -= count * type.profit;
    }
    Map<Integer, Double> spent = new HashMap<>();
    for (int i = critical - 1; i >= 0; i--) {
      Type type = types.get(i);
      type.open = affordable(type, price, gap, spent);
      type.taken = type.items.size() - type.open;
    }
    spent.clear();
    for (Type type : types.subList(critical, types.size())) {
      type.open = affordable(type, price, gap, spent);
    }
  }

  private static int affordable(Type type, double price, double gap, Map<Integer, Double> spent) {
    double cost = Math.abs(type.profit - price * type.size);
    int count = type.items.size();
    double excess = spent.merge(type.size, cost * count, Double::sum) - gap;
    return excess <= 0 ? count : (int) Math.max(0, count - excess / cost);
  }

  /** Any number of a type's open items is the content of some of its containers. */
  private static List<KnapsackItem> containers(List<Type> types, int room) {
    List<KnapsackItem> containers = new ArrayList<>();
    for (int id = 0; id < types.size(); id++) {
      Type type = types.get(id);
      boolean compressible = type.items.get(0).compressible();
      for (Bundle bundle : Bundle.split(id, type.size, type.profit, type.open, room)) {
        containers.add(new KnapsackItem(id, (int) bundle.size(), bundle.profit(), compressible));
      }
    }
    return containers;
  }
}
