package io.gradsync.harness.engine.virtual;

import io.gradsync.harness.engine.Placement;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.paths.LocalityOrder;
import java.util.stream.IntStream;

/**
 * Where the links of a shard's nodes lead. Nodes are numbered within the shard, and numbers from
 * {@link #nodeCount} on are <i>ghosts</i>: each stands for the far end of one link to another
 * shard.
 */
final class Routes {
  /** Nodes are numbered patch by patch, so that most turns find their node still in the cache. */
  private static final int PATCH = 512;

  private final int[] nodes;
  private final int[] localOfNode;
  private final int[] firstSlot;

  /** For each link of each node in turn: the node or ghost at its far end, and the port there. */
  private final int[] far;

  private final int[] ghostPorts;

  Routes(Graph graph, Placement placement, int shard) {
    nodes = LocalityOrder.order(graph, placement.nodesOf(shard), PATCH);
    localOfNode = new int[graph.nodeCount()];
    firstSlot = new int[nodes.length + 1];
    for (int local = 0; local < nodes.length; local++) {
      localOfNode[nodes[local]] = local;
      firstSlot[local + 1] = firstSlot[local] + graph.degree(nodes[local]);
    }
    far = new int[2 * firstSlot[nodes.length]];
    IntStream.Builder beyond = IntStream.builder();
    int nextGhost = nodes.length;
    int at = 0;
    for (int node : nodes) {
      for (int port = graph.firstPort(node); port < graph.endPort(node); port++) {
        int peer = graph.peerAt(port);
        boolean here = placement.shardOf(peer) == shard;
        far[at++] = here ? localOfNode[peer] : nextGhost++;
        far[at++] = graph.opposite(port);
        if (!here) {
          beyond.add(graph.opposite(port));
        }
      }
    }
    ghostPorts = beyond.build().toArray();
  }

  int nodeCount() {
    return nodes.length;
  }

  int ghostCount() {
    return ghostPorts.length;
  }

  boolean isGhost(int farEnd) {
    return farEnd >= nodes.length;
  }

  /** A node's number in the whole network. */
  int node(int local) {
    return nodes[local];
  }

  int local(int node) {
    return localOfNode[node];
  }

  /** Numbers all links of all nodes in turn. A node's slots end where the next one's begin. */
  int slot(int local, int link) {
    return firstSlot[local] + link;
  }

  int farEnd(int slot) {
    return far[2 * slot];
  }

  int farPort(int slot) {
    return far[2 * slot + 1];
  }

  int portOfGhost(int ghost) {
    return ghostPorts[ghost - nodes.length];
  }
}
