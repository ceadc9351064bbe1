package io.gradsync.harness.results;

import io.gradsync.harness.monitor.Findings;
import io.gradsync.topology.input.Pretty;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What {@code compare} and {@code sweep} print: a line for each run. */
public final class ExperimentText {
  private static final int MOST_ROWS = 60;

  private ExperimentText() {}

  public static List<String> of(ExperimentResult runs) {
    boolean seeds =
        runs.rows().stream().map(row -> row.summary().get("seed")).distinct().count() > 1;
    boolean newLinks = runs.rows().stream().anyMatch(row -> row.findings().settling().isPresent());
    List<String> header = new ArrayList<>(runs.keys());
    header.addAll(seeds ? List.of("seed") : List.of());
    header.addAll(
        List.of("verdict", "stable links", "their bound", "judged", "all links", "whole network"));
    header.add(newLinks ? "new links settle" : "");
    var table = new TextTable().row(header);
    for (ExperimentResult.Row row :
        runs.rows().subList(0, Math.min(MOST_ROWS, runs.rows().size()))) {
      List<String> cells = new ArrayList<>(row.values());
      cells.addAll(seeds ? List.of(String.valueOf(row.summary().get("seed"))) : List.of());
      cells.addAll(measurements(row));
      table.row(cells);
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                runs.scenario() + ": the greatest skews of " + runs.rows().size() + " runs", ""));
    lines.addAll(table.lines());
    if (runs.rows().size() > MOST_ROWS) {
      lines.add("  ... and " + (runs.rows().size() - MOST_ROWS) + " more in the table");
    }
    runs.rows().stream()
        .flatMap(row -> Summary.find(row.summary(), "bound_conditions").stream())
        .findFirst()
        .ifPresent(any -> lines.addAll(List.of("", BoundText.CONDITIONS_OF_MANY)));
    return lines;
  }

  private static String bound(ExperimentResult.Row row) {
    double seconds = (Double) Summary.find(row.summary(), "neighbour_bound_s").orElseThrow();
    if (!Double.isFinite(seconds)) {
      return "-";
    }
    return row.findings().coverage().voidFrom().isPresent()
        ? "void"
        : Pretty.duration(seconds * 1e9);
  }

  private static List<String> measurements(ExperimentResult.Row row) {
    Findings findings = row.findings();

    return List.of(
        Objects.equals(row.summary().get("complete"), true)
            ? Json.word(findings.verdict())
            : "incomplete",
        Pretty.duration(findings.stable().skew()),
        bound(row),
        Pretty.percent(findings.coverage().share()),
        Pretty.duration(findings.local().skew()),
        Pretty.duration(findings.global().skew()),
        findings
            .settling()
            .map(
                settling ->
                    settling.over() ? Pretty.duration((double) settling.time()) : "not by the end")
            .orElse(""));
  }
}
