package org.gantrysim.policies.internal.queue;

import java.util.ArrayList;
import java.util.List;
import org.gantrysim.engine.Simulation;
import org.jspecify.annotations.Nullable;

/** A queue whose order changes with time. It is sorted when an instant first asks for it. */
final class ShiftingJobs implements Lookup {
  private static final long UNSORTED = -1;

  private final Simulation simulation;
  private final Ranking ranking;
  private final Parts.Sorting sorting;
  private final List<Request> requests = new ArrayList<>();
  private long sortedAt = UNSORTED;

  ShiftingJobs(Simulation simulation, Ranking ranking, Parts.Sorting sorting) {
    this.simulation = simulation;
    this.ranking = ranking;
    this.sorting = sorting;
  }

  @Override
  public void add(Request request) {
    requests.add(request);
    sortedAt = UNSORTED;
  }

  @Override
  public void remove(Request request) {
    requests.remove(request);
  }

  @Override
  public @Nullable Request first() {
    return requests.isEmpty() ? null : sorted().get(0);
  }

  @Override
  public @Nullable Request firstFitting(int anyWidth, int shortWidth, long shortTime) {
    for (Request request : sorted()) {
      if (request.fits(anyWidth, shortWidth, shortTime)) {
        return request;
      }
    }
    return null;
  }

  private List<Request> sorted() {
    if (sortedAt != simulation.now()) {
      sortedAt = simulation.now();
      ranking.sort(requests, request -> request, sorting);
    }
    return requests;
  }
}
