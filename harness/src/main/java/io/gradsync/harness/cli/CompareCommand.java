package io.gradsync.harness.cli;

import io.gradsync.harness.engine.Engine;
import io.gradsync.harness.engine.HeapGuard;
import io.gradsync.harness.experiment.ComparedAlgorithm;
import io.gradsync.harness.experiment.Comparison;
import io.gradsync.harness.results.ExperimentResult;
import io.gradsync.harness.results.ResultsFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Runs several algorithms with the same clocks, delays and faults.",
    footer = {
      "%nExamples:",
      "  gradsync compare split --algorithms gradient,max-slew,tree",
      "  gradsync compare shortcut --algorithms gradient,gradient/immediate --json"
    })
final class CompareCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--algorithms",
      split = ",",
      paramLabel = "NAME",
      description = "Default: all. A slash adds a way of insertion, as in gradient/weight-decay.")
  private List<String> algorithms = new ArrayList<>();

  @Mixin private FolderOptions folder = new FolderOptions();

  @Option(
      names = "--trace",
      description = "Also writes clocks.csv and links.csv for each algorithm.")
  private boolean trace;

  @Mixin private EngineOptions engines = new EngineOptions();

  CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    HeapGuard guard = engines.check();
    List<ComparedAlgorithm> contenders =
        algorithms.isEmpty()
            ? ComparedAlgorithm.all()
            : algorithms.stream()
                .map(String::strip)
                .distinct()
                .map(ComparedAlgorithm::new)
                .toList();
    var comparison = new Comparison(overrides -> scenario.plan(overrides, guard), contenders);
    try (ResultsFolder results = folder.open(comparison.name() + "-compare")) {
      console.saveOnInterrupt();
      ExperimentResult runs;
      try (Engine engine = engines.start();
          Progress progress = console.progress(comparison.name())) {
        runs = comparison.run(engine, results, trace, progress::show);
      }
      return console.conclude(runs, results, scenario.json());
    }
  }
}
