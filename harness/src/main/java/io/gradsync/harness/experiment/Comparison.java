package io.gradsync.harness.experiment;

import io.gradsync.harness.engine.Engine;
import io.gradsync.harness.plan.Plan;
import io.gradsync.harness.results.ExperimentResult;
import io.gradsync.harness.results.ResultsFolder;
import io.gradsync.harness.results.RunResult;
import io.gradsync.harness.results.RunTable;
import io.gradsync.harness.results.report.ComparisonReport;
import io.gradsync.harness.results.report.RunReport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * Runs one scenario with several algorithms. The world is the same for all: it follows from the
 * seed.
 */
public final class Comparison {
  private static final List<String> KEYS = List.of("contender");

  private final Function<List<String>, Plan> planner;
  private final List<ComparedAlgorithm> contenders;
  private final Map<ComparedAlgorithm, Run> prepared = new HashMap<>();
  private String name = "";

  /**
   * Plans each run once, so that bad input is refused before anything runs.
   *
   * @param planner plans the scenario with further overrides
   */
  public Comparison(Function<List<String>, Plan> planner, List<ComparedAlgorithm> contenders) {
    this.planner = planner;
    this.contenders = contenders;
    for (ComparedAlgorithm contender : contenders) {
      name = planner.apply(contender.overrides()).scenario().name();
    }
  }

  /** Has each algorithm run as {@code search} prepares it, such as under the worst attack on it. */
  public void prepareEach(Function<Plan, Run> search) {
    contenders.forEach(
        contender -> prepared.put(contender, search.apply(planner.apply(contender.overrides()))));
  }

  private Run runOf(ComparedAlgorithm contender) {
    Run run = prepared.get(contender);
    return run != null ? run : new Run(planner.apply(contender.overrides()));
  }

  /** The scenario's name. */
  public String name() {
    return name;
  }

  /**
   * Leaves each algorithm's results in a folder within {@code folder}, and stops at one that
   * aborts.
   */
  public ExperimentResult run(
      Engine engine, ResultsFolder folder, ExtraFiles files, DoubleConsumer progress) {
    List<ExperimentResult.Row> rows = new ArrayList<>();
    var report = new ComparisonReport();
    Optional<String> abortReason = Optional.empty();
    for (int index = 0; index < contenders.size() && abortReason.isEmpty(); index++) {
      ComparedAlgorithm contender = contenders.get(index);
      Run run = runOf(contender);
      Plan plan = run.plan();
      int done = index;
      run.reportingTo(
          time ->
              progress.accept(
                  (done + (double) time / (double) plan.duration()) / contenders.size()));
      try (ResultsFolder own = folder.child(contender.label().replace('/', '-'))) {
        RunReport ownReport = run.newReport();
        RunResult result = run.on(engine, own, files, ownReport);
        report.add(contender.label(), result, ownReport, own.path());
        rows.add(ExperimentResult.Row.of(List.of(contender.label()), result));
        abortReason = result.unfinished();
      }
    }
    var runs = new ExperimentResult(name, KEYS, rows, contenders.size(), abortReason);
    var table = new RunTable(folder.open("compare.csv"), KEYS);
    rows.forEach(table::add);
    return ExperimentFiles.save(runs, report.html(runs), folder);
  }
}
