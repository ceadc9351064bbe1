package io.gradsync.harness.engine.wall;

import io.gradsync.harness.engine.observation.LongList;
import io.gradsync.topology.input.Pretty;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.HdrHistogram.Histogram;

/** How far the machines fell short of the instants that the model asks for. */
public final class Lateness {
  /** The lateness of one shard in one epoch, as it travels: each duration, and then its count. */
  public record Part(LongList wakeUps, LongList transits, long overdue, long timeError) {}

  private static final long MILLISECOND = 1_000_000;

  /** Durations are rounded up by at most 1%. */
  private static final int DIGITS = 2;

  private final Histogram wakeUps = new Histogram(DIGITS);
  private final Histogram transits = new Histogram(DIGITS);
  private long overdue;
  private long timeError;

  /** A node handled its timer this long after it was due, as far as its timebase can tell. */
  void woke(long late, long error) {
    wakeUps.recordValue(Math.max(0, late));
    timeError = Math.max(timeError, error);
  }

  /** A message took this long from its sender's timer to its receiver's actor. */
  void carried(long transit, long maxDelay) {
    transits.recordValue(Math.max(0, transit));
    overdue += transit > maxDelay ? 1 : 0;
  }

  Part part() {
    return new Part(counts(wakeUps), counts(transits), overdue, timeError);
  }

  void add(Part part) {
    add(part.wakeUps(), wakeUps);
    add(part.transits(), transits);
    overdue += part.overdue();
    timeError = Math.max(timeError, part.timeError());
  }

  /** The summary's {@code wall} object. docs/deployment.md describes each field. */
  public Map<String, Object> summaryFields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("wake_up_lateness", percentiles(wakeUps));
    fields.put("transit", percentiles(transits));
    fields.put("late_messages", overdue);
    fields.put("delay_bound_needed_s", seconds(transits.getMaxValue()));
    fields.put("true_time_error_s", seconds(timeError));
    return Map.of("wall", fields);
  }

  public List<String> remarks() {
    if (wakeUps.getTotalCount() == 0) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add("Wall-clock time: nodes woke late by " + describe(wakeUps) + ".");
    lines.add("With that, messages really took " + describe(transits) + ".");
    if (overdue > 0) {
      long needed = (transits.getMaxValue() + MILLISECOND - 1) / MILLISECOND;
      lines.add(
          "%d of %d came too late; a delay.max of %dms on every link would have held."
              .formatted(overdue, transits.getTotalCount(), needed));
    }
    if (timeError > 0) {
      lines.add(
          "Workers knew true time to within %s; their errors count as delay between them."
              .formatted(Pretty.duration((double) timeError)));
    }
    return lines;
  }

  private static LongList counts(Histogram histogram) {
    var counts = new LongList(0);
    for (var bucket : histogram.recordedValues()) {
      int at = counts.extend(2);
      counts.array()[at] = bucket.getValueIteratedTo();
      counts.array()[at + 1] = bucket.getCountAtValueIteratedTo();
    }
    return counts;
  }

  private static void add(LongList counts, Histogram histogram) {
    for (int at = 0; at < counts.size(); at += 2) {
      histogram.recordValueWithCount(counts.array()[at], counts.array()[at + 1]);
    }
  }

  private static Map<String, Object> percentiles(Histogram histogram) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("count", histogram.getTotalCount());
    fields.put("p50_s", seconds(histogram.getValueAtPercentile(50)));
    fields.put("p90_s", seconds(histogram.getValueAtPercentile(90)));
    fields.put("p99_s", seconds(histogram.getValueAtPercentile(99)));
    fields.put("p999_s", seconds(histogram.getValueAtPercentile(99.9)));
    fields.put("max_s", seconds(histogram.getMaxValue()));
    return fields;
  }

  private static String describe(Histogram histogram) {
    return "%s (median), %s (99%%), %s (most)"
        .formatted(
            Pretty.duration((double) histogram.getValueAtPercentile(50)),
            Pretty.duration((double) histogram.getValueAtPercentile(99)),
            Pretty.duration((double) histogram.getMaxValue()));
  }

  private static double seconds(long nanos) {
    return (double) nanos / 1e9;
  }
}
