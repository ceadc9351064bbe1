package io.gradsync.harness.engine.wall;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class HistogramTest {
  @Test
  void percentilesAreNeverTooLowAndAtMostABucketTooHigh() {
    var random = new SplittableRandom(1);
    long[] values =
        LongStream.generate(() -> (long) Math.pow(10, random.nextDouble(2, 11)))
            .limit(5000)
            .sorted()
            .toArray();
    var halves = List.of(new Histogram(), new Histogram());
    Arrays.stream(values).forEach(value -> halves.get(random.nextInt(2)).add(value));
    var all = new Histogram();
    halves.forEach(half -> all.add(half.counts()));

    assertThat(all.count()).isEqualTo(values.length);
    assertThat(all.percentile(1)).isEqualTo(values[values.length - 1]).isEqualTo(all.most());
    for (int rank = 1; rank < values.length; rank += 7) {
      long exact = values[rank - 1];
      assertThat(all.percentile((rank - 0.5) / values.length))
          .isBetween(exact, exact + Math.max(1000, exact / 32));
    }
  }
}
