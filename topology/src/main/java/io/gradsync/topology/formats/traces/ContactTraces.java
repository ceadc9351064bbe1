package io.gradsync.topology.formats.traces;

import io.gradsync.topology.formats.networks.NetworkDraft;
import io.gradsync.topology.input.Quantities;
import io.gradsync.topology.input.TextFile;
import io.gradsync.topology.network.Network;
import io.gradsync.topology.script.LinkTrace;
import java.nio.file.Path;

/**
 * Reads recorded contacts: {@code time CONN a b up|down} lines as the ONE simulator has them, or
 * {@code t i j} rows as SocioPatterns has them.
 */
public final class ContactTraces {
  /** The 20 s that a row of a SocioPatterns file stands for, in nanoseconds. */
  public static final long DEFAULT_CONTACT_LENGTH = 20_000_000_000L;

  /**
   * A trace and the network that it plays on.
   *
   * @param network has a link for each pair of nodes that ever meets
   * @param firstNewLink links from this one on exist only through the trace, and must start down
   */
  public record Contacts(Network network, LinkTrace trace, int firstNewLink) {}

  private ContactTraces() {}

  /**
   * Reads a trace whose nodes are those that it names.
   *
   * @param contactLength the nanoseconds that a {@code t i j} row stands for
   */
  public static Contacts read(Path path, long contactLength) {
    return read(TextFile.read(path), contactLength);
  }

  /** Reads a trace over the nodes of a network, which gains the links that it lacks. */
  public static Contacts read(Path path, long contactLength, Network network) {
    return read(TextFile.read(path), contactLength, network);
  }

  public static Contacts read(TextFile file, long contactLength) {
    NetworkDraft nodes = new NetworkDraft(file);
    ContactLog log = ContactRows.read(file, contactLength, nodes::node);
    return log.over(nodes.build());
  }

  public static Contacts read(TextFile file, long contactLength, Network network) {
    ContactRows.Nodes nodes =
        (name, line) ->
            network
                .find(name)
                .orElseThrow(
                    () ->
                        file.error(
                            line,
                            "the network has no node "
                                + Quantities.quote(name)
                                + "; use its ids or unique labels, such as "
                                + Quantities.quote(network.name(0))));
    return ContactRows.read(file, contactLength, nodes).over(network);
  }
}
