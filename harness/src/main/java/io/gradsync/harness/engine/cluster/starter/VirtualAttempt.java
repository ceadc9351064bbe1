package io.gradsync.harness.engine.cluster.starter;

import io.gradsync.harness.engine.ActorRuntime;
import io.gradsync.harness.engine.Placement;
import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.cluster.transport.BoundedWait;
import io.gradsync.harness.engine.cluster.transport.ClusterMember;
import io.gradsync.harness.engine.cluster.transport.ClusterMessage;
import io.gradsync.harness.engine.cluster.transport.TimeMode;
import io.gradsync.harness.engine.observation.Observations;
import io.gradsync.harness.engine.observation.Observer;
import io.gradsync.harness.engine.virtual.ShardLauncher;
import io.gradsync.harness.engine.virtual.VirtualRun;
import io.gradsync.harness.plan.Deployment;
import io.gradsync.harness.plan.Plan;
import io.gradsync.topology.input.Pretty;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.transport.EventBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An attempt in virtual time. It cannot go on without any of its workers. */
final class VirtualAttempt extends RunAttempt implements ShardLauncher {
  /** For each shard, the horizons that it has been given and has not reported. */
  private final List<Queue<Long>> owed = new ArrayList<>();

  private volatile Consumer<Observations> monitor = observations -> {};

  /** Ticks are counted rather than time, so that a pause of this JVM is held against nobody. */
  private long idleTicks;

  VirtualAttempt(Means means, int number, Plan plan, List<WorkerPool.Worker> workers) {
    super(means, number, plan, workers, shardsEach(plan.graph(), workers));
    for (int shard = 0; shard < placement.shardCount(); shard++) {
      owed.add(new LinkedBlockingQueue<>());
    }
  }

  @Override
  void run(Observer observer) {
    assign(TimeMode.VIRTUAL);
    try (var run = new VirtualRun(means.member().actors(), plan, placement, this, observer)) {
      run.advanceTo(plan.duration());
    }
  }

  @Override
  public List<Consumer<EventBatch>> launch(
      ActorRuntime.Group group,
      Deployment deployment,
      Placement shards,
      Consumer<Observations> observed,
      Consumer<Throwable> failure) {
    monitor = observed;
    passFailureTo(failure);
    return IntStream.range(0, shards.shardCount())
        .<Consumer<EventBatch>>mapToObj(
            shard ->
                eventBatch -> {
                  owed.get(shard).add(eventBatch.horizon());
                  begin(shard, eventBatch);
                })
        .toList();
  }

  @Override
  void onResult(ClusterMessage message) {
    idleTicks = 0;
    if (message instanceof ClusterMessage.Observed observed) {
      count(observed.traffic());
      owed.get(observed.observations().group()).remove();
      monitor.accept(observed.observations());
    }
  }

  @Override
  public void onTick() {
    OptionalLong due = owed.stream().flatMap(Queue::stream).mapToLong(Long::longValue).min();
    idleTicks = due.isEmpty() ? 0 : idleTicks + 1;
    if (idleTicks > means.timeout().dividedBy(ClusterMember.TICK)) {
      Stream<WorkerPool.Worker> behind =
          IntStream.range(0, owed.size())
              .filter(shard -> owed.get(shard).contains(due.getAsLong()))
              .mapToObj(this::workerOf);
      onFailure(
          new RunAbortedException(
              (names(behind) + " made no progress towards " + Pretty.instant(due.getAsLong()))
                  + (" " + BoundedWait.within(means.timeout()))
                  + "; check that all workers can reach each other"));
    }
  }

  /** As many as pay off, and at most one for each thread of the smallest worker. */
  private static int shardsEach(Graph graph, List<WorkerPool.Worker> workers) {
    int threads = workers.stream().mapToInt(WorkerPool.Worker::threads).min().orElseThrow();
    int useful = Placement.forThreads(graph, threads * workers.size()).shardCount();
    return Math.max(1, useful / workers.size());
  }
}
