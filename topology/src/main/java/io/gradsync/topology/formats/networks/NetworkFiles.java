package io.gradsync.topology.formats.networks;

import io.gradsync.topology.input.InputException;
import io.gradsync.topology.input.InputFiles;
import io.gradsync.topology.input.TextFile;
import io.gradsync.topology.network.Network;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads a network from GML, GraphML, node-link JSON, DOT, an edge list or CSV. */
public final class NetworkFiles {
  private static final Pattern SCENARIO_NAME =
      Pattern.compile("(?is).*\\.(?:conf|hocon)(?:\\.gz)?");
  private static final Pattern SETTING =
      Pattern.compile("\\{|include\\s|[\\w.\"-]++\\s*+(?:[={]|\\+=|:(?!\\S++[ ,;\t]++\\S))");
  private static final Pattern NODE_LIST = Pattern.compile("(?i)\"nodes\"\\s*+:\\s*+\\[");
  private static final Pattern TOPOLOGY_BLOCK =
      Pattern.compile("\"topology(?:\"\\s*+:\\s*+\\{|\\.)");

  private NetworkFiles() {}

  /** Bad input gets an {@link InputException} that names the file and line. */
  public static Network read(Path path) {
    return read(TextFile.read(path));
  }

  public static Network read(TextFile file) {
    return Format.byContent(file)
        .or(() -> Format.byName(file.name()))
        .orElse(Format.EDGE_LIST)
        .read(file);
  }

  /**
   * Whether the path names a network rather than a scenario. Where the extension leaves that open,
   * the content decides. Never fails: reading the file is what reports its faults.
   */
  public static boolean looksLikeNetwork(Path path) {
    Optional<Format> named = Format.byName(path.toString());
    if (SCENARIO_NAME.matcher(path.toString()).matches()) {
      return false;
    } else if (!InputFiles.isRegularFile(path) || named.filter(f -> f != Format.JSON).isPresent()) {
      return named.isPresent();
    }
    try {
      return holdsNetwork(TextFile.read(path));
    } catch (InputException e) {
      return named.isPresent();
    }
  }

  private static boolean holdsNetwork(TextFile file) {
    Optional<Format> format = Format.byContent(file);
    if (format.equals(Optional.of(Format.JSON))) {
      return NODE_LIST.matcher(file.text()).find() && !TOPOLOGY_BLOCK.matcher(file.text()).find();
    }
    String head = Format.head(file);
    return format.isPresent() || (!head.isEmpty() && !SETTING.matcher(head).lookingAt());
  }
}
