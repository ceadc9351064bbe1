package io.gradsync.harness.engine.wall;

import io.gradsync.topology.input.Pretty;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How far the machines fell short of the instants that the model asks for. */
public final class Lateness {
  /** The lateness of one shard in one epoch, as it travels. */
  public record Part(
      Histogram.Counts wakeUps, Histogram.Counts transits, long overdue, long timeError) {}

  private static final long MILLISECOND = 1_000_000;

  private final Histogram wakeUps = new Histogram();
  private final Histogram transits = new Histogram();
  private long overdue;
  private long timeError;

  /** A node handled its timer this long after it was due, as far as its timebase can tell. */
  void woke(long late, long error) {
    wakeUps.add(late);
    timeError = Math.max(timeError, error);
  }

  /** A message took this long from its sender's timer to its receiver's actor. */
  void carried(long transit, long maxDelay) {
    transits.add(transit);
    overdue += transit > maxDelay ? 1 : 0;
  }

  Part part() {
    return new Part(wakeUps.counts(), transits.counts(), overdue, timeError);
  }

  void add(Part part) {
    wakeUps.add(part.wakeUps());
    transits.add(part.transits());
    overdue += part.overdue();
    timeError = Math.max(timeError, part.timeError());
  }

  /** The summary's {@code wall} object. docs/deployment.md describes each field. */
  public Map<String, Object> summaryFields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("wake_up_lateness", percentiles(wakeUps));
    fields.put("transit", percentiles(transits));
    fields.put("late_messages", overdue);
    fields.put("delay_bound_needed_s", seconds(transits.most()));
    fields.put("true_time_error_s", seconds(timeError));
    return Map.of("wall", fields);
  }

  public List<String> remarks() {
    if (wakeUps.count() == 0) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add("Wall-clock time: nodes woke late by " + describe(wakeUps) + ".");
    lines.add("With that, messages really took " + describe(transits) + ".");
    if (overdue > 0) {
      long needed = (transits.most() + MILLISECOND - 1) / MILLISECOND;
      lines.add(
          (overdue + " of " + transits.count() + " came too late; ")
              + ("a delay.max of " + needed + "ms on every link would have held."));
    }
    if (timeError > 0) {
      lines.add(
          ("Workers knew true time to within " + Pretty.duration((double) timeError))
              + "; their errors count as delay between them.");
    }
    return lines;
  }

  private static Map<String, Object> percentiles(Histogram histogram) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("count", histogram.count());
    fields.put("p50_s", seconds(histogram.percentile(0.5)));
    fields.put("p90_s", seconds(histogram.percentile(0.9)));
    fields.put("p99_s", seconds(histogram.percentile(0.99)));
    fields.put("p999_s", seconds(histogram.percentile(0.999)));
    fields.put("max_s", seconds(histogram.most()));
    return fields;
  }

  private static String describe(Histogram histogram) {
    return (Pretty.duration((double) histogram.percentile(0.5)) + " (median), ")
        + (Pretty.duration((double) histogram.percentile(0.99)) + " (99%), ")
        + (Pretty.duration((double) histogram.most()) + " (most)");
  }

  private static double seconds(long nanos) {
    return (double) nanos / 1e9;
  }
}
