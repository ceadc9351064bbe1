package io.gradsync.topology.formats.measurements;

import io.gradsync.topology.formats.LinkAttributes;
import io.gradsync.topology.input.InputException;
import io.gradsync.topology.input.Quantities;
import io.gradsync.topology.input.TextFile;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Reads measurements: one value a line, or the column of a table that is named for them. */
public final class ValueFiles {
  private ValueFiles() {}

  /** One-way delays in nanoseconds, at least one. The values or their heading must give a unit. */
  public static long[] delays(Path path) {
    return delays(TextFile.read(path));
  }

  /** Drifts (rate − 1) in the file's order, at least one. A bare number is a plain fraction. */
  public static double[] drifts(Path path) {
    return drifts(TextFile.read(path));
  }

  public static long[] delays(TextFile file) {
    LongStream.Builder delays = LongStream.builder();
    ValueColumn.DELAYS.forEach(
        file,
        value -> {
          String stem = value.heading().stem();
          if (stem.contains("rtt") || stem.contains("roundtrip")) {
            throw value.error(file, "the times are round trips; halve them and call them delay");
          }
          delays.add(value.parse(file, LinkAttributes::delay));
        });
    return delays.build().toArray();
  }

  public static double[] drifts(TextFile file) {
    DoubleStream.Builder drifts = DoubleStream.builder();
    ValueColumn.DRIFTS.forEach(file, value -> drifts.add(value.parse(file, ValueFiles::drift)));
    return drifts.build().toArray();
  }

  private static double drift(String text, String unit) {
    double drift = Quantities.ratio(text, unit);
    if (Math.abs(drift) >= 1) {
      throw new InputException(
          Quantities.quote(text)
              + " is a drift of 100% or more; write it like \"20 ppm\", or add the header drift_ppm");
    }
    return drift;
  }
}
