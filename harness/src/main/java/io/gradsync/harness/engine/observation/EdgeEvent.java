package io.gradsync.harness.engine.observation;

import io.gradsync.nodes.api.EdgeChange;

/** What the node at a port did with that edge, and at which true time. */
public record EdgeEvent(long time, int port, EdgeChange change) {}
