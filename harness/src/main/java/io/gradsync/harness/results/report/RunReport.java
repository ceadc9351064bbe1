package io.gradsync.harness.results.report;

import io.gradsync.harness.monitor.scene.Scene;
import io.gradsync.harness.monitor.scene.Watcher;
import io.gradsync.harness.results.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The report of one run. What it keeps of the run does not grow with the run's length. */
public final class RunReport {
  record Content(
      long reached,
      List<Figures.Tile> tiles,
      SkewSeries.Columns skews,
      List<Faults.Mark> faults,
      GradientPicture.Curve gradient,
      Film.Reel network,
      Insertions.Stories insertions,
      List<Figures.Check> checks,
      List<Figures.Fact> facts,
      List<String> notes,
      String command) {}

  final SkewSeries skews;
  final Faults faults = new Faults();
  final GradientPicture gradient;
  private final Film film;
  private final Insertions insertions;

  /** The scene must still be at time 0. */
  public RunReport(Scene scene) {
    skews = new SkewSeries(scene);
    gradient = new GradientPicture(scene);
    film = new Film(scene);
    insertions = new Insertions(scene.plan());
  }

  /** These have to follow the run. */
  public List<Watcher> watchers() {
    return List.of(skews, faults, gradient, film, insertions);
  }

  /** The page, for a run that is over and whose results go to {@code folder}. */
  public String html(Outcome outcome, Path folder) {
    Content content = content(outcome, folder);
    var answer =
        new Answer(outcome, Optional.of(gradient.oneHop()).filter(any -> gradient.skipped()));
    return Page.of("run", answer.opening(content.command()), content);
  }

  Content content(Outcome outcome, Path folder) {
    var figures = new Figures(outcome);
    return new Content(
        outcome.findings().reached(),
        figures.tiles(),
        skews.columns(Bounds.voidFrom(outcome.findings())),
        faults.marks(),
        gradient.curve(),
        film.reel(),
        insertions.stories(),
        figures.checks(),
        figures.facts(),
        figures.notes(),
        Command.repeating(outcome, folder));
  }
}
