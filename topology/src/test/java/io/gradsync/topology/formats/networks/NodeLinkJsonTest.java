package io.gradsync.topology.formats.networks;

import static io.gradsync.topology.formats.Samples.links;
import static io.gradsync.topology.formats.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.topology.formats.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NodeLinkJsonTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'nodes': [{'id': 'a'}, {'id': 'b'}], 'links': [{'source': 'a', 'target': 'b', 'dist': 2}]}",
        "{'edges': [{'source': 'a', 'target': 'b', 'length_m': 2e3, 'w': NaN}], 'nodes': ['a', 'b']}",
        "{'nodes': [{'name': 'a'}, {'name': 'b'}], 'links': [{'source': 0, 'target': 1, 'km': 2}]}",
        "{'nodes': [{'id': 'a'}, {'id': 'b'}], 'links': [{'source': 0, 'target': 1, 'km': 2}]}",
        "{'nodes': [{'id': 1, 'name': 'a'}, {'id': 0, 'name': 'b'}], 'graph': {'nodes': 2},"
            + " 'links': [{'source': 1, 'target': 0, 'latency': '10 us', 'delay': null}]}",
        "{'nodes': ['a', 'b'], 'links': [{'source': {'id': 'a'}, 'target': {'id': 'b'}, 'km': 2}]}",
        "// note\n{'Nodes': ['a', 'b',], 'Edges': [{'from': 'a', 'to': 'b', 'data': {'km': 2}}]}"
      })
  void readsTheDialects(String json) {
    assertThat(links("n.json", json.replace('\'', '"'))).containsExactly("a-b 10000");
  }

  @Test
  void nodesWithoutIdsMayShareAName() {
    String json =
        "{'nodes': [{'name': 'x'}, {'name': 'x'}], 'links': [{'source': 0, 'target': 1}]}";
    assertThat(links("n.json", json.replace('\'', '"'))).containsExactly("x-1");
  }

  @Test
  void readsTheTuplesOfANetworkXGrid() {
    String json =
        """
        {"nodes": [{"id": [0, 0], "pos": [5, 6]}, {"id": [0, 1]}],
         "links": [{"source": [0, 0], "target": [0, 1]}]}
        """;
    assertThat(links("n.json", json)).containsExactly("(0, 0)-(0, 1)");
    assertThat(Samples.read("n.json", json).y(0)).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          [{"source": 1, "target": 2}]}             | no node has the id "1"
          [{"source": 2, "target": null}]}          | has no target
          [{"source": 2, "target": 3, "delay": 4}]} | has no unit
          [[2, 3]]}                                 | not a link
          {}}                                       | not a list
          [], "edges": []}                          | a second list
          []} {}                                    | more follows
          [{"source": 2                             | cut short
          """)
  void namesTheLineAndCause(String rest, String cause) {
    refusal("n.json", "{\"nodes\": [2, 3],\n\"links\": " + rest)
        .hasMessageStartingWith("n.json:2: ")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesOtherJsonAndDeepNesting() {
    refusal("n.json", "{\"nodes\": [1], \"adjacency\": [[]]}")
        .hasMessageContaining("not node-link");
    refusal("n.json", "[1, 2]").hasMessageContaining("not a link");
    refusal("n.json", "{\"a\": " + "[".repeat(100_000)).hasMessageContaining("limit of 100 levels");
  }
}
