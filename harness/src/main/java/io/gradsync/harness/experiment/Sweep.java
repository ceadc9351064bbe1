package io.gradsync.harness.experiment;

import static java.util.Objects.requireNonNull;

import io.gradsync.harness.engine.Engine;
import io.gradsync.harness.engine.HeapGuard;
import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.virtual.VirtualEngine;
import io.gradsync.harness.plan.Plan;
import io.gradsync.harness.results.ExperimentResult;
import io.gradsync.harness.results.ResultsFolder;
import io.gradsync.harness.results.RunResult;
import io.gradsync.harness.results.RunTable;
import io.gradsync.harness.results.report.RunLine;
import io.gradsync.harness.results.report.ShellCommand;
import io.gradsync.harness.results.report.SweepReport;
import io.gradsync.topology.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.LongConsumer;

/** Runs a grid of variations of one scenario, several at a time. */
public final class Sweep {
  private static final String TABLE = "sweep.csv";

  private record Job(int index, List<String> values, long seed, double work) {}

  private record Done(Job job, RunResult result) {}

  private final Function<List<String>, Plan> planner;
  private final List<String> arguments;
  private final SweepGrid grid;
  private final List<Job> jobs = new ArrayList<>();
  private final Map<Integer, ExperimentResult.Row> rows = new TreeMap<>();
  private final Map<Integer, RunLine> lines = new TreeMap<>();
  private final DoubleAdder workDone = new DoubleAdder();
  private final double work;
  private int runsThatFit = Integer.MAX_VALUE;
  private String name = "";
  private String firstScenario = "";

  /**
   * Plans each point once, so that bad input is refused before anything runs.
   *
   * @param planner plans the scenario with further overrides
   * @param arguments those that make {@code gradsync run} load the same scenario
   */
  public Sweep(Function<List<String>, Plan> planner, List<String> arguments, SweepGrid grid) {
    this.arguments = arguments;
    this.planner = planner;
    this.grid = grid;
    for (List<String> point : grid.points()) {
      Plan plan = planner.apply(grid.overrides(point));
      if (jobs.isEmpty()) {
        name = plan.scenario().name();
        firstScenario = plan.scenario().resolvedText();
      }
      double beacons =
          (double) plan.duration()
              / (double) plan.parameters().beaconPeriod()
              * (1 + plan.graph().portCount());
      runsThatFit = Math.min(runsThatFit, HeapGuard.ofThisJvm(true).runsThatFit(plan.graph()));
      for (int seed = 0; seed < grid.seeds(); seed++) {
        jobs.add(new Job(jobs.size(), point, plan.world().seed() + seed, beacons));
      }
    }
    work = jobs.stream().mapToDouble(Job::work).sum();
  }

  /** The scenario's name. */
  public String name() {
    return name;
  }

  /**
   * Interrupting the thread ends the sweep with the rows that it has.
   *
   * @param progress gets the share of the work that is done, from any thread
   */
  public ExperimentResult run(int threads, ResultsFolder folder, DoubleConsumer progress) {
    folder.write("scenario.conf", firstScenario);
    // The draft gets each row at once, so that even a killed sweep leaves them behind.
    var draft = new RunTable(folder.open(TABLE), grid.keys());
    Optional<String> abortReason =
        runJobs(
            threads,
            progress,
            row -> {
              draft.add(row);
              folder.checkDrafts();
            });
    var runs =
        new ExperimentResult(
            name, grid.keys(), List.copyOf(rows.values()), jobs.size(), abortReason);

    var table = new RunTable(folder.open(TABLE), grid.keys());
    runs.rows().forEach(table::add);
    return ExperimentFiles.save(runs, SweepReport.html(runs, List.copyOf(lines.values())), folder);
  }

  /** Returns why the sweep is incomplete, if it is. */
  @SuppressWarnings("FutureReturnValueIgnored") // The completion service hands each one back.
  private Optional<String> runJobs(
      int threads, DoubleConsumer progress, Consumer<ExperimentResult.Row> finished) {
    int atOnce = Math.min(threads, Math.min(runsThatFit, jobs.size()));
    ExecutorService drivers = Executors.newFixedThreadPool(atOnce);
    Optional<String> abortReason = Optional.empty();
    try (var engine = new VirtualEngine(threads, threads / atOnce)) {
      CompletionService<Done> runs = new ExecutorCompletionService<>(drivers);
      jobs.forEach(job -> runs.submit(() -> runJob(job, engine, progress)));
      while (rows.size() < jobs.size()) {
        Done done = runs.take().get();
        ExperimentResult.Row row = ExperimentResult.Row.of(done.job().values(), done.result());
        rows.put(done.job().index(), row);
        lines.put(done.job().index(), RunLine.of(row.values(), done.result(), command(done.job())));
        finished.accept(row);
        abortReason = abortReason.or(done.result()::abortReason);
      }
      return abortReason;
    } catch (InterruptedException e) {
      return Optional.of("it was interrupted");
    } catch (ExecutionException e) {
      Throwable cause = requireNonNull(e.getCause());
      return Optional.of(
          String.valueOf(
              (cause instanceof InputException ? cause : RunAbortedException.of(cause))
                  .getMessage()));
    } finally {
      drivers.shutdownNow();
    }
  }

  /** The saved scenario would not do: a script in it no longer scales with the keys that vary. */
  private String command(Job job) {
    List<String> words = new ArrayList<>(arguments);
    grid.overrides(job.values()).forEach(override -> words.addAll(List.of("--set", override)));
    words.addAll(List.of("--seed", Long.toString(job.seed())));
    return ShellCommand.run(words);
  }

  private Done runJob(Job job, Engine engine, DoubleConsumer progress) {
    List<String> overrides = new ArrayList<>(grid.overrides(job.values()));
    overrides.add("seed=" + job.seed());
    Plan plan = planner.apply(overrides);
    var reached = new AtomicLong();
    LongConsumer listener =
        time -> {
          workDone.add(
              job.work() * (double) (time - reached.getAndSet(time)) / (double) plan.duration());
          progress.accept(workDone.sum() / work);
        };
    return new Done(job, new Run(plan).reportingTo(listener).on(engine));
  }
}
