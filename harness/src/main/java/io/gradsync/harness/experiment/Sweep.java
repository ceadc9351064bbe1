package io.gradsync.harness.experiment;

import io.gradsync.harness.engine.HeapGuard;
import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.plan.Plan;
import io.gradsync.harness.results.ExperimentResult;
import io.gradsync.harness.results.ResultsFolder;
import io.gradsync.harness.results.RunSummary;
import io.gradsync.harness.results.RunTable;
import io.gradsync.harness.results.report.RunLine;
import io.gradsync.harness.results.report.ShellCommand;
import io.gradsync.harness.results.report.SweepReport;
import io.gradsync.topology.input.InputException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;

/** Runs a grid of variations of one scenario, several at a time. */
public final class Sweep {
  private static final String TABLE = "sweep.csv";

  private record Job(List<String> values, long seed, double work) {}

  private final ScenarioSource base;
  private final List<String> arguments;
  private final SweepGrid grid;
  private final List<Job> jobs = new ArrayList<>();
  private final Map<Integer, ExperimentResult.Row> rows = new TreeMap<>();
  private String name = "";
  private String firstScenario = "";

  /**
   * Plans each point once, so that bad input is refused before anything runs.
   *
   * @param arguments those that make {@code gradsync run} load the same scenario
   */
  public Sweep(ScenarioSource base, List<String> arguments, SweepGrid grid, HeapGuard guard) {
    this.base = base;
    this.arguments = arguments;
    this.grid = grid;
    for (List<String> point : grid.points()) {
      Plan plan = base.with(grid.overrides(point)).plan(guard);
      if (jobs.isEmpty()) {
        name = plan.scenario().name();
        firstScenario = plan.scenario().resolvedText();
      }
      double beacons =
          (double) plan.duration()
              / (double) plan.parameters().beaconPeriod()
              * (1 + plan.graph().portCount());
      for (int seed = 0; seed < grid.seeds(); seed++) {
        jobs.add(new Job(point, plan.world().seed() + seed, beacons));
      }
    }
  }

  /** The scenario's name. */
  public String name() {
    return name;
  }

  /**
   * Interrupting the thread ends the sweep with the rows that it has.
   *
   * @param progress gets the share of the work that is done
   */
  public ExperimentResult run(RunPool pool, ResultsFolder folder, DoubleConsumer progress) {
    folder.write("scenario.conf", firstScenario);
    Optional<String> abortReason = runJobs(pool, new Follower(folder, progress));
    var runs =
        new ExperimentResult(
            name, grid.keys(), List.copyOf(rows.values()), jobs.size(), abortReason);
    var table = new RunTable(folder.open(TABLE), grid.keys());
    runs.rows().forEach(table::add);
    List<RunLine> lines = new ArrayList<>();
    rows.forEach(
        (index, row) ->
            lines.add(RunLine.of(row.values(), row.summary(), command(jobs.get(index)))));
    return ExperimentFiles.save(runs, SweepReport.html(runs, lines), folder);
  }

  /** Returns why the sweep is incomplete, if it is. */
  private Optional<String> runJobs(RunPool pool, Follower follower) {
    try {
      return pool.run(base, jobs.stream().map(this::overrides).toList(), follower).stream()
          .flatMap(summary -> summary.abortReason().stream())
          .findFirst();
    } catch (InterruptedException e) {
      return Optional.of("it was interrupted");
    } catch (InputException | RunAbortedException | UncheckedIOException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private List<String> overrides(Job job) {
    List<String> overrides = new ArrayList<>(grid.overrides(job.values()));
    overrides.add("seed=" + job.seed());
    return overrides;
  }

  /** The saved scenario would not do: a script in it no longer scales with the keys that vary. */
  private String command(Job job) {
    List<String> words = new ArrayList<>(arguments);
    grid.overrides(job.values()).forEach(override -> words.addAll(List.of("--set", override)));
    words.addAll(List.of("--seed", Long.toString(job.seed())));
    return ShellCommand.run(words);
  }

  private final class Follower implements RunPool.Listener {
    private final ResultsFolder folder;
    private final DoubleConsumer progress;
    private final RunTable draft;
    private final double[] shares = new double[jobs.size()];
    private final double work = jobs.stream().mapToDouble(Job::work).sum();
    private double done;

    Follower(ResultsFolder folder, DoubleConsumer progress) {
      this.folder = folder;
      this.progress = progress;
      draft = new RunTable(folder.open(TABLE), grid.keys());
    }

    @Override
    public void progress(int job, double share) {
      done += jobs.get(job).work() * (share - shares[job]);
      shares[job] = share;
      progress.accept(done / work);
    }

    @Override
    public void finished(int job, RunSummary summary) {
      var row = new ExperimentResult.Row(jobs.get(job).values(), summary);
      rows.put(job, row);
      // The draft gets each row at once, so that even a killed sweep leaves them behind.
      draft.add(row);
      folder.checkDrafts();
      progress(job, 1);
    }
  }
}
