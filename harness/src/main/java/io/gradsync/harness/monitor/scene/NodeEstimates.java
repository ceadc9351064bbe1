package io.gradsync.harness.monitor.scene;

import io.gradsync.harness.engine.observation.Epoch;
import io.gradsync.harness.engine.observation.NodeStates;
import io.gradsync.topology.network.Graph;

/** What the nodes hold to be true at the horizon. Values that an algorithm lacks are NaN. */
public final class NodeEstimates {
  private final Graph graph;
  private final double[] lags;
  private final double[] skewEstimates;
  private final double[] estimates;
  private long digest;
  private int highestTrigger;

  NodeEstimates(Graph graph) {
    this.graph = graph;
    lags = new double[graph.nodeCount()];
    skewEstimates = new double[graph.nodeCount()];
    estimates = new double[graph.portCount()];
  }

  /** M − L. */
  public double lag(int node) {
    return lags[node];
  }

  /** G̃. */
  public double skewEstimate(int node) {
    return skewEstimates[node];
  }

  /** By how much the node at a port thinks that its peer is ahead; NaN outside N⁰. */
  public double estimate(int port) {
    return estimates[port];
  }

  /** A hash of all that every clock has done since time 0. */
  public long digest() {
    return digest;
  }

  /** The highest level at which a trigger has ever held, or 0. */
  public int highestTrigger() {
    return highestTrigger;
  }

  void load(Epoch epoch) {
    digest = 0;
    var reader =
        new NodeStates.Reader() {
          @Override
          public void node(int node, double lag, double skewEstimate, long history, int trigger) {
            lags[node] = lag;
            skewEstimates[node] = skewEstimate;
            digest += history;
            highestTrigger = Math.max(highestTrigger, trigger);
          }

          @Override
          public void port(int port, double offset) {
            estimates[port] = offset;
          }
        };
    epoch.groups().forEach(group -> group.states().read(graph, reader));
  }
}
