package org.gantrysim.scenarios.internal.calibration;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.gantrysim.engine.internal.Orders;
import org.jspecify.annotations.Nullable;

/** One field of a log's jobs, such as the user, as small numbers; 0 stands for none. */
record Names(int[] codes, List<String> names) {
  static Names of(int jobs, IntFunction<@Nullable String> field) {
    Map<String, Integer> known = new LinkedHashMap<>();
    int[] codes = new int[jobs];
    for (int job = 0; job < jobs; job++) {
      String name = field.apply(job);
      codes[job] = name == null ? 0 : known.computeIfAbsent(name, first -> known.size() + 1);
    }
    return new Names(codes, List.copyOf(known.keySet()));
  }

  @Nullable String of(int job) {
    return codes[job] == 0 ? null : names.get(codes[job] - 1);
  }

  /** One more than the highest code. */
  int size() {
    return names.size() + 1;
  }

  Names select(int[] jobs) {
    return new Names(Orders.select(codes, jobs), names);
  }

  /** The names with the most jobs; none if all jobs have the same. */
  List<String> commonest(int most) {
    long[] jobs = new long[size()];
    Arrays.stream(codes).forEach(code -> jobs[code]++);
    return Arrays.stream(Orders.descending(Orders.identity(size()), code -> jobs[code]))
        .filter(code -> code > 0 && jobs[code] > 0 && jobs[code] < codes.length)
        .limit(most)
        .mapToObj(code -> names.get(code - 1))
        .toList();
  }
}
