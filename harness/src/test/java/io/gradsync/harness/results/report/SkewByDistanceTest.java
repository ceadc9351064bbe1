package io.gradsync.harness.results.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.harness.monitor.scene.SkewPeak;
import io.gradsync.topology.network.Generators;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.paths.ShortestPaths;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SkewByDistanceTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void theSearchAgreesWithALookAtEveryPair(long seed) {
    Graph graph = Generators.randomGeometricOfDegree(80, 6, seed).graph();
    var random = new Random(seed);
    var moment = new ClockSnapshot(graph);
    Arrays.setAll(moment.offsets, node -> node % 17 == 0 ? Double.NaN : node + random.nextInt(30));
    random.ints(20, 0, graph.linkCount()).forEach(moment.unstable::set);
    var search = new HopSearch(graph);
    search.search(moment);
    double[] profile = search.profile();

    double[] expected = everyPair(graph, moment);
    assertThat(search.exactUpTo()).isEqualTo(HopSearch.ALL);
    assertThat(profile)
        .hasSizeGreaterThan(3)
        .containsExactly(Arrays.copyOf(expected, profile.length));
    assertThat(profile[profile.length - 1]).isEqualTo(expected[expected.length - 1]);
  }

  @Test
  void aLongSlopeTakesLinearWorkAndStillReachesItsFarEnd() {
    int nodes = 100_000;
    Graph graph = Generators.line(nodes).graph();
    var moment = new ClockSnapshot(graph);
    Arrays.setAll(moment.offsets, node -> node);
    moment.widest = new SkewPeak(nodes - 1, 0, nodes - 1, 0);
    var search = new HopSearch(graph);

    assertThat(search.search(moment)).isLessThan(25L * nodes);
    assertThat(search.exactUpTo()).isBetween(1, 10);
    assertThat(search.profile()).containsExactly(moment.offsets);
  }

  @Test
  void theCurveGoesFromTheStableSkewToTheGlobalSkewUnderTheBound() {
    Reported run = Reported.of(Reported.SHORTCUT, "duration=3s");
    SkewByDistance.Curve curve = run.content().gradient();

    assertThat(curve.hops()).startsWith(1).endsWith(11);
    assertThat(curve.skew())
        .isSorted()
        .startsWith(run.findings().stable().skew())
        .endsWith(run.findings().global().skew());
    assertThat(curve.bound()).isSorted().startsWith(run.plan().neighbourBound().value());
    for (int index = 0; index < curve.hops().size(); index++) {
      assertThat(curve.skew().get(index)).isLessThan(curve.bound().get(index));
    }
  }

  private static double[] everyPair(Graph graph, ClockSnapshot moment) {
    double[] worst = new double[graph.nodeCount()];
    var paths = new ShortestPaths(graph);
    for (int from = 0; from < graph.nodeCount(); from++) {
      paths.clear();
      paths.start(from, 0);
      paths.search(
          (port, hops) ->
              moment.unstable.get(graph.linkAt(port))
                      || Double.isNaN(moment.offsets[graph.peerAt(port)])
                  ? Double.POSITIVE_INFINITY
                  : hops + 1);
      for (int rank = 0; rank < paths.reachedCount(); rank++) {
        int to = paths.reached(rank);
        double skew = Math.abs(moment.offsets[from] - moment.offsets[to]);
        for (int hops = (int) paths.label(to); hops < worst.length; hops++) {
          worst[hops] = skew > worst[hops] ? skew : worst[hops];
        }
      }
    }
    return worst;
  }
}
