package org.gantrysim.engine;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The times of the week at which a class of jobs may not start. Jobs that run go on. A job that
 * waits for its hours blocks nobody and reserves nothing.
 *
 * @param longerThan the class has the jobs whose time limit is above this
 * @param widerThan and that have more processors than this
 * @param partitions and that are in one of these, unless there are none
 * @param qos likewise
 */
public record ClosedHours(
    long longerThan, int widerThan, Set<String> partitions, Set<String> qos, List<Span> closed) {
  /** The minutes of a week, which are counted from Monday 00:00 on the site's clocks. */
  public static final int MINUTES = 7 * 24 * 60;

  /** The minutes of the week from one up to, and not with, another. */
  public record Span(int from, int to) {
    public Span {
      if (from < 0 || from >= to || to > MINUTES) {
        throw new InputException("closed hours must end after they begin, and within the week");
      }
    }
  }

  public ClosedHours {
    if (longerThan < 0 || widerThan < 0) {
      throw new InputException("a class of jobs needs bounds of at least 0");
    }
    partitions = Collections.unmodifiableSet(new TreeSet<>(partitions));
    qos = Collections.unmodifiableSet(new TreeSet<>(qos));
    closed = List.copyOf(closed);
  }

  /** The same for every QOS. */
  public ClosedHours(long longerThan, int widerThan, Set<String> partitions, List<Span> closed) {
    this(longerThan, widerThan, partitions, Set.of(), closed);
  }

  /** Whether a job with this time limit, width, partition and QOS is of the class. */
  public boolean concerns(
      long limit, int width, @Nullable String partition, @Nullable String quality) {
    return limit > longerThan
        && width > widerThan
        && has(partitions, partition)
        && has(qos, quality);
  }

  private static boolean has(Set<String> names, @Nullable String name) {
    return names.isEmpty() || (name != null && names.contains(name));
  }
}
