package io.gradsync.topology.formats.networks;

import io.gradsync.topology.formats.Format;
import io.gradsync.topology.formats.Opening;
import io.gradsync.topology.formats.table.Separator;
import io.gradsync.topology.formats.table.Table;
import io.gradsync.topology.input.TextFile;
import io.gradsync.topology.network.LinkFacts;
import io.gradsync.topology.network.Network;
import java.util.List;

/** Reads a node and its neighbours a row, as NetworkX writes them, or with a colon between. */
public final class AdjacencyList {
  public static final Format<NetworkReader> FORMAT =
      new Format<>(
          "adjacency-list",
          "an adjacency list",
          "adjlist",
          Opening.mostLines("\\d++:(?:[\\h,]++\\d++)*+"),
          AdjacencyList::read);

  private AdjacencyList() {}

  private static Network read(TextFile file) {
    NetworkDraft draft = new NetworkDraft(file);
    // Rows of one cell would hide the separator.
    List<String> lines =
        Table.firstLines(file).stream()
            .filter(line -> line.strip().matches(".*[\\s,;|].*"))
            .toList();
    boolean hasColons = lines.stream().allMatch(line -> line.matches("[^\\s:]++:\\s.*"));
    Table table = new Table(file, hasColons ? Separator.SPACES : Separator.of(lines));
    table.forEachRow(
        row -> {
          int node = draft.node(table.name(row, 0).replaceFirst(":$", ""), row.line());
          for (int column = 1; column < row.width(); column++) {
            for (String peer : table.name(row, column).split(hasColons ? "," : "\n", -1)) {
              if (peer.startsWith("{")) {
                throw file.error(
                    row.line(),
                    "an adjacency list has no attributes in { }; save the network as an edge list");
              } else if (!peer.isEmpty()) {
                draft.link(node, draft.node(peer, row.line()), LinkFacts.NONE, row.line());
              }
            }
          }
        });
    return draft.build();
  }
}
