package io.gradsync.topology.formats.networks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gradsync.topology.formats.Samples;
import io.gradsync.topology.formats.catalog.DataFiles;
import io.gradsync.topology.input.TextFile;
import io.gradsync.topology.network.Components;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real networks, which are kept beside the project. */
class SharedNetworksTest {
  private static final Path NETWORKS =
      Path.of(System.getProperty("gradsync.root", "..")).resolve("../shared/networks");

  @BeforeEach
  void needsTheNetworks() {
    assumeTrue(Files.isDirectory(NETWORKS), NETWORKS + " is absent");
  }

  @TestFactory
  Stream<DynamicTest> everyFileHasItsExpectedCounts() throws IOException {
    List<String> rows = Files.readAllLines(NETWORKS.resolve("expected.tsv"));
    assertThat(rows).hasSizeGreaterThan(1);
    return rows.stream().skip(1).map(row -> DynamicTest.dynamicTest(row, () -> check(row)));
  }

  private static void check(String row) {
    String name = row.substring(0, row.indexOf('\t'));
    Graph graph = DataFiles.network(TextFile.read(NETWORKS.resolve(name))).graph();
    int parts = new Components(graph, link -> true).count();
    assertThat(name + "\t" + graph.nodeCount() + "\t" + graph.linkCount() + "\t" + parts)
        .isEqualTo(row);
    assertThat(Samples.isData(NETWORKS.resolve(name))).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "zoo/Abilene.gml, zoo/Abilene.graphml",
    "zoo/Interoute.gml, zoo/Interoute.graphml",
    "zoo/Kdl.gml, zoo/Kdl.graphml",
    "topohub/germany50.gml, topohub/germany50.json",
    "topohub/TataNld.gml, topohub/TataNld.json"
  })
  void twoFormatsOfANetworkAgree(String one, String other) {
    assertThat(Samples.links(DataFiles.network(TextFile.read(NETWORKS.resolve(one)))))
        .containsExactlyInAnyOrderElementsOf(
            Samples.links(DataFiles.network(TextFile.read(NETWORKS.resolve(other)))));
  }

  @Test
  void newYorkIsAbout1146KilometresFromChicago() {
    Network abilene = DataFiles.network(TextFile.read(NETWORKS.resolve("zoo/Abilene.gml")));
    int port =
        abilene
            .graph()
            .portTowards(
                abilene.find("New York").orElseThrow(), abilene.find("Chicago").orElseThrow());
    assertThat(abilene.extraDelay(abilene.graph().linkAt(port)))
        .isCloseTo(1146 * 5_000L, withinPercentage(0.1));
  }
}
