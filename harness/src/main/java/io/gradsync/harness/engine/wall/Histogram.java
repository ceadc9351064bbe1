package io.gradsync.harness.engine.wall;

import io.gradsync.harness.engine.observation.LongList;
import java.util.Arrays;

/** Durations, counted in buckets that are 1 µs or about 3% wide. */
public final class Histogram {
  private static final int FINE_BITS = 5;
  private static final long UNIT = 1000;

  /** A histogram as it travels. */
  public record Counts(LongList buckets, long most) {}

  private final LongList buckets = new LongList(0);
  private long most;

  void add(long nanos) {
    long units = Math.max(0, nanos) / UNIT;
    int shift = Math.max(0, Long.SIZE - 1 - Long.numberOfLeadingZeros(units) - FINE_BITS);
    add((shift << FINE_BITS) + (int) (units >> shift), 1);
    most = Math.max(most, nanos);
  }

  void add(Counts other) {
    for (int bucket = 0; bucket < other.buckets().size(); bucket++) {
      add(bucket, other.buckets().array()[bucket]);
    }
    most = Math.max(most, other.most());
  }

  Counts counts() {
    return new Counts(buckets, most);
  }

  long count() {
    return Arrays.stream(buckets.array(), 0, buckets.size()).sum();
  }

  /** Exact. */
  long most() {
    return most;
  }

  /** A duration that this share of all does not exceed: the end of a bucket, so never too low. */
  long percentile(double share) {
    long missing = (long) Math.ceil(share * (double) count());
    for (int bucket = 0; bucket < buckets.size(); bucket++) {
      missing -= buckets.array()[bucket];
      if (missing <= 0) {
        int shift = Math.max(0, (bucket >> FINE_BITS) - 1);
        return Math.min(most, UNIT * ((bucket - ((long) shift << FINE_BITS) + 1) << shift));
      }
    }
    return most;
  }

  private void add(int bucket, long count) {
    buckets.extend(Math.max(0, bucket + 1 - buckets.size()));
    buckets.array()[bucket] += count;
  }
}
