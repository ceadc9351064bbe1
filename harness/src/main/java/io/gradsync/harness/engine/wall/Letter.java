package io.gradsync.harness.engine.wall;

import io.gradsync.harness.engine.observation.Words;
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
public record Letter(int port, long sent, long arrival, long horizon, long error, Content content)
    implements LiveStation.Input {
  /** What the sender has to say. */
  public sealed interface Content {}

  public record OfBeacon(Words words) implements Content {}

  public record OfInsertEdge(InsertEdge message) implements Content {}

  /** That of virtual time: at one instant beacons come first, then by link, then by age. */
  static final Comparator<Letter> ORDER =
      Comparator.comparingLong(Letter::arrival)
          .thenComparing(letter -> letter.content() instanceof OfInsertEdge)
          .thenComparingInt(Letter::port)
          .thenComparingLong(Letter::sent);

  /** This letter, if it only reached its receiver at {@code time}. */
  Letter notBefore(long time) {
    return time <= arrival ? this : new Letter(port, sent, time, horizon, error, content);
  }
}
