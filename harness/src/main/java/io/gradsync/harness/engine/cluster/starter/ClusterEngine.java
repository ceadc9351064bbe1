package io.gradsync.harness.engine.cluster.starter;

import io.gradsync.harness.engine.Engine;
import io.gradsync.harness.engine.HeapGuard;
import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.cluster.transport.BoundedWait;
import io.gradsync.harness.engine.cluster.transport.ClusterMember;
import io.gradsync.harness.engine.cluster.transport.Endpoint;
import io.gradsync.harness.engine.cluster.transport.RemoteTraffic;
import io.gradsync.harness.engine.cluster.transport.Security;
import io.gradsync.harness.engine.cluster.transport.TimeMode;
import io.gradsync.harness.engine.observation.Observer;
import io.gradsync.harness.engine.wall.Lateness;
import io.gradsync.harness.engine.wall.WallRun;
import io.gradsync.harness.plan.Plan;
import io.gradsync.topology.input.InputException;
import io.gradsync.topology.input.Pretty;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Either kind of time on worker JVMs, for one run at a time. This JVM is the <i>starter</i>: it
 * holds the script and the monitor, and no nodes.
 */
public final class ClusterEngine implements Engine {
  /**
   * What the command line chose.
   *
   * @param threads those of the starter
   * @param timeout limits each wait
   * @param notices takes what a user should hear of at once
   */
  public record Settings(
      TimeMode time,
      int workers,
      Security security,
      int threads,
      Duration timeout,
      Consumer<String> notices) {}

  /** A short timeout for the run should not keep JVMs from starting. */
  private static final Duration JVM_START = Duration.ofMinutes(1);

  private final Settings settings;
  private final WorkerProcesses spawner = new WorkerProcesses();
  private final ClusterMember member;
  private final WorkerPool pool;
  private final RunAttempt.Means means;
  private int attempts;

  // Of the latest run.
  private List<Integer> nodesPerWorker = List.of();
  private RemoteTraffic traffic = RemoteTraffic.NONE;
  private Lateness lateness = new Lateness();
  private int lost;
  private int replays;

  private ClusterEngine(Settings settings, Endpoint endpoint) {
    this.settings = settings;
    member = new ClusterMember(endpoint, settings.security(), settings.threads());
    pool = new WorkerPool(member, settings.workers(), settings.notices(), spawner::kill);
    means = new RunAttempt.Means(member, pool, settings.timeout());
    member.listen(pool);
    member.join(member.address());
  }

  /**
   * Starts workers on this machine, and returns once they have joined.
   *
   * @param worker gives the main class and the arguments of a worker that joins a HOST:PORT
   */
  public static ClusterEngine spawning(Settings settings, Function<String, List<String>> worker) {
    var engine = new ClusterEngine(settings, Endpoint.LOOPBACK);
    return engine.gather(
        Collections.max(List.of(settings.timeout(), JVM_START)),
        endpoint -> {
          for (int count = 0; count < settings.workers(); count++) {
            engine.spawner.spawn(worker.apply(endpoint), engine.pool::onExit);
          }
        });
  }

  /** Returns once enough workers have joined from elsewhere. */
  public static ClusterEngine listening(Settings settings, Endpoint listen) {
    return new ClusterEngine(settings, listen)
        .gather(
            settings.timeout(),
            endpoint ->
                settings
                    .notices()
                    .accept(
                        ("waiting for " + workers(settings.workers()))
                            + (" to run: gradsync worker --join " + endpoint)));
  }

  @Override
  public void run(Plan plan, Observer observer) {
    nodesPerWorker = List.of();
    traffic = RemoteTraffic.NONE;
    lateness = new Lateness();
    replays = 0;
    int before = pool.working().size();
    try {
      if (settings.time() == TimeMode.WALL && attempts == 0) {
        var rehearsal =
            new WallAttempt(
                means, ++attempts, plan, workers(plan), WallRun.REHEARSAL, new Lateness());
        finishes(rehearsal, epoch -> {});
      }
      var replay = new ReplayFilter(plan.graph(), observer);
      // Each attempt has fewer workers than the last, so this ends.
      boolean finished = attempt(plan, replay);
      while (!finished) {
        finished = attempt(plan, replay);
      }
    } finally {
      lost = before - pool.working().size();
    }
  }

  @Override
  public Map<String, Object> summaryFields() {
    Map<String, Object> cluster = new LinkedHashMap<>();
    cluster.put("workers", nodesPerWorker.size());
    cluster.put("nodes_per_worker", nodesPerWorker);
    cluster.put("remote_messages", traffic.messages());
    cluster.put("remote_handshakes", traffic.insertEdges());
    cluster.put("workers_lost", lost);
    cluster.put("replays", replays);
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("cluster", cluster));
    if (settings.time() == TimeMode.WALL) {
      fields.putAll(lateness.summaryFields());
    }
    return fields;
  }

  @Override
  public List<String> remarks() {
    List<String> lines = new ArrayList<>();
    lines.add(
        ("On " + workers(nodesPerWorker.size()) + ": " + traffic.messages())
            + (" messages crossed JVMs, " + traffic.insertEdges() + " of them insertedges."));
    if (replays > 0) {
      lines.add("Lost " + workers(lost) + ", and replayed the run on the rest.");
    } else if (settings.time() == TimeMode.WALL && pool.working().size() < nodesPerWorker.size()) {
      lines.add("Lost " + workers(lost) + ", whose nodes count as crashed.");
    } else if (lost > 0) {
      lines.add("Lost " + workers(lost) + ".");
    }
    if (settings.time() == TimeMode.WALL) {
      lines.addAll(lateness.remarks());
    }
    return lines;
  }

  @Override
  public void close() {
    try (member;
        spawner) {
      pool.close();
    }
  }

  private ClusterEngine gather(Duration limit, Consumer<String> summons) {
    try {
      summons.accept(ClusterMember.endpointOf(member.address()));
      BoundedWait.until(() -> pool.isComplete() || spawner.firstExit().isPresent(), limit);
      if (pool.isComplete()) {
        return this;
      }
      throw new RunAbortedException(
          spawner
              .firstExit()
              .map(how -> "a worker did not start: " + how)
              .orElse(
                  (pool.working().size() + " of " + workers(settings.workers()) + " joined ")
                      + (ClusterMember.endpointOf(member.address()) + " ")
                      + BoundedWait.within(limit)));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** The workers that are left, if the plan fits their heaps. */
  private List<WorkerPool.Worker> workers(Plan plan) {
    List<WorkerPool.Worker> workers = pool.working();
    if (workers.isEmpty()) {
      throw new RunAbortedException("no worker is left; " + pool.lastLoss());
    }
    for (WorkerPool.Worker worker : workers) {
      try {
        HeapGuard.ofWorker(worker.heap(), workers.size()).check(plan);
      } catch (InputException e) {
        throw new RunAbortedException("on " + worker + ", " + e.getMessage(), e);
      }
    }
    return workers;
  }

  private boolean attempt(Plan plan, Observer observer) {
    RunAttempt attempt =
        settings.time() == TimeMode.WALL
            ? new WallAttempt(means, ++attempts, plan, workers(plan), plan.duration(), lateness)
            : new VirtualAttempt(means, ++attempts, plan, workers(plan));
    if (nodesPerWorker.isEmpty()) {
      nodesPerWorker = attempt.nodesPerWorker();
    } else {
      replays++;
    }
    try {
      return finishes(attempt, observer);
    } finally {
      traffic = traffic.plus(attempt.traffic());
    }
  }

  /** Returns false if the attempt must start again, because a worker was lost. */
  private static boolean finishes(RunAttempt attempt, Observer observer) {
    try (attempt) {
      attempt.run(observer);
      return true;
    } catch (RunAbortedException e) {
      if (e.getCause() instanceof RunAttempt.WorkerLost) {
        return false;
      }
      throw e;
    }
  }

  private static String workers(int count) {
    return Pretty.count(count, "worker");
  }
}
