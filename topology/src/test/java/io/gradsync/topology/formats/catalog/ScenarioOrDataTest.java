package io.gradsync.topology.formats.catalog;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.topology.formats.Samples;
import io.gradsync.topology.input.TextFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioOrDataTest {
  private static final Map<String, String> BY_EXTENSION =
      Map.of(
          "gml",
              "Creator \"x\"\ngraph\n[ node [ id 0 label \"ä\" ] node [ id \"b\" ] edge [ source 0 target \"b\" ] ]",
          "graphml",
              "<graphml><graph>\n<node id='ä'/><node id='b'/><edge source='ä' target='b'/></graph></graphml>",
          "json",
              "{\"nodes\": [\"ä\", \"b\"],\n\"links\": [{\"source\": \"ä\", \"target\": \"b\"}]}",
          "dot", "// note\ngraph g {\nä -- b }",
          "csv", "source,target\nä,b");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"gml", "graphml", "json", "dot", "csv"})
  void readsEachFormatUnderAnyNameAndEncoding(String extension) throws IOException {
    String text = BY_EXTENSION.get(extension);
    Path packed = folder.resolve("NET." + extension.toUpperCase(Locale.ROOT) + ".GZ");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(text.replace("\n", "\r\n").getBytes(UTF_16));
    }
    for (Path path :
        List.of(
            packed,
            write("net", text),
            write("net." + extension + ".txt", text),
            write("net.csv", text))) {
      assertThat(Samples.isData(path)).as("%s", path).isTrue();
      assertThat(Samples.links(DataFiles.network(TextFile.read(path)))).containsExactly("ä-b");
    }
  }

  @Test
  void aScenarioIsNoNetwork() throws IOException {
    String json = "{\"topology\": {\"line\": 3}, \"script\": [{\"nodes\": [1]}]}";
    assertThat(
            List.of(
                write("a.CONF", "a b"),
                write("a.json", json),
                write("a.txt", "# note\ntopology { line = 3 }"),
                write("b.txt", "duration: 5 s"),
                write("c.txt", "seed=1"),
                write("empty", ""),
                folder,
                folder.resolve("shortcut")))
        .noneMatch(Samples::isData);
  }

  @Test
  void aMissingOrBrokenNetworkIsLeftForTheReaderToReport() throws IOException {
    assertThat(Samples.isData(folder.resolve("missing.gml"))).isTrue();
    assertThat(Samples.isData(write("cut.json", "{\"nodes\": [{"))).isTrue();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
