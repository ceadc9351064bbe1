package io.gradsync.harness.engine.cluster.worker;

import static java.util.Objects.requireNonNull;

import io.gradsync.harness.engine.wall.Timebase;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The starter's clock, from round trips. It was read between question and answer, which confines
 * its offset from this JVM's clock to an interval, however lopsided the two ways are. The interval
 * widens as the two clocks may drift apart, and each further round trip cuts it down again.
 */
final class RemoteTimebase implements Timebase {
  /** How far the rates of two hosts' clocks are assumed to differ at most. */
  static final double DRIFT = 500e-6;

  /** The starter's clock minus this one's lay in this range when this one read {@code at}. */
  private record Offsets(long least, long most, long at) {
    Offsets agedTo(long now) {
      long drift = (long) Math.ceil(DRIFT * (double) Math.abs(now - at));
      return new Offsets(least - drift, most + drift, now);
    }
  }

  private final LongSupplier ownClock;
  private volatile @Nullable Offsets known;

  RemoteTimebase(LongSupplier ownClock) {
    this.ownClock = ownClock;
  }

  /** The answer to a question of the own time {@code asked} has just come. */
  void learn(long asked, long answered) {
    long now = ownClock.getAsLong();
    Offsets fresh = new Offsets(answered - now, answered - asked, asked).agedTo(now);
    Offsets last = known;
    Offsets old = last == null ? fresh : last.agedTo(now);
    long least = Math.max(old.least(), fresh.least());
    long most = Math.min(old.most(), fresh.most());
    // If the two contradict each other, a clock has jumped, and the error must cover the jump.
    known =
        least <= most
            ? new Offsets(least, most, now)
            : new Offsets(
                Math.min(old.least(), fresh.least()), Math.max(old.most(), fresh.most()), now);
  }

  /** Only after the first round trip. */
  @Override
  public Moment read() {
    long now = ownClock.getAsLong();
    Offsets offsets = requireNonNull(known).agedTo(now);
    long error = (offsets.most() - offsets.least() + 1) / 2;
    return new Moment(now + offsets.least() + error, error);
  }
}
