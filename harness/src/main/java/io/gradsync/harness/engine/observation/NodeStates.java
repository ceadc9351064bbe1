package io.gradsync.harness.engine.observation;

import io.gradsync.nodes.node.NodeSample;
import io.gradsync.nodes.random.Seeds;
import io.gradsync.topology.network.Graph;

/**
 * The states of some nodes at one instant, in a flat list. After a node's head come its estimates,
 * in runs of consecutive links, so that links without one take no room.
 */
public final class NodeStates implements NodeSample {
  private static final int HEAD = 4;

  /** Is shown each node in turn, and after it those of its ports that have an estimate. */
  public interface Reader {
    void node(int node, double lag, double skewEstimate, long history, int highestTrigger);

    void port(int port, double offset);
  }

  private final LongList words;

  /** Where the open run's word is. It holds the complement of its first link, and its length. */
  private int run;

  private int nextLinkOfRun;

  public NodeStates(LongList words) {
    this.words = words;
  }

  public static NodeStates withRoomFor(int nodes, int ports) {
    return new NodeStates(new LongList((HEAD + 1) * nodes + ports));
  }

  /** An empty list for the same nodes at a later instant. */
  public NodeStates withRoomForAsMany() {
    return new NodeStates(words.successor());
  }

  public LongList words() {
    return words;
  }

  /** Names the node whose state is taken down next. */
  public void begin(int node) {
    int at = words.extend(HEAD);
    words.array()[at] = (long) node << Integer.SIZE;
    nextLinkOfRun = -1;
  }

  @Override
  public void node(double lag, double skewEstimate, long history, int highestTrigger) {
    int at = words.size() - HEAD;
    long[] array = words.array();
    array[at + 1] = Double.doubleToRawLongBits(lag);
    array[at + 2] = Double.doubleToRawLongBits(skewEstimate);
    array[at + 3] = Seeds.mix(history + Seeds.mix(array[at]));
    array[at] |= highestTrigger;
  }

  @Override
  public void link(int link, double offset) {
    if (link != nextLinkOfRun) {
      run = words.extend(1);
      words.array()[run] = (long) ~link << Integer.SIZE;
    }
    nextLinkOfRun = link + 1;
    int at = words.extend(1);
    words.array()[at] = Double.doubleToRawLongBits(offset);
    words.array()[run]++;
  }

  public void read(Graph graph, Reader reader) {
    long[] array = words.array();
    for (int at = 0; at < words.size(); ) {
      int node = (int) (array[at] >>> Integer.SIZE);
      double lag = Double.longBitsToDouble(array[at + 1]);
      reader.node(
          node, lag, Double.longBitsToDouble(array[at + 2]), array[at + 3], (int) array[at]);
      at += HEAD;
      while (at < words.size() && array[at] < 0) {
        int port = graph.firstPort(node) + ~(int) (array[at] >> Integer.SIZE);
        for (int end = port + (int) array[at++]; port < end; port++) {
          reader.port(port, Double.longBitsToDouble(array[at++]));
        }
      }
    }
  }
}
