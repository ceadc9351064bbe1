package io.gradsync.harness.engine.wall;

import io.gradsync.harness.engine.observation.LongList;
import io.gradsync.nodes.api.InsertEdge;
import java.util.Comparator;

/**
 * A message between two node actors. Times are true time.
 *
 * @param port that of the receiver
 * @param sent when the sender's timer was due, so that waking late counts as delay
 * @param arrival when it takes effect: after the delay that its wire drew, or later
 * @param horizon that of the epoch in which it was sent
 * @param error that of the sender's {@link Timebase}
 */
public record NodeMessage(
    int port, long sent, long arrival, long horizon, long error, Content content)
    implements WallNodeHost.Input {
  /** What the sender has to say. */
  public sealed interface Content {}

  public record OfBeacon(LongList words) implements Content {}

  public record OfInsertEdge(InsertEdge message) implements Content {}

  /** That of virtual time: at one instant beacons come first, then by link, then by age. */
  static final Comparator<NodeMessage> ORDER =
      Comparator.comparingLong(NodeMessage::arrival)
          .thenComparing(nodeMessage -> nodeMessage.content() instanceof OfInsertEdge)
          .thenComparingInt(NodeMessage::port)
          .thenComparingLong(NodeMessage::sent);

  /** This message, if it only reached its receiver at {@code time}. */
  NodeMessage notBefore(long time) {
    return time <= arrival ? this : new NodeMessage(port, sent, time, horizon, error, content);
  }
}
