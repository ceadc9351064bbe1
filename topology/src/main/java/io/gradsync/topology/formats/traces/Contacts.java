package io.gradsync.topology.formats.traces;

import io.gradsync.topology.network.Network;
import io.gradsync.topology.script.LinkTrace;

/**
 * A trace and the network that it plays on.
 *
 * @param network has a link for each pair of nodes that ever meets
 * @param firstNewLink links from this one on exist only through the trace, and must start down
 */
public record Contacts(Network network, LinkTrace trace, int firstNewLink) {}
