package io.gradsync.harness.engine.observation;

import io.gradsync.nodes.api.InsertEdge;

/** An insertedge reached the node at a port, at a true time. */
public record InsertEdgeArrival(long time, int port, InsertEdge message) {}
