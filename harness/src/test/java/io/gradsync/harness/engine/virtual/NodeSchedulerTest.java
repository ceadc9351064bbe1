package io.gradsync.harness.engine.virtual;

import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.topology.network.Generators;
import io.gradsync.topology.network.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NodeSchedulerTest {
  private static final long END = 200;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void everyNodeReachesTheEndAndNoneActsBeforeANeighbourThatIsDueEarlier(long seed) {
    var random = new SplittableRandom(seed);
    Graph graph = Generators.randomGeometricOfDegree(60, 5, seed).graph();
    int[] first = IntStream.rangeClosed(0, graph.nodeCount()).map(graph::firstPort).toArray();
    var turns =
        new NodeScheduler(
            first,
            IntStream.range(0, graph.portCount()).map(graph::peerAt).toArray(),
            0,
            seed * seed);
    turns.deal(node -> random.nextLong(5));

    List<Integer> finished = new ArrayList<>();
    while (turns.anyFree()) {
      int node = turns.takeFree();
      long time = turns.turn(node);
      assertThat(IntStream.range(first[node], first[node + 1]))
          .allMatch(port -> turns.turn(graph.peerAt(port)) >= time);
      if (time == END) {
        finished.add(node);
      } else {
        turns.postpone(node, Math.min(END, time + random.nextLong(1, 6)));
      }
    }
    assertThat(finished).hasSize(graph.nodeCount()).doesNotHaveDuplicates();
  }

  @Test
  void allNodesFinishALapBeforeAnyBeginsTheNext() {
    var turns = new NodeScheduler(new int[] {0, 0, 0}, new int[0], 0, 3);
    turns.deal(node -> 0);

    List<Integer> order = new ArrayList<>();
    while (order.size() < 8) {
      int node = turns.takeFree();
      order.add(node);
      turns.postpone(node, turns.turn(node) + 1);
    }
    assertThat(order).containsExactly(0, 0, 0, 1, 1, 1, 0, 0);
  }

  @Test
  void aNodeWaitsForThePromiseOfAnotherShard() {
    var turns = new NodeScheduler(new int[] {0, 1}, new int[] {1}, 1, END);
    turns.deal(node -> 10);
    turns.postponeGhost(1, 0, 9);
    assertThat(turns.anyFree()).isFalse();

    turns.postponeGhost(1, 0, 10);
    assertThat(turns.takeFree()).isZero();
  }
}
