package org.gantrysim.policies.internal.queue;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.gantrysim.engine.Workload;

/** EASY on one pool with an order, the last-two predictor and a bound on waiting, tick by tick. */
final class NaiveParts {
  private final Workload jobs;
  private final int processors;
  private final String order;
  private final String passing;
  private final boolean predicts;
  private final boolean shadowByPrediction;
  private final long patience;
  private final long[] starts;
  private final long[] predicted;
  private final List<Integer> queue = new ArrayList<>();
  private final List<Integer> running = new ArrayList<>();
  private final List<Integer> finished = new ArrayList<>();
  private long now;

  /** Without a passing order, jobs pass in that of the queue. */
  NaiveParts(
      Workload jobs, int processors, String order, String passing, String predict, long patience) {
    this.jobs = jobs;
    this.processors = processors;
    this.order = order;
    this.passing = passing;
    this.predicts = !predict.isEmpty();
    this.shadowByPrediction = predict.equals("predictions");
    this.patience = patience;
    starts = new long[jobs.size()];
    predicted = new long[jobs.size()];
  }

  long[] run() {
    for (int arrived = 0; finished.size() < jobs.size(); now++) {
      List<Integer> ending =
          running.stream().filter(job -> starts[job] + jobs.runtime(job) == now).sorted().toList();
      running.removeAll(ending);
      finished.addAll(ending);
      boolean event =
          !ending.isEmpty() || queue.stream().anyMatch(job -> now - jobs.release(job) == patience);
      for (; arrived < jobs.size() && jobs.release(arrived) == now; arrived++) {
        predicted[arrived] = predict(arrived);
        queue.add(arrived);
        event = true;
      }
      if (event) {
        decide();
      }
    }
    return starts;
  }

  private long predict(int job) {
    long[] own =
        finished.stream()
            .filter(other -> jobs.user(other).equals(jobs.user(job)))
            .mapToLong(jobs::runtime)
            .toArray();
    return !predicts || own.length < 2
        ? jobs.estimate(job)
        : Math.min((own[own.length - 1] + own[own.length - 2]) / 2, jobs.estimate(job));
  }

  private void decide() {
    queue.sort(
        Comparator.<Integer, Boolean>comparing(job -> !starves(job))
            .thenComparingDouble(job -> starves(job) ? 0 : key(order, job))
            .thenComparing(job -> job));
    while (!queue.isEmpty() && jobs.width(queue.get(0)) <= freeAt(now)) {
      start(queue.get(0));
    }
    for (Integer next = passer(); next != null; next = passer()) {
      start(next);
    }
  }

  private Integer passer() {
    if (queue.isEmpty()) {
      return null;
    }
    int head = queue.get(0);
    long shadow =
        LongStream.iterate(now, time -> time + 1)
            .filter(time -> freeAt(time) >= jobs.width(head))
            .findFirst()
            .orElseThrow();
    List<Integer> candidates = new ArrayList<>(queue);
    if (!passing.isEmpty()) {
      candidates.sort(
          Comparator.<Integer>comparingDouble(job -> key(passing, job)).thenComparing(job -> job));
    }
    return candidates.stream()
        .filter(
            job ->
                jobs.width(job) <= freeAt(now)
                    && (now + (starves(head) ? jobs.estimate(job) : predicted[job]) <= shadow
                        || jobs.width(job) <= freeAt(shadow) - jobs.width(head)))
        .findFirst()
        .orElse(null);
  }

  private int freeAt(long time) {
    return processors
        - running.stream()
            .filter(
                job ->
                    time
                        < starts[job]
                            + (shadowByPrediction && now < starts[job] + predicted[job]
                                ? predicted[job]
                                : jobs.estimate(job)))
            .mapToInt(jobs::width)
            .sum();
  }

  private boolean starves(int job) {
    return now - jobs.release(job) >= patience;
  }

  private double key(String name, int job) {
    double ratio = (now - jobs.release(job)) / (double) predicted[job];
    return switch (name) {
      case "shortest" -> predicted[job];
      case "smallest-area" -> predicted[job] * jobs.width(job);
      case "quickest" -> predicted[job] * Math.sqrt(jobs.width(job));
      case "expansion" -> -(1 + ratio);
      case "wfp3" -> -ratio * ratio * ratio * jobs.width(job);
      default -> 0;
    };
  }

  private void start(int job) {
    queue.remove((Integer) job);
    running.add(job);
    starts[job] = now;
  }
}
