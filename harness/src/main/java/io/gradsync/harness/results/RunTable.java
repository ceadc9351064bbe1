package io.gradsync.harness.results;

import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;

/** Writes {@code sweep.csv} and {@code compare.csv}: a row for each run. */
public final class RunTable {
  private static final List<String> COLUMNS =
      List.of(
          "algorithm",
          "insertion",
          "seed",
          "nodes",
          "links",
          "verdict",
          "complete",
          "global_skew_max_s",
          "local_skew_max_s",
          "stable_local_skew_max_s",
          "link_skew_bound_max_s",
          "global_skew_estimate_s",
          "insertion_time_s",
          "new_link_settling_s",
          "highest_trigger_level",
          "handshakes_completed",
          "messages",
          "digest",
          "wall_s",
          "neighbour_bound_s",
          "neighbour_bound_from",
          "judged_share");

  private final Csv csv;

  /** {@code keys} are those that vary, and head the first columns. */
  public RunTable(Writer out, List<String> keys) {
    csv = new Csv(out, Stream.concat(keys.stream(), COLUMNS.stream()).toList());
  }

  public void add(ExperimentResult.Row row) {
    row.values().forEach(csv::text);
    for (String column : COLUMNS) {
      Object value = row.summary().find(column).orElse("");
      if (value instanceof Double number) {
        csv.number(number);
      } else {
        csv.text(value.toString());
      }
    }
    csv.endRow();
  }
}
