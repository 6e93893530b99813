package org.gantrysim.policies.internal.papers.platforms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rounds the general assignment problem (10), after Lenstra, Shmoys and Tardos. Fractions are moved
 * round each cycle of the graph of jobs and groups, in the direction that adds to no group's load,
 * until an edge is empty. In the forest that remains, every job that is still split has a group of
 * its own below it. So no group's whole jobs exceed its fractional load, and each group gets at
 * most one split job. It takes O(edges x groups).
 */
final class ForestRounding {
  private static final int NONE = -1;

  /**
   * The part of a job that lies in a group.
   *
   * @param width the job's width if it goes to this group
   * @param load what the whole job would add to the group: its length, or if narrow its area
   */
  record Edge(int job, int group, int width, double load, double fraction) {}

  /** Where a job goes, and whether it is one of the split jobs, which do not count as load. */
  record Choice(Edge edge, boolean split) {}

  private final List<Edge> edges;
  private final int jobs;
  private final double[] fractions;

  /** For each node (the jobs, then the groups), the edge to its parent. */
  private final int[] up;

  private ForestRounding(List<Edge> edges, int jobs, int groups) {
    this.edges = edges;
    this.jobs = jobs;
    this.fractions = edges.stream().mapToDouble(Edge::fraction).toArray();
    this.up = new int[jobs + groups];
    Arrays.fill(up, NONE);
  }

  /** A choice for each job. Every job needs an edge, and at most one to each group. */
  static List<Choice> round(List<Edge> edges, int jobs, int groups) {
    ForestRounding forest = new ForestRounding(edges, jobs, groups);
    for (int edge = 0; edge < edges.size(); edge++) {
      forest.insert(edge);
    }
    return forest.match();
  }

  private void insert(int edge) {
    int job = edges.get(edge).job();
    makeRoot(job);
    List<Integer> cycle = new ArrayList<>(List.of(edge));
    int node = jobs + edges.get(edge).group();
    for (; up[node] != NONE; node = across(up[node], node)) {
      cycle.add(up[node]);
    }
    if (node == job) {
      cancel(cycle);
    }
    if (node != job || fractions[edge] > 0) {
      up[job] = edge;
    }
  }

  /**
   * The cycle alternates: edges 2i and 2i + 1 share a group, and the next two a job. Changes that
   * keep every job whole and every group's load then leave only the last group to gain or lose.
   */
  private void cancel(List<Integer> cycle) {
    int last = cycle.size() - 1;
    double[] change = new double[cycle.size()];
    change[0] = 1;
    for (int i = 1; i < last; i += 2) {
      change[i] = -change[i - 1] * load(cycle.get(i - 1)) / load(cycle.get(i));
      change[i + 1] = -change[i];
    }
    change[last] = -1;
    double gain = change[last - 1] * load(cycle.get(last - 1)) - load(cycle.get(last));
    double direction = gain > 0 ? -1 : 1;
    double step = Double.POSITIVE_INFINITY;
    int emptied = NONE;
    for (int i = 0; i <= last; i++) {
      if (direction * change[i] < 0 && fractions[cycle.get(i)] / Math.abs(change[i]) < step) {
        step = fractions[cycle.get(i)] / Math.abs(change[i]);
        emptied = cycle.get(i);
      }
    }
    for (int i = 0; i <= last; i++) {
      int edge = cycle.get(i);
      fractions[edge] = Math.max(0, fractions[edge] + direction * change[i] * step);
      if (edge == emptied || fractions[edge] == 0) {
        remove(edge);
      }
    }
  }

  private void remove(int edge) {
    fractions[edge] = 0;
    int job = edges.get(edge).job();
    int group = jobs + edges.get(edge).group();
    up[job] = up[job] == edge ? NONE : up[job];
    up[group] = up[group] == edge ? NONE : up[group];
  }

  private void makeRoot(int root) {
    int node = root;
    int below = NONE;
    while (up[node] != NONE) {
      int edge = up[node];
      up[node] = below;
      below = edge;
      node = across(edge, node);
    }
    up[node] = below;
  }

  /** A job with one edge is whole. Any other takes the child group that holds most of it. */
  private List<Choice> match() {
    int[] chosen = Arrays.copyOf(up, jobs);
    int[] degree = Arrays.stream(chosen).map(edge -> edge == NONE ? 0 : 1).toArray();
    for (int group = jobs; group < up.length; group++) {
      int edge = up[group];
      if (edge != NONE) {
        int job = edges.get(edge).job();
        degree[job]++;
        if (chosen[job] == up[job] || fractions[edge] > fractions[chosen[job]]) {
          chosen[job] = edge;
        }
      }
    }
    List<Choice> choices = new ArrayList<>(jobs);
    for (int job = 0; job < jobs; job++) {
      choices.add(new Choice(edges.get(chosen[job]), degree[job] > 1));
    }
    return choices;
  }

  private int across(int edge, int node) {
    return node < jobs ? jobs + edges.get(edge).group() : edges.get(edge).job();
  }

  private double load(int edge) {
    return edges.get(edge).load();
  }
}
