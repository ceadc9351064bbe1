package io.gradsync.harness.engine.virtual;

import io.gradsync.harness.engine.ActorRuntime;
import io.gradsync.harness.engine.Engine;
import io.gradsync.harness.engine.HeapGuard;
import io.gradsync.harness.engine.Placement;
import io.gradsync.harness.engine.observation.Observer;
import io.gradsync.harness.plan.Plan;
import io.gradsync.topology.network.Graph;

/** Virtual time on this JVM. Several runs may use one engine, even at the same time. */
public final class VirtualEngine implements Engine {
  private final ActorRuntime actors;
  private final int threads;
  private final int threadsPerRun;

  public VirtualEngine(int threads) {
    this(threads, threads);
  }

  /** For runs side by side, each of which should take only some of the threads. */
  public VirtualEngine(int threads, int threadsPerRun) {
    actors = new ActorRuntime(threads);
    this.threads = threads;
    this.threadsPerRun = threadsPerRun;
  }

  @Override
  public void run(Plan plan, Observer observer) {
    run(plan, Placement.forThreads(plan.graph(), threadsPerRun), observer);
  }

  /** Runs with the given shards, however little they pay. */
  public void run(Plan plan, Placement placement, Observer observer) {
    try (var run = new VirtualRun(actors, plan, placement, ShardLauncher.LOCAL, observer)) {
      run.advanceTo(plan.duration());
    }
  }

  /** A run that is over holds its memory for a while, beside the next. */
  @Override
  public int runsAtOnce(Graph graph) {
    return Math.max(
        1,
        Math.min(
            threads,
            HeapGuard.ofThisJvm(true).runsThatFit(graph.nodeCount(), graph.linkCount()) / 2));
  }

  @Override
  public void close() {
    actors.close();
  }
}
