package io.gradsync.topology.formats.networks;

import io.gradsync.topology.formats.table.Table;
import io.gradsync.topology.input.TextFile;
import io.gradsync.topology.network.Network;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** The formats of network files. Content that shows its format counts for more than a name. */
enum Format {
  GRAPHML("graphml|xml", "<(?:\\?xml|!--|!(?i:doctype)|(?:\\w++:)?graphml|(?i:html))"),
  JSON("json", "\\{\\s*+[\"}]"),
  DOT("dot|gv", "(?i)(?:strict\\s++)?(?:di)?graph\\b\\s*+(?:\"[^\"]*+\"|[^\\s{\\[\"]++)?\\s*+\\{"),
  GML("gml", "(?i)(?:\\w++\\s++(?:\"[^\"]*+\"|[\\d.]++)\\s++){0,20}+graph\\s*+\\["),
  EDGE_LIST("csv|tsv|edges|edgelist|el", "(?!)");

  private final Pattern fileName;
  private final Pattern opening;

  Format(String extensions, String opening) {
    fileName = Pattern.compile("(?is).*\\.(?:" + extensions + ")(?:\\.gz)?");
    this.opening = Pattern.compile(opening);
  }

  static Optional<Format> byName(String name) {
    return Arrays.stream(values()).filter(f -> f.fileName.matcher(name).matches()).findFirst();
  }

  static Optional<Format> byContent(TextFile file) {
    String head = head(file);
    return Arrays.stream(values()).filter(f -> f.opening.matcher(head).lookingAt()).findFirst();
  }

  /** The start of the text, without comments. */
  static String head(TextFile file) {
    String head = String.join("\n", Table.firstLines(file));
    int commentEnd = head.startsWith("/*") ? head.indexOf("*/") : -1;
    return commentEnd < 0 ? head : head.substring(commentEnd + 2).strip();
  }

  Network read(TextFile file) {
    return switch (this) {
      case GRAPHML -> GraphMl.read(file);
      case JSON -> NodeLinkJson.read(file);
      case DOT -> Dot.read(file);
      case GML -> Gml.read(file);
      case EDGE_LIST -> EdgeList.read(file);
    };
  }
}
