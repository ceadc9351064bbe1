package io.gradsync.harness.engine.cluster.starter;

import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.observation.Epoch;
import io.gradsync.harness.engine.observation.NodeStates;
import io.gradsync.harness.engine.observation.Observer;
import io.gradsync.topology.input.Pretty;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.script.World;
import java.util.List;

/** Shows an observer each epoch once, however often the run starts again from time 0. */
final class ReplayFilter implements Observer {
  private final Graph graph;
  private final Observer observer;
  private Epoch last = new Epoch(0, 0, List.of(), List.of());

  ReplayFilter(Graph graph, Observer observer) {
    this.graph = graph;
    this.observer = observer;
  }

  @Override
  public synchronized void observe(Epoch epoch) {
    if (epoch.horizon() > last.horizon()) {
      last = epoch;
      observer.observe(epoch);
    } else if (epoch.horizon() == last.horizon() && history(epoch) != history(last)) {
      throw new RunAbortedException(
          ("the replay after a worker's loss had other clocks at " + Pretty.instant(last.horizon()))
              + "; the algorithm must depend on nothing but its node's context");
    }
  }

  @Override
  public void rescript(World grown) {
    observer.rescript(grown);
  }

  private long history(Epoch epoch) {
    var sum =
        new NodeStates.Reader() {
          long total;

          @Override
          public void node(int node, double lag, double skewEstimate, long history, int trigger) {
            total += history;
          }

          @Override
          public void port(int port, double offset) {}
        };
    epoch.groups().forEach(group -> group.states().read(graph, sum));
    return sum.total;
  }
}
