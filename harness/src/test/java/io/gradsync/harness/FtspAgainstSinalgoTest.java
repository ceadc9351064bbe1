package io.gradsync.harness;

import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.harness.monitor.Monitor;
import io.gradsync.harness.monitor.scene.Scene;
import io.gradsync.harness.testing.Emulations;
import io.gradsync.topology.network.Graph;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The set-up and the figures are those of Philipp Sommer's sinalgo-timesync; see docs/rivals.md.
 */
class FtspAgainstSinalgoTest {
  private static final String SET_UP =
      """
      duration = 22500s, monitor.sample-period = 22.5s
      clocks { rho = 30ppm, resolution = 1us }
      links.delay { min = 1499.5us, max = 1500.5us }
      algorithm { name = ftsp, beacon-period = 30s }
      """;

  @ParameterizedTest
  @CsvSource({"ring, 9.0, 13.2", "line, 75.8, 151.8"})
  void theErrorsAreWithinAFactorOfTwo(String shape, double neighbours, double anyTwo) {
    List<double[]> seeds =
        IntStream.rangeClosed(1, 9).mapToObj(seed -> meanErrors(shape, seed)).toList();
    double[] local = seeds.stream().mapToDouble(errors -> errors[0]).sorted().toArray();
    double[] global = seeds.stream().mapToDouble(errors -> errors[1]).sorted().toArray();
    System.out.printf(
        Locale.ROOT,
        "ftsp on a %s, in us: %.1f (%.1f to %.1f), %.1f (%.1f to %.1f)%n",
        shape,
        local[4],
        local[0],
        local[8],
        global[4],
        global[0],
        global[8]);

    assertThat(local[4]).isBetween(neighbours / 2, 2 * neighbours);
    assertThat(global[4]).isBetween(anyTwo / 2, 2 * anyTwo);
  }

  @Test
  void anotherNodeTakesOverFromARootThatCrashes() {
    var monitor =
        new Monitor(
            Emulations.plan(
                SET_UP,
                "topology.ring=8",
                "script=[{ at = 3000s, crash = 0 }, { at = 9000s, restart = 0 }]",
                "monitor.warm-up=4500s"));

    assertThat(Emulations.run(monitor, 1).nodesWithoutClock()).isZero();
    assertThat(monitor.measures().settled().quantile(0.99)).isLessThan(20_000);
  }

  /**
   * The mean over looks 500 to 999 of the greatest error, in µs: between neighbours, and any two.
   */
  private static double[] meanErrors(String shape, int seed) {
    var monitor = new Monitor(Emulations.plan(SET_UP, "topology." + shape + "=20", "seed=" + seed));
    Scene scene = monitor.scene();
    Graph graph = scene.plan().graph();
    double[] means = new double[2];
    monitor.add(
        () -> {
          if (2 * scene.horizon() > scene.plan().duration()) {
            means[0] +=
                IntStream.range(0, graph.linkCount())
                        .mapToDouble(
                            link ->
                                Math.abs(
                                    scene.clocks().offset(graph.source(link))
                                        - scene.clocks().offset(graph.target(link))))
                        .max()
                        .orElseThrow()
                    / 500e3;
            means[1] += scene.extremes().widest().skew() / 500e3;
          }
        });
    Emulations.run(monitor, 1);
    return means;
  }
}
