package io.gradsync.topology.formats;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gradsync.topology.formats.catalog.DataFiles;
import io.gradsync.topology.formats.catalog.ScenarioOrData;
import io.gradsync.topology.input.InputException;
import io.gradsync.topology.input.TextFile;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.network.Network;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.AbstractThrowableAssert;

/** Reads networks from text, and shows them in a form that is easy to compare. */
public final class Samples {
  private Samples() {}

  public static Network read(String name, String text) {
    return DataFiles.network(TextFile.of(name, text));
  }

  public static AbstractThrowableAssert<?, ?> refusal(String name, String text) {
    return assertThatThrownBy(() -> read(name, text)).isInstanceOf(InputException.class);
  }

  public static List<String> links(String name, String text) {
    return links(read(name, text));
  }

  /** Each link as {@code a-b}, then its extra delay in nanoseconds if it has one. */
  public static List<String> links(Network network) {
    return IntStream.range(0, network.graph().linkCount())
        .mapToObj(
            link ->
                ends(network, link)
                    + (network.extraDelay(link) > 0 ? " " + network.extraDelay(link) : ""))
        .toList();
  }

  public static String ends(Network network, int link) {
    Graph graph = network.graph();
    return network.name(graph.source(link)) + "-" + network.name(graph.target(link));
  }

  public static List<String> names(Network network) {
    return IntStream.range(0, network.graph().nodeCount()).mapToObj(network::name).toList();
  }

  public static boolean isData(Path path) {
    return ScenarioOrData.isData(path, List.of("seed", "duration", "topology", "links", "script"));
  }
}
