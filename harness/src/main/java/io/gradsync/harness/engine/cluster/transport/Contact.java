package io.gradsync.harness.engine.cluster.transport;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.apache.pekko.actor.typed.ActorRef;
import org.jspecify.annotations.Nullable;

/** A member's dealings with one peer: their channel, and how long the peer has been silent. */
final class Contact implements AutoCloseable {
  /** A port forwarder that restarts refuses connections too, but not for this long. */
  private static final Duration SILENCE_OF_THE_DEAD = Duration.ofSeconds(8);

  final ActorRef<Frame> exchange;
  final ReliableChannel channel;

  private final String address;
  private Duration silence = Duration.ZERO;
  private @Nullable Lifeline lifeline;

  Contact(long run, int self, String address, ActorRef<Frame> exchange) {
    this.address = address;
    this.exchange = exchange;
    channel = new ReliableChannel(run, self, exchange::tell);
  }

  synchronized void onHeard() {
    silence = Duration.ZERO;
    close();
  }

  /** {@code watchesPort} is whether this member cares why the peer is silent. */
  void onTick(Duration elapsed, boolean watchesPort) {
    channel.onTick();
    synchronized (this) {
      silence = silence.plus(elapsed);
      if (watchesPort && lifeline == null && isUnheard()) {
        lifeline = new Lifeline(Endpoint.parse("the address", ClusterMember.endpointOf(address)));
      }
    }
  }

  synchronized Duration silence() {
    return silence;
  }

  synchronized boolean isUnheard() {
    return silence.compareTo(ClusterMember.QUIET) >= 0;
  }

  /**
   * Whether its port is closed, and it has been silent for {@code limit} or as long as the dead
   * are.
   */
  synchronized boolean hasEnded(Duration limit) {
    return lifeline != null
        && lifeline.isRefused()
        && silence.compareTo(Collections.min(List.of(limit, SILENCE_OF_THE_DEAD))) >= 0;
  }

  @Override
  public synchronized void close() {
    if (lifeline != null) {
      lifeline.close();
      lifeline = null;
    }
  }
}
