package io.gradsync.topology.formats.networks;

import io.gradsync.topology.formats.Attributes;
import io.gradsync.topology.formats.Field;
import io.gradsync.topology.formats.LinkAttributes;
import io.gradsync.topology.input.InputException;
import io.gradsync.topology.input.Quantities;
import io.gradsync.topology.input.TextFile;
import io.gradsync.topology.network.LinkFacts;
import io.gradsync.topology.network.Network;
import io.gradsync.topology.network.NetworkBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A network while it is being read. Gives attributes the same meaning in every format. */
public final class NetworkDraft {
  private record Link(String source, String target, LinkFacts facts, int line) {}

  private final TextFile file;
  private final NetworkBuilder builder = new NetworkBuilder();
  private final NodeCoordinates places;
  private final List<Link> waiting = new ArrayList<>();
  private boolean lengthsAreMissing;

  public NetworkDraft(TextFile file) {
    this.file = file;
    places = new NodeCoordinates(file);
  }

  /** The node with this id, which is added if it is new. */
  public int node(String id, int line) {
    if (id.isBlank()) {
      throw file.error(line, "a node's name is empty; give it one");
    }
    try {
      return builder.node(id);
    } catch (InputException e) {
      throw file.error(line, e.getMessage());
    }
  }

  /** Adds a node in a format that lists each node once. */
  int declare(String id, int line) {
    int next = builder.nodeCount();
    if (node(id, line) != next) {
      throw file.error(
          line, "a second node has the id " + Quantities.quote(id) + "; give each its own");
    }
    return next;
  }

  void describe(int node, Attributes attributes) {
    attributes
        .first(Field.LABEL)
        .or(() -> attributes.first(Field.NAME))
        .ifPresent(label -> builder.label(node, label.text()));
    places.add(node, attributes);
  }

  void link(int source, int target, LinkFacts facts, int line) {
    lengthsAreMissing |= source != target && facts.extraDelay() == LinkFacts.UNKNOWN;
    try {
      builder.link(source, target, facts);
    } catch (InputException e) {
      throw file.error(line, e.getMessage());
    }
  }

  /** Adds a link between nodes that the file declares, be it before or after the link. */
  void linkDeclared(@Nullable String source, @Nullable String target, Attributes stated, int line) {
    if (source == null || target == null) {
      throw file.error(
          line, "this link has no " + (source == null ? "source" : "target") + "; add it");
    }
    waiting.add(new Link(source, target, LinkAttributes.facts(file, stated), line));
  }

  public Network build() {
    return build(UnaryOperator.identity());
  }

  /** Builds the network where {@code idOfEnd} leads from the ends of links to declared ids. */
  public Network build(UnaryOperator<String> idOfEnd) {
    for (Link link : waiting) {
      int source = declared(idOfEnd.apply(link.source()), link.line());
      int target = declared(idOfEnd.apply(link.target()), link.line());
      link(source, target, link.facts(), link.line());
    }
    if (builder.nodeCount() == 0) {
      throw file.error(0, "the file holds no nodes or links; check that it is the right one");
    }
    places.applyTo(builder, lengthsAreMissing);
    return builder.build();
  }

  private int declared(String id, int line) {
    int count = builder.nodeCount();
    int node = node(id, line);
    if (node == count) {
      throw file.error(
          line, "no node has the id " + Quantities.quote(id) + "; add it, or correct this link");
    }
    return node;
  }
}
