package io.gradsync.harness.engine.observation;

import io.gradsync.nodes.node.NodeSample;
import io.gradsync.nodes.random.Seeds;
import io.gradsync.topology.network.Graph;

/** The states of some nodes at one instant, in a flat list. */
public record NodeStates(LongList words) implements NodeSample {
  private static final int HEAD = 4;

  /** Is shown each node in turn. */
  public interface Reader {
    void node(int node, double lag, double skewEstimate, long history, int highestTrigger);

    void port(int port, double offset);
  }

  public static NodeStates withRoomFor(int nodes, int ports) {
    return new NodeStates(new LongList(HEAD * nodes + ports));
  }

  /** Names the node whose state is taken down next. */
  public void begin(int node) {
    int at = words.extend(HEAD);
    words.array()[at] = (long) node << Integer.SIZE;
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
  public void link(double offset) {
    int at = words.extend(1);
    words.array()[at] = Double.doubleToRawLongBits(offset);
  }

  public void read(Graph graph, Reader reader) {
    long[] array = words.array();
    for (int at = 0; at < words.size(); ) {
      int node = (int) (array[at] >>> Integer.SIZE);
      double lag = Double.longBitsToDouble(array[at + 1]);
      reader.node(
          node, lag, Double.longBitsToDouble(array[at + 2]), array[at + 3], (int) array[at]);
      at += HEAD;
      for (int port = graph.firstPort(node); port < graph.endPort(node); port++) {
        reader.port(port, Double.longBitsToDouble(array[at++]));
      }
    }
  }
}
