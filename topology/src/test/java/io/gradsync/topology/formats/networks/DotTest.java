package io.gradsync.topology.formats.networks;

import static io.gradsync.topology.formats.Samples.links;
import static io.gradsync.topology.formats.Samples.names;
import static io.gradsync.topology.formats.Samples.read;
import static io.gradsync.topology.formats.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.topology.network.Network;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DotTest {
  @Test
  void readsChainsPortsAndSubgraphs() {
    String text =
        """
        /* a
           comment */
        STRICT DiGraph "my net" {
          rankdir = LR; graph [label=<<b>x</b>>]
          a:p:n -> b->-1.5 // another
          subgraph s { c; d } -> e, f
          subgraph s { g } -> a
        # 12 "preprocessed"
        }
        """;
    assertThat(links("n.txt", text))
        .containsExactly("a-b", "b--1.5", "c-e", "c-f", "d-e", "d-f", "c-a", "d-a", "g-a");
  }

  @Test
  void defaultsHoldFromTheirPlaceToTheEndOfTheirBlock() {
    String text =
        """
        graph {
          a -- b [len=3, weight=2]
          edge [latency="1 us"]
          { edge [latency=2us]; b -- c }
          c -- d
          d -- e [color=red; latency="3 us"] [style=bold]
        }
        """;
    assertThat(links("n.gv", text)).containsExactly("a-b", "b-c 2000", "c-d 1000", "d-e 3000");
  }

  @Test
  void readsNamesLabelsAndPlaces() {
    Network network =
        read(
            "n.dot",
            """
            graph { node [label="\\N"]; "node"; "say \\"" + "hi\\
            \\""; Köln [pos="1,2!"]; x; x [label=Oslo] }
            """);
    assertThat(names(network)).containsExactly("node", "say \"hi\"", "Köln", "Oslo");
    assertThat(network.y(2)).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({
    "a -- }, expected a name",
    "a -- b, the file ends",
    "a -- b [delay=3] }, has no unit",
    "a -- \"b }, never closed",
    "a /* }, never closed",
    "a } graph { b }, more follows"
  })
  void namesTheLineAndCause(String rest, String cause) {
    refusal("n.dot", "graph {\n" + rest)
        .hasMessageStartingWith("n.dot:2: ")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesTooManyLinksBeforeMakingThem() {
    String group =
        IntStream.range(0, 10_000)
            .mapToObj(n -> "n" + n)
            .collect(Collectors.joining(" ", "{", "}"));
    refusal("n.dot", "graph {" + group + "--" + group + "}")
        .hasMessageStartingWith("n.dot:1: 100000000 links are more than the limit");
    refusal("n.dot", "graph " + "{".repeat(100_000)).hasMessageContaining("limit of 100 levels");
  }
}
