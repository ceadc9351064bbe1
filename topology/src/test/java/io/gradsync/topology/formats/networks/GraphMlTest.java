package io.gradsync.topology.formats.networks;

import static io.gradsync.topology.formats.Samples.links;
import static io.gradsync.topology.formats.Samples.names;
import static io.gradsync.topology.formats.Samples.read;
import static io.gradsync.topology.formats.Samples.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.topology.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphMlTest {
  private static String graph(String content) {
    return "<graphml><graph>\n" + content + "</graph></graphml>";
  }

  @Test
  void readsKeysDefaultsAndNestedGraphs() {
    String text =
        """

        <?xml version="1.0" encoding="UTF-16"?>
        <g:graphml xmlns:g="http://graphml.graphdrawing.org/xmlns">
          <g:key id="d" for="edge" attr.name="length"><g:default>10</g:default></g:key>
          <g:key id="d" for="node" attr.name="label"/>
          <g:graph edgedefault="directed">
            <g:edge source="a" target="b" sourceport="p"/>
            <g:node id="a"><g:data key="d">R&amp;D <![CDATA[<1>]]></g:data><g:port name="p"/></g:node>
            <g:node id="b">
              <g:graph><g:node id="b::c"/>
                <g:edge source="b::c" target="b"><g:data key="d"> 2 </g:data></g:edge>
              </g:graph>
            </g:node>
          </g:graph>
        </g:graphml>
        """;
    assertThat(links("n.graphml", text)).containsExactly("R&D <1>-b 50000", "b::c-b 10000");
  }

  @Test
  void readsTheLabelsAndPlacesOfYed() {
    Network network =
        read(
            "n.graphml",
            graph(
                """
                <node id="n0"><data key="d6"><y:ShapeNode><y:Geometry x="3" y="4"/>
                <y:NodeLabel>Oslo<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
                """));
    assertThat(names(network)).containsExactly("Oslo");
    assertThat(network.x(0)).isEqualTo(3);
  }

  @Test
  void neverResolvesAnEntity(@TempDir Path folder) throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "leaked");
    for (String definition : List.of("SYSTEM \"" + other.toUri() + "\"", "\"leaked\"")) {
      String doctype = "<!DOCTYPE graphml [<!ENTITY e " + definition + ">]>";
      refusal("n.xml", doctype + graph("<node id='a'><data key='label'>&e;</data></node>"))
          .hasMessageStartingWith("n.xml:2: the entity \"&e;\" is not resolved");
      refusal("n.xml", doctype + graph("<node id='&e;'/>")).hasMessageStartingWith("n.xml:2: ");
    }
  }

  @Test
  void neverReadsADtd(@TempDir Path folder) throws IOException {
    Path dtd = Files.writeString(folder.resolve("broken.dtd"), "<!this would stop a parser");
    String external = "<!DOCTYPE graphml SYSTEM \"" + dtd.toUri() + "\">";
    String parameter = "<!DOCTYPE graphml [<!ENTITY % p SYSTEM \"" + dtd.toUri() + "\"> %p;]>";
    assertThat(names(read("n.xml", external + graph("<node id='a'/>")))).containsExactly("a");
    assertThat(names(read("n.xml", parameter + graph("<node id='a'/>")))).containsExactly("a");
  }

  @ParameterizedTest
  @CsvSource({
    "<node/>, has no id",
    "<node id=\"a\">, malformed",
    "<node id=\"a\"/><edge source=\"a\" target=\"b\"/>, no node has the id \"b\"",
    "<hyperedge/>, two ends",
    "<locator/>, another file",
    "</graph><graph>, a second graph"
  })
  void namesTheLineAndCause(String content, String cause) {
    refusal("n.xml", "\n" + graph(content))
        .hasMessageStartingWith("n.xml:3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void refusesOtherXmlAndDeepNesting() {
    refusal("n.gml", "<!DOCTYPE html>\n<html lang=\"en\"><br>").hasMessageContaining("web page");
    refusal("n.xml", "<!DOCTYPE graphml [<!ENTITY")
        .hasMessageContaining("DOCTYPE here is never closed");
    refusal("n.xml", "<svg/>").hasMessageContaining("\"svg\", not graphml");
    refusal("n.xml", graph("<a>".repeat(100_000))).hasMessageContaining("limit of 100 levels");
  }
}
