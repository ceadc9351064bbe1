package io.gradsync.topology.formats.networks;

import io.gradsync.topology.formats.Format;
import io.gradsync.topology.formats.Opening;
import io.gradsync.topology.formats.table.Separator;
import io.gradsync.topology.formats.table.Table;
import io.gradsync.topology.input.TextFile;
import io.gradsync.topology.network.LinkFacts;
import io.gradsync.topology.network.Network;

/** Reads CAIDA's {@code provider|customer|-1} and {@code peer|peer|0}, with or without a source. */
public final class AsRelationships {
  public static final Format<NetworkReader> FORMAT =
      new Format<>(
          "as-relationships",
          "a list of AS relationships",
          Opening.mostLines("\\d++\\|\\d++\\|(?:-1|0)(?:\\|[a-z,]++)?"),
          AsRelationships::read);

  private AsRelationships() {}

  private static Network read(TextFile file) {
    file.note("read as CAIDA's AS relationships; column 3, the kind of relationship, is ignored");
    NetworkDraft draft = new NetworkDraft(file);
    new Table(file, Separator.BAR)
        .forEachRow(row -> draft.link(row, row.cell(0), row.cell(1), LinkFacts.NONE));
    return draft.build();
  }
}
