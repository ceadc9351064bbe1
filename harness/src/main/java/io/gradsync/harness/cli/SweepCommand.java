package io.gradsync.harness.cli;

import io.gradsync.harness.engine.HeapGuard;
import io.gradsync.harness.experiment.RunPool;
import io.gradsync.harness.experiment.Sweep;
import io.gradsync.harness.experiment.SweepGrid;
import io.gradsync.harness.results.ExperimentResult;
import io.gradsync.harness.results.ResultsFolder;
import io.gradsync.topology.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "sweep",
    description = "Runs a grid of variations, for one table and one chart.",
    footer = {
      "%nExamples:",
      "  gradsync sweep network.gml --vary algorithm.mu=0.001,0.01,0.1 --seeds 3",
      "  gradsync sweep split --vary topology.line=128,256,512,1024 \\",
      "    --vary algorithm.name=gradient,max-slew"
    })
final class SweepCommand implements Callable<Integer> {
  private final Console console;

  @Mixin private ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--vary",
      paramLabel = "KEY=a,b,c",
      description = "The values of one key. Repeatable; the first is the chart's axis.")
  private List<String> axes = new ArrayList<>();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Runs each point with N seeds, counting up from the scenario's. Default: 1.")
  private int seeds = 1;

  @Mixin private FolderOptions folder = new FolderOptions();
  @Mixin private PoolOptions pools = new PoolOptions();

  SweepCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    if (seeds < 1 || (seeds == 1 && axes.isEmpty())) {
      throw new InputException("a sweep needs --vary KEY=a,b,c or --seeds N, with N above 0");
    }
    HeapGuard guard = pools.check();
    var grid = new SweepGrid(axes.stream().map(SweepGrid.Axis::parse).toList(), seeds);
    var sweep = new Sweep(scenario.source(), scenario.arguments(), grid, guard);
    try (RunPool pool = pools.open();
        ResultsFolder results = folder.open(sweep.name() + "-sweep")) {
      console.saveOnInterrupt();
      ExperimentResult runs;
      try (Progress progress = console.progress(sweep.name())) {
        runs = sweep.run(pool, results, progress::show);
      }
      return console.conclude(runs, results, scenario.json());
    }
  }
}
