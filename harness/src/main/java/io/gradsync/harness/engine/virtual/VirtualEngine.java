package io.gradsync.harness.engine.virtual;

import io.gradsync.harness.engine.ActorRuntime;
import io.gradsync.harness.engine.Engine;
import io.gradsync.harness.engine.HeapGuard;
import io.gradsync.harness.engine.Placement;
import io.gradsync.harness.engine.observation.Observer;
import io.gradsync.harness.plan.Plan;
import io.gradsync.topology.network.Graph;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Virtual time on this JVM. Several runs may use one engine, even at the same time. */
public final class VirtualEngine implements Engine {
  private final ActorRuntime actors;
  private final int threads;
  private final int threadsPerRun;

  /** Stopping a run's actors would slow the writing of its results, so it waits for the next. */
  private final AtomicReference<@Nullable VirtualRun> finished = new AtomicReference<>();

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
    replaceFinished(null);
    var run = new VirtualRun(actors, plan, placement, ShardLauncher.LOCAL, observer);
    try {
      run.advanceTo(plan.duration());
    } catch (Throwable cause) {
      run.close();
      throw cause;
    }
    if (HeapGuard.hasRoomToSpare(plan.graph())) {
      replaceFinished(run);
    } else {
      run.close();
    }
  }

  private void replaceFinished(@Nullable VirtualRun later) {
    VirtualRun earlier = finished.getAndSet(later);
    if (earlier != null) {
      earlier.close();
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
