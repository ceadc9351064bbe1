package io.gradsync.harness.results.report;

import io.gradsync.harness.results.ExperimentResult;
import io.gradsync.harness.results.RunResult;
import io.gradsync.harness.results.RunSummary;
import io.gradsync.harness.results.VerdictText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The report that puts the algorithms of a comparison side by side. */
public final class ComparisonReport {
  /** {@code folder} holds its own report. */
  record Contender(
      RunLine line, String folder, SkewSeries.Columns skews, SkewByDistance.Curve gradient) {}

  record Content(List<Contender> contenders, List<FaultMarks.Mark> faults) {}

  private final List<Contender> contenders = new ArrayList<>();
  private List<FaultMarks.Mark> faults = List.of();
  private String world = "";

  /** Adds a run that is over, whose results are in {@code folder}. */
  public void add(String label, RunResult result, RunReport report, Path folder) {
    if (contenders.isEmpty()) {
      faults = report.faults.marks();
      world = VerdictText.world(result.plan());
    }
    contenders.add(
        new Contender(
            RunLine.of(
                List.of(label), RunSummary.of(result), ShellCommand.repeating(result, folder)),
            String.valueOf(folder.getFileName()),
            report.skews.columns(result.findings()),
            report.gradient.curve(result.boundsAreVoid())));
  }

  public String html(ExperimentResult runs) {
    List<RunLine> lines = contenders.stream().map(Contender::line).toList();
    Headline opening =
        new ExperimentHeadline(runs, lines, line -> line.values().get(0))
            .opening(Phrases.count(runs.planned(), "algorithm") + " on " + world);
    return Page.of("comparison", opening, new Content(contenders, faults));
  }
}
