package org.gantrysim.policies.internal.planning.batches;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdleRangesTest {
  private static final int SEARCHES = 2000;

  @ParameterizedTest
  @CsvSource({"5, 3", "100, 4", "200, 70", "9000, 900"})
  void findsTheLowestIdleRangeWhileJobsComeAndEndEarly(int processors, int widest) {
    Random random = new Random(processors);
    Slots slots = new Slots(SEARCHES);
    IdleRanges ranges = new IdleRanges(slots, processors);
    int jobs = 0;
    for (int search = 0; search < SEARCHES; search++) {
      long now = search / 20;
      long start = now + random.nextInt(10);
      long finish = start + 1 + random.nextInt(15);
      int width = 1 + random.nextInt(1 + random.nextInt(widest));
      BitSet busy = new BitSet();
      for (int job = 0; job < jobs; job++) {
        if (slots.start(job) < finish && slots.end(job) > start) {
          busy.set(slots.first(job), slots.first(job) + slots.width(job));
        }
      }

      int first = ranges.find(start, finish, width);

      assertThat(first).isEqualTo(lowestIdle(busy, width, processors));
      if (first >= 0) {
        slots.set(jobs, 0, start, finish, width, first);
        ranges.add(jobs++);
      }
      int early = jobs - 1 - random.nextInt(Math.min(jobs, 50));
      if (slots.start(early) < now && slots.end(early) > now) {
        ranges.moving(early);
        slots.set(early, 0, slots.start(early), now, slots.width(early), slots.first(early));
      }
    }
  }

  private static int lowestIdle(BitSet busy, int width, int processors) {
    int first = busy.nextClearBit(0);
    while (!busy.get(first, first + width).isEmpty()) {
      first = busy.nextClearBit(busy.nextSetBit(first));
    }
    return first + width <= processors ? first : -1;
  }
}
