package io.gradsync.harness.engine.cluster.starter;

import io.gradsync.harness.engine.Engine;
import io.gradsync.harness.engine.HeapGuard;
import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.cluster.transport.Endpoint;
import io.gradsync.harness.engine.cluster.transport.Member;
import io.gradsync.harness.engine.cluster.transport.Security;
import io.gradsync.harness.engine.cluster.transport.Time;
import io.gradsync.harness.engine.cluster.transport.Traffic;
import io.gradsync.harness.engine.cluster.transport.Waits;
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
      Time time,
      int workers,
      Security security,
      int threads,
      Duration timeout,
      Consumer<String> notices) {}

  /** A short timeout for the run should not keep JVMs from starting. */
  private static final Duration JVM_START = Duration.ofMinutes(1);

  private final Settings settings;
  private final Spawner spawner = new Spawner();
  private final Member member;
  private final Crew crew;
  private final Job.Means means;
  private int jobs;

  // Of the latest run.
  private List<Integer> nodesPerWorker = List.of();
  private Traffic traffic = Traffic.NONE;
  private Lateness lateness = new Lateness();
  private int lost;
  private int replays;

  private ClusterEngine(Settings settings, Endpoint endpoint) {
    this.settings = settings;
    member = new Member(endpoint, settings.security(), settings.threads());
    crew = new Crew(member, settings.workers(), settings.notices(), spawner::kill);
    means = new Job.Means(member, crew, settings.timeout());
    member.listen(crew);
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
            engine.spawner.spawn(worker.apply(endpoint), engine.crew::onExit);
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
    traffic = Traffic.NONE;
    lateness = new Lateness();
    replays = 0;
    int before = crew.working().size();
    try {
      if (settings.time() == Time.WALL && jobs == 0) {
        var rehearsal =
            new WallJob(means, ++jobs, plan, hands(plan), WallRun.REHEARSAL, new Lateness());
        finishes(rehearsal, epoch -> {});
      }
      var replay = new Replay(plan.graph(), observer);
      // Each attempt has fewer workers than the last, so this ends.
      boolean finished = attempt(plan, replay);
      while (!finished) {
        finished = attempt(plan, replay);
      }
    } finally {
      lost = before - crew.working().size();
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
    if (settings.time() == Time.WALL) {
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
    } else if (settings.time() == Time.WALL && crew.working().size() < nodesPerWorker.size()) {
      lines.add("Lost " + workers(lost) + ", whose nodes count as crashed.");
    } else if (lost > 0) {
      lines.add("Lost " + workers(lost) + ".");
    }
    if (settings.time() == Time.WALL) {
      lines.addAll(lateness.remarks());
    }
    return lines;
  }

  @Override
  public void close() {
    try (member;
        spawner) {
      crew.close();
    }
  }

  private ClusterEngine gather(Duration limit, Consumer<String> summons) {
    try {
      summons.accept(Member.endpointOf(member.address()));
      Waits.until(() -> crew.isComplete() || spawner.firstExit().isPresent(), limit);
      if (crew.isComplete()) {
        return this;
      }
      throw new RunAbortedException(
          spawner
              .firstExit()
              .map(how -> "a worker did not start: " + how)
              .orElse(
                  (crew.working().size() + " of " + workers(settings.workers()) + " joined ")
                      + (Member.endpointOf(member.address()) + " ")
                      + Waits.within(limit)));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** The workers that are left, if the plan fits their heaps. */
  private List<Crew.Hand> hands(Plan plan) {
    List<Crew.Hand> hands = crew.working();
    if (hands.isEmpty()) {
      throw new RunAbortedException("no worker is left; " + crew.lastLoss());
    }
    for (Crew.Hand hand : hands) {
      try {
        HeapGuard.ofWorker(hand.heap(), hands.size()).check(plan);
      } catch (InputException e) {
        throw new RunAbortedException("on " + hand + ", " + e.getMessage(), e);
      }
    }
    return hands;
  }

  private boolean attempt(Plan plan, Observer observer) {
    Job job =
        settings.time() == Time.WALL
            ? new WallJob(means, ++jobs, plan, hands(plan), plan.duration(), lateness)
            : new VirtualJob(means, ++jobs, plan, hands(plan));
    if (nodesPerWorker.isEmpty()) {
      nodesPerWorker = job.nodesPerWorker();
    } else {
      replays++;
    }
    try {
      return finishes(job, observer);
    } finally {
      traffic = traffic.plus(job.traffic());
    }
  }

  /** Returns false if the job must start again, because a worker was lost. */
  private static boolean finishes(Job job, Observer observer) {
    try (job) {
      job.run(observer);
      return true;
    } catch (RunAbortedException e) {
      if (e.getCause() instanceof Job.WorkerLost) {
        return false;
      }
      throw e;
    }
  }

  private static String workers(int count) {
    return Pretty.count(count, "worker");
  }
}
