package io.gradsync.harness.engine.cluster.starter;

import io.gradsync.harness.engine.Placement;
import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.cluster.transport.Blueprint;
import io.gradsync.harness.engine.cluster.transport.Member;
import io.gradsync.harness.engine.cluster.transport.Message;
import io.gradsync.harness.engine.cluster.transport.Time;
import io.gradsync.harness.engine.cluster.transport.Traffic;
import io.gradsync.harness.engine.cluster.transport.Waits;
import io.gradsync.harness.engine.observation.Observer;
import io.gradsync.harness.plan.Plan;
import io.gradsync.topology.transport.Happenings;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One go at a plan with the workers that there are, as the starter sees it. */
abstract class Job implements Crew.Task, AutoCloseable {
  /** The cause of an abort that other workers might not meet with. */
  static final class WorkerLost extends RuntimeException {}

  /** What all jobs of a cluster share. */
  record Means(Member member, Crew crew, Duration timeout) {}

  final Means means;
  final Plan plan;
  final List<Crew.Hand> hands;
  final Placement placement;

  private final int number;
  private final int shardsEach;
  private final Set<Crew.Hand> unready = ConcurrentHashMap.newKeySet();
  private final CompletableFuture<Throwable> failure = new CompletableFuture<>();
  private volatile Traffic traffic = Traffic.NONE;

  Job(Means means, int number, Plan plan, List<Crew.Hand> hands, int shardsEach) {
    this.means = means;
    this.number = number;
    this.plan = plan;
    this.hands = hands;
    this.shardsEach = shardsEach;
    placement = Placement.cut(plan.graph(), shardsEach * hands.size());
  }

  /** Runs until the end, or throws a {@link RunAbortedException}. */
  abstract void run(Observer observer);

  /** For the messages of this job that are particular to its kind of time. */
  abstract void onResult(Message message);

  final List<Integer> nodesPerWorker() {
    int[] counts = new int[hands.size()];
    for (int node = 0; node < plan.graph().nodeCount(); node++) {
      counts[placement.shardOf(node) / shardsEach]++;
    }
    return Arrays.stream(counts).boxed().toList();
  }

  final Traffic traffic() {
    return traffic;
  }

  final void count(Traffic more) {
    traffic = traffic.plus(more);
  }

  /** Hands out the nodes, and returns once every worker has taken on its own. */
  final void assign(Time time) {
    int[] shardOfNode =
        IntStream.range(0, plan.graph().nodeCount()).map(placement::shardOf).toArray();
    List<Message.Peer> peers = hands.stream().map(hand -> hand.peer).toList();
    unready.addAll(hands);
    means.crew().take(this, hands);
    tellAll(new Message.Assign(Blueprint.of(plan), shardOfNode, shardsEach, peers, time));
    if (!Waits.until(() -> unready.isEmpty() || failure.isDone(), means.timeout())) {
      throw new RunAbortedException(
          names(hands.stream().filter(unready::contains))
              + (" did not start the nodes " + Waits.within(means.timeout())));
    } else if (failure.isDone()) {
      throw RunAbortedException.of(failure.join());
    }
  }

  /** Tells the run of the first failure, be it past or to come. */
  @SuppressWarnings("FutureReturnValueIgnored")
  final void passFailureTo(Consumer<Throwable> run) {
    failure.thenAccept(run);
  }

  final Crew.Hand handOf(int shard) {
    return hands.get(shard / shardsEach);
  }

  public final void begin(int shard, Happenings happenings) {
    means.member().send(handOf(shard).number(), number, new Message.Begin(shard, happenings));
  }

  final void tellAll(Message message) {
    hands.forEach(hand -> means.member().send(hand.number(), number, message));
  }

  static String names(Stream<Crew.Hand> some) {
    return some.distinct().map(Crew.Hand::toString).collect(Collectors.joining(" and "));
  }

  @Override
  public final void onMessage(Crew.Hand from, int job, Message message) {
    if (job != number) {
      return;
    } else if (message instanceof Message.Ready) {
      unready.remove(from);
    } else if (message instanceof Message.Failed failed) {
      onFailure(new RunAbortedException("on " + from + ", " + failed.reason()));
    } else {
      onResult(message);
    }
  }

  @Override
  public void onLoss(Crew.Hand lost) {
    onFailure(new RunAbortedException("lost " + lost, new WorkerLost()));
  }

  @Override
  public void onTick() {}

  @Override
  public final void onFailure(Throwable cause) {
    failure.complete(cause);
  }

  @Override
  public final void close() {
    means.crew().rest();
    tellAll(new Message.Release());
  }
}
