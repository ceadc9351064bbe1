package io.gradsync.harness.engine.cluster.starter;

import io.gradsync.harness.engine.Actors;
import io.gradsync.harness.engine.Placement;
import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.cluster.transport.Member;
import io.gradsync.harness.engine.cluster.transport.Message;
import io.gradsync.harness.engine.cluster.transport.Time;
import io.gradsync.harness.engine.cluster.transport.Waits;
import io.gradsync.harness.engine.observation.Observations;
import io.gradsync.harness.engine.observation.Observer;
import io.gradsync.harness.engine.virtual.ShardLauncher;
import io.gradsync.harness.engine.virtual.VirtualRun;
import io.gradsync.harness.plan.Deployment;
import io.gradsync.harness.plan.Plan;
import io.gradsync.topology.input.Pretty;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.transport.Happenings;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A job in virtual time. It cannot go on without any of its workers. */
final class VirtualJob extends Job implements ShardLauncher {
  /** For each shard, the horizons that it has been given and has not reported. */
  private final List<Queue<Long>> owed = new ArrayList<>();

  private volatile Consumer<Observations> monitor = observations -> {};

  /** Ticks are counted rather than time, so that a pause of this JVM is held against nobody. */
  private long idleTicks;

  VirtualJob(Means means, int number, Plan plan, List<Crew.Hand> hands) {
    super(means, number, plan, hands, shardsEach(plan.graph(), hands));
    for (int shard = 0; shard < placement.shardCount(); shard++) {
      owed.add(new LinkedBlockingQueue<>());
    }
  }

  @Override
  void run(Observer observer) {
    assign(Time.VIRTUAL);
    try (var run = new VirtualRun(means.member().actors(), plan, placement, this, observer)) {
      run.advanceTo(plan.duration());
    }
  }

  @Override
  public List<Consumer<Happenings>> launch(
      Actors.Group group,
      Deployment deployment,
      Placement shards,
      Consumer<Observations> observed,
      Consumer<Throwable> failure) {
    monitor = observed;
    passFailureTo(failure);
    return IntStream.range(0, shards.shardCount())
        .<Consumer<Happenings>>mapToObj(
            shard ->
                happenings -> {
                  owed.get(shard).add(happenings.horizon());
                  begin(shard, happenings);
                })
        .toList();
  }

  @Override
  void onResult(Message message) {
    idleTicks = 0;
    if (message instanceof Message.Observed observed) {
      count(observed.traffic());
      owed.get(observed.observations().group()).remove();
      monitor.accept(observed.observations());
    }
  }

  @Override
  public void onTick() {
    OptionalLong due = owed.stream().flatMap(Queue::stream).mapToLong(Long::longValue).min();
    idleTicks = due.isEmpty() ? 0 : idleTicks + 1;
    if (idleTicks > means.timeout().dividedBy(Member.TICK)) {
      Stream<Crew.Hand> behind =
          IntStream.range(0, owed.size())
              .filter(shard -> owed.get(shard).contains(due.getAsLong()))
              .mapToObj(this::handOf);
      onFailure(
          new RunAbortedException(
              (names(behind) + " made no progress towards " + Pretty.instant(due.getAsLong()))
                  + (" " + Waits.within(means.timeout()))
                  + "; check that all workers can reach each other"));
    }
  }

  /** As many as pay off, and at most one for each thread of the smallest worker. */
  private static int shardsEach(Graph graph, List<Crew.Hand> hands) {
    int threads = hands.stream().mapToInt(Crew.Hand::threads).min().orElseThrow();
    int useful = Placement.forThreads(graph, threads * hands.size()).shardCount();
    return Math.max(1, useful / hands.size());
  }
}
