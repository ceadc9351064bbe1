package io.gradsync.topology.formats.networks;

import static io.gradsync.topology.formats.Samples.links;
import static io.gradsync.topology.formats.Samples.names;
import static io.gradsync.topology.formats.Samples.read;
import static io.gradsync.topology.formats.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.topology.network.Network;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GmlTest {
  private static String twoNodes(String edge) {
    return "graph [ node [ id 0 ] node [ id 1 ]\nedge [ source 0 target 1 " + edge + " ] ]";
  }

  @Test
  void mergesParallelLinksAndCountsLoops() {
    Network network =
        read(
            "shadow.gml",
            """
            # made for a test
            Creator "someone"
            graph [
              directed 1
              edge [ id "e0" source 0 target 0 latency "1 ms" ]
              edge [ id "e1" source 0 target 1 latency "10 ms" jitter "0 ms" packet_loss 0.0 ]
              edge [ id "e2" source 1 target 0 latency "8 ms" ]
              node [ id 0 label "a [#1]" stats [ node [ id 9 ] ] ]
              node [ id 1 label "b" ]
            ]
            """);
    assertThat(links(network)).containsExactly("a [#1]-b 8000000");
    assertThat(network.mergedLinks()).isEqualTo(1);
    assertThat(network.droppedSelfLoops()).isEqualTo(1);
  }

  @Test
  void nodesGoByLabelOnlyWhereItIsUnique() {
    Network network =
        read(
            "n.gml",
            """
            graph [ node [ id 0 label "x" ] node [ id 1 label "x" ] node [ id 2 label "0" ]
              node [ id 3 ID 7 label "K&ouml;ln &amp; &#22823;&#x962a; &bad; &#9999999; $1" ] ]
            """);
    assertThat(names(network)).containsExactly("0", "1", "2", "Köln & 大阪 &bad; &#9999999; $1");
    assertThat(network.find("3")).hasValue(3);
    assertThat(network.find("x")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "dist 100, 500000",
    "length 1.5E2, 750000",
    "length_m 200, 1000",
    "Distance \"1 mi\", 8047",
    "delay_us 7, 7000",
    "linkLatencyMs 2, 2000000",
    "dist 100 latency \"3 µs\", 3000",
    "dist NAN weight 4 value INF, 0"
  })
  void lengthsAndLatenciesAddDelay(String attributes, long nanos) {
    assertThat(read("n.gml", twoNodes(attributes)).extraDelay(0)).isEqualTo(nanos);
  }

  @Test
  void linksCanStateTheirBounds() {
    Network network = read("n.gml", twoNodes("delay_min \"1ms\" max_delay_ms 3 detection \"1s\""));
    assertThat(network.minDelay(0)).hasValue(1_000_000);
    assertThat(network.maxDelay(0)).hasValue(3_000_000);
    assertThat(network.detection(0)).hasValue(1_000_000_000);
  }

  @Test
  void coordinatesGiveTheGreatCircleUnlessALengthIsStated() {
    Network network =
        read(
            "n.gml",
            """
            graph [ node [ id 0 lon 179.5 lat 0 ] node [ id 1 Longitude -179.5 Latitude 0 ]
              node [ id 2 lon 0 lat 0 ] node [ id 3 ]
              edge [ source 0 target 1 ] edge [ source 1 target 2 dist 1 ] edge [ source 2 target 3 ] ]
            """);
    assertThat(links(network)).containsExactly("0-1 555975", "1-2 5000", "2-3");
    assertThat(network.linksOfUnknownLength()).isEqualTo(1);
    assertThat(network.isGeographic()).isTrue();
  }

  @Test
  void drawingsAddNoDelayButPlanesDo() {
    String text = "graph [ node [ id 0 %s ] node [ id 1 %s ] edge [ source 0 target 1 ] ]";
    Network drawn = read("n.gml", text.formatted("graphics [ x 1 y 2 ]", "pos 4 pos 6"));
    assertThat(List.of(drawn.x(0), drawn.y(0), drawn.x(1), drawn.y(1)))
        .containsExactly(1.0, 2.0, 4.0, 6.0);
    assertThat(drawn.extraDelay(0)).isZero();
    assertThat(links("n.gml", text.formatted("x_km 1 y_km 2", "x_m 4000 y_m 6000")))
        .containsExactly("0-1 25000");
  }

  @Test
  void coordinatesOffTheGlobeMatterOnlyWhereALengthIsMissing() {
    String text =
        "graph [ node [ id 0 lon 1 lat 2 ]\nnode [ id 1 lon 5 lat 400 ] edge [ source 0 target 1 %s ] ]";
    assertThat(read("n.gml", text.formatted("dist 1")).isGeographic()).isFalse();
    refusal("n.gml", text.formatted(""))
        .hasMessageStartingWith("n.gml:2: in \"lat\", \"400\" is beyond 90");
  }

  @ParameterizedTest
  @CsvSource({
    "latency 10, '\"10\" has no unit'",
    "latency \"-1 ms\", is negative",
    "dist 1e300, longer than the longest run",
    "dist \"far\", is not a length",
    "delay \"1ms\" latency \"2ms\", differs from \"delay\"",
    "min_delay \"2ms\" max_delay \"1ms\", least delay is above",
    "target 5, no node has the id \"5\"",
    "label, has no value",
    "label \"open, never closed",
    "] node [ id 1, a second node",
    "] node [ label \"x\", has no id",
    "] edge [ source 0, has no target",
    "] ] graph [ x [, a second graph",
    "] ], closes nothing",
    "5 5, expected a key"
  })
  void namesTheLineAndCause(String attributes, String cause) {
    refusal("n.gml", twoNodes(attributes))
        .hasMessageStartingWith("n.gml:2: ")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesWhatIsCutShortEmptyOrTooDeep() {
    refusal("n.gml", "graph [\nnode [ id 0")
        .hasMessageStartingWith("n.gml:2: the [ here is never closed");
    refusal("n.gml", "graph [ ]").hasMessageContaining("no nodes");
    refusal("n.gml", "").hasMessageContaining("needs a graph");
    refusal("n.gml", "graph [" + " a [".repeat(100_000))
        .hasMessageContaining("limit of 100 levels");
  }
}
