package io.gradsync.harness.engine.cluster.transport;

/**
 * Messages between nodes that left their JVM.
 *
 * @param messages beacons and insertedges
 */
public record Traffic(long messages, long insertEdges) {
  public static final Traffic NONE = new Traffic(0, 0);

  public Traffic plus(Traffic more) {
    return new Traffic(messages + more.messages, insertEdges + more.insertEdges);
  }
}
