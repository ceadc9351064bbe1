package io.gradsync.harness.results.report;

import io.gradsync.harness.results.Outcome;
import io.gradsync.harness.results.Runs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The report that puts the algorithms of a comparison side by side. */
public final class ComparisonReport {
  /** {@code folder} holds its own report. */
  record Contender(
      RunLine line, String folder, SkewSeries.Columns skews, GradientPicture.Curve gradient) {}

  record Content(List<Contender> contenders, List<Faults.Mark> faults) {}

  private final List<Contender> contenders = new ArrayList<>();
  private List<Faults.Mark> faults = List.of();
  private String world = "";

  /** Adds a run that is over, whose results are in {@code folder}. */
  public void add(String label, Outcome outcome, RunReport report, Path folder) {
    if (contenders.isEmpty()) {
      faults = report.faults.marks();
      world = Answer.world(outcome.plan());
    }
    contenders.add(
        new Contender(
            RunLine.of(List.of(label), outcome, Command.repeating(outcome, folder)),
            String.valueOf(folder.getFileName()),
            report.skews.columns(Bounds.voidFrom(outcome.findings())),
            report.gradient.curve()));
  }

  public String html(Runs runs) {
    List<RunLine> lines = contenders.stream().map(Contender::line).toList();
    Opening opening =
        new RunsAnswer(runs, lines, line -> line.values().get(0))
            .opening(Words.count(runs.planned(), "algorithm") + " on " + world);
    return Page.of("comparison", opening, new Content(contenders, faults));
  }
}
