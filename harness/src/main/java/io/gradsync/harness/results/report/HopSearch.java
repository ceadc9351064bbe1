package io.gradsync.harness.results.report;

import io.gradsync.topology.network.Graph;
import java.util.Arrays;

/**
 * Finds the greatest skew within each number of hops over stable links, in time linear in the
 * network: among all pairs as far out as that allows, and beyond among those that include the
 * leading or the last clock.
 */
final class HopSearch {
  static final int ALL = Integer.MAX_VALUE;

  private static final long LEAST_STEPS = 1 << 20;

  private final Graph graph;
  private final long mostSteps;

  /** By hops: the greatest skew that was first found so far out, in any moment. */
  private final double[] worst;

  private final double[] heard;
  private final double[] carried;
  private final int[] reachedAt;
  private int[] frontier;
  private int[] next;
  private int farthest;
  private int exactUpTo = ALL;
  private long steps;

  HopSearch(Graph graph) {
    this.graph = graph;
    mostSteps = Math.max(LEAST_STEPS, 2L * graph.portCount());
    worst = new double[graph.nodeCount() + 1];
    heard = new double[graph.nodeCount()];
    carried = new double[heard.length];
    reachedAt = new int[heard.length];
    frontier = new int[heard.length];
    next = new int[heard.length];
  }

  /** Adds a moment, and returns how many steps that took. */
  long search(ClockSnapshot moment) {
    steps = 0;
    if (!spreadMaxima(moment) && moment.widest.ahead() >= 0) {
      walkFrom(moment.widest.ahead(), moment);
      walkFrom(moment.widest.behind(), moment);
    }
    return steps;
  }

  /** Up to how many hops all pairs were covered in every moment, or {@link #ALL}. */
  int exactUpTo() {
    return exactUpTo;
  }

  /** At index h, the greatest skew found within h hops. It has an entry for one hop at least. */
  double[] profile() {
    double[] profile = Arrays.copyOf(worst, Math.max(1, farthest) + 1);
    for (int hops = 1; hops < profile.length; hops++) {
      profile[hops] = Math.max(profile[hops], profile[hops - 1]);
    }
    return profile;
  }

  /** After h rounds each node has heard the greatest clock within h hops. False if cut short. */
  private boolean spreadMaxima(ClockSnapshot moment) {
    int size = heard.length;
    System.arraycopy(moment.offsets, 0, heard, 0, size);
    Arrays.fill(reachedAt, 0);
    Arrays.setAll(frontier, node -> node);
    for (int hops = 1; size > 0; hops++) {
      if (steps > mostSteps) {
        exactUpTo = Math.min(exactUpTo, hops - 1);
        return false;
      }
      size = spreadOnce(moment, hops, size);
    }
    return true;
  }

  private int spreadOnce(ClockSnapshot moment, int hops, int size) {
    for (int index = 0; index < size; index++) {
      carried[index] = heard[frontier[index]];
    }
    int reached = 0;
    for (int index = 0; index < size; index++) {
      int node = frontier[index];
      steps += 1 + graph.degree(node);
      for (int port = graph.firstPort(node); port < graph.endPort(node); port++) {
        int peer = graph.peerAt(port);
        if (carried[index] > heard[peer] && !moment.unstable.get(graph.linkAt(port))) {
          heard[peer] = carried[index];
          note(hops, carried[index] - moment.offsets[peer]);
          if (reachedAt[peer] != hops) {
            reachedAt[peer] = hops;
            next[reached++] = peer;
          }
        }
      }
    }
    int[] spent = frontier;
    frontier = next;
    next = spent;
    return reached;
  }

  private void walkFrom(int start, ClockSnapshot moment) {
    Arrays.fill(reachedAt, -1);
    reachedAt[start] = 0;
    frontier[0] = start;
    for (int index = 0, size = 1; index < size; index++) {
      int node = frontier[index];
      steps += 1 + graph.degree(node);
      for (int port = graph.firstPort(node); port < graph.endPort(node); port++) {
        int peer = graph.peerAt(port);
        if (reachedAt[peer] < 0
            && !Double.isNaN(moment.offsets[peer])
            && !moment.unstable.get(graph.linkAt(port))) {
          reachedAt[peer] = reachedAt[node] + 1;
          note(reachedAt[peer], Math.abs(moment.offsets[start] - moment.offsets[peer]));
          frontier[size++] = peer;
        }
      }
    }
  }

  private void note(int hops, double skew) {
    if (skew > worst[hops]) {
      worst[hops] = skew;
      farthest = Math.max(farthest, hops);
    }
  }
}
