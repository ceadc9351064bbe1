package io.gradsync.harness.engine.cluster.transport;

/**
 * All that gradsync gives Artery. Any frame may be lost. Members have numbers: the starter's is 0.
 *
 * <p>{@link Knock} and {@link Refusal} must keep their wire form in every version, so that any two
 * versions can tell that they differ.
 */
public sealed interface Frame {
  /** A worker asks to join, again and again. {@code uid} is that of its actor system. */
  record Knock(String version, String address, long uid) implements Frame {}

  record Refusal(String reason) implements Frame {}

  /** The worker may join the cluster, and has this number in it. */
  record Welcome(int number) implements Frame {}

  /** The piece of a {@link ReliableChannel}'s bytes that has {@code number} others before it. */
  @SuppressWarnings("ArrayRecordComponent")
  record Chunk(int from, long number, byte[] bytes) implements Frame {}

  /** The first {@code count} chunks have arrived. */
  record Ack(int from, long count) implements Frame {}
}
