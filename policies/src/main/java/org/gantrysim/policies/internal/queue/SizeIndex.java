package org.gantrysim.policies.internal.queue;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Requests in a treap by width and then estimate. Each subtree knows its narrowest, its shortest
 * and its first request in queue order, so the first request that fits is found in expected
 * logarithmic time for each width that has one, however deep the queue is.
 *
 * <p>Requests that are alike share a node, since users submit them in thousands. Of those, only the
 * first can be found.
 */
final class SizeIndex {
  private final Order order;
  private @Nullable Node root;

  SizeIndex(Order order) {
    this.order = order;
  }

  void add(Request request) {
    root = insert(root, request);
  }

  void remove(Request request) {
    root = delete(root, request);
  }

  /** The first request in queue order. */
  @Nullable Request first() {
    return root == null ? null : root.first;
  }

  /** The first request that {@linkplain Request#fits fits} and precedes {@code best}, or that. */
  @Nullable Request firstFitting(
      int anyWidth, int shortWidth, long shortTime, @Nullable Request best) {
    return root == null ? best : search(root, anyWidth, shortWidth, shortTime, best);
  }

  private @Nullable Request search(
      Node top, int anyWidth, int shortWidth, long shortTime, @Nullable Request best) {
    for (Node node = top; node != null; node = node.right) {
      boolean hopeless =
          node.narrowest > anyWidth && (node.narrowest > shortWidth || node.shortest > shortTime);
      if (hopeless || (best != null && !order.precedes(node.first, best))) {
        break;
      }
      if (node.first.fits(anyWidth, shortWidth, shortTime)) {
        return node.first;
      }
      if (node.request.fits(anyWidth, shortWidth, shortTime)) {
        best = best == null ? node.request : earlier(best, node.request);
      }
      if (node.left != null) {
        best = search(node.left, anyWidth, shortWidth, shortTime, best);
      }
    }
    return best;
  }

  private Node insert(@Nullable Node node, Request request) {
    if (node == null) {
      return new Node(request);
    }
    int side = compare(request, node.request);
    if (side == 0) {
      node.addAlike(request);
    } else if (side < 0) {
      Node child = insert(node.left, request);
      if (child.priority > node.priority) {
        node.left = child.right;
        child.right = summarized(node);
        return summarized(child);
      }
      node.left = child;
    } else {
      Node child = insert(node.right, request);
      if (child.priority > node.priority) {
        node.right = child.left;
        child.left = summarized(node);
        return summarized(child);
      }
      node.right = child;
    }
    include(node, request, request.width, request.estimate);
    return node;
  }

  private @Nullable Node delete(@Nullable Node node, Request request) {
    if (node == null) {
      throw new IllegalStateException("job " + request.job + " does not wait");
    }
    if (node.request == request) {
      Request next = node.alike == null ? null : node.alike.poll();
      if (next == null) {
        return join(node.left, node.right);
      }
      node.request = next;
    } else if (node.alike != null && compare(request, node.request) == 0) {
      node.alike.remove(request);
    } else if (compare(request, node.request) < 0) {
      node.left = delete(node.left, request);
    } else {
      node.right = delete(node.right, request);
    }
    return summarized(node);
  }

  private @Nullable Node join(@Nullable Node smaller, @Nullable Node larger) {
    if (smaller == null || larger == null) {
      return smaller == null ? larger : smaller;
    }
    if (smaller.priority > larger.priority) {
      smaller.right = join(smaller.right, larger);
      return summarized(smaller);
    }
    larger.left = join(smaller, larger.left);
    return summarized(larger);
  }

  private Node summarized(Node node) {
    node.first = node.request;
    node.narrowest = node.request.width;
    node.shortest = node.request.estimate;
    if (node.left != null) {
      include(node, node.left.first, node.left.narrowest, node.left.shortest);
    }
    if (node.right != null) {
      include(node, node.right.first, node.right.narrowest, node.right.shortest);
    }
    return node;
  }

  private void include(Node node, Request first, int narrowest, long shortest) {
    node.first = earlier(node.first, first);
    node.narrowest = Math.min(node.narrowest, narrowest);
    node.shortest = Math.min(node.shortest, shortest);
  }

  private Request earlier(Request one, Request other) {
    return order.precedes(other, one) ? other : one;
  }

  /** Zero for requests that are alike, which every order then takes by arrival. */
  private static int compare(Request one, Request other) {
    if (one.width != other.width) {
      return one.width - other.width;
    }
    if (one.estimate != other.estimate) {
      return Long.compare(one.estimate, other.estimate);
    }
    if (one.priority != other.priority || one.starved != other.starved) {
      return one.starved != other.starved
          ? (one.starved ? -1 : 1)
          : Double.compare(one.priority, other.priority);
    }
    return one.ownWidth != other.ownWidth
        ? one.ownWidth - other.ownWidth
        : Long.compare(one.ownEstimate, other.ownEstimate);
  }

  /** A request, those like it in order of arrival, and what is known about the subtree. */
  private static final class Node {
    Request request;
    @Nullable ArrayDeque<Request> alike;
    final int priority;
    @Nullable Node left;
    @Nullable Node right;
    Request first;
    int narrowest;
    long shortest;

    Node(Request request) {
      this.request = request;
      this.priority = scramble(request.job);
      this.first = request;
      this.narrowest = request.width;
      this.shortest = request.estimate;
    }

    /** A request comes after all that are like it or, if it has just been molded, before all. */
    void addAlike(Request other) {
      if (alike == null) {
        alike = new ArrayDeque<>();
      }
      if (other.job > request.job) {
        alike.addLast(other);
      } else {
        alike.addFirst(request);
        request = other;
      }
    }

    private static int scramble(int job) {
      long mixed = (job + 1L) * 0x9E3779B97F4A7C15L;
      return (int) (((mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L) >>> 32);
    }
  }
}
