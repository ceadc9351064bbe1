package io.gradsync.harness.engine.wall;

import io.gradsync.harness.engine.Actors;
import io.gradsync.harness.engine.MonitorActor;
import io.gradsync.harness.engine.Placement;
import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.observation.Observations;
import io.gradsync.harness.engine.observation.Observer;
import io.gradsync.harness.plan.Horizons;
import io.gradsync.harness.plan.Plan;
import io.gradsync.topology.input.Pretty;
import io.gradsync.topology.script.Action;
import io.gradsync.topology.script.Selection;
import io.gradsync.topology.script.World;
import io.gradsync.topology.transport.Happenings;
import io.gradsync.topology.transport.TopologyActor;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.pekko.actor.typed.ActorRef;

/**
 * One run in wall-clock time, driven by the calling thread. Other threads only leave it tasks. Each
 * shard of the placement is a {@link Site}.
 */
public final class WallRun implements AutoCloseable {
  /** The sites of a run, here or elsewhere. */
  public interface Sites {
    /** See {@link Site#start}. */
    void start(long zero);

    /** See {@link Site#begin}. */
    void begin(int site, Happenings happenings);

    /** What messages call the site. */
    String name(int site);
  }

  static final String TOO_SLOW =
      "to keep up with the wall clock, use fewer nodes, a longer beacon period or more machines";

  /**
   * An engine first runs this much of its first plan unobserved. Code that Java has not compiled
   * yet would make messages up to a second late, and void the guarantees from the outset.
   */
  public static final long REHEARSAL = 2_000_000_000;

  /** From the word to start until time 0. */
  private static final long COUNTDOWN = 300_000_000;

  /** How far ahead of the clock the sites are told of the script. */
  private static final long LOOKAHEAD = 1_000_000_000;

  private static final int MOST_EPOCHS_IN_FLIGHT = 4096;
  private static final long POLL_MILLIS = 50;

  private final Plan plan;
  private final long end;
  private final Placement placement;
  private final Sites sites;
  private final Observer observer;
  private final Lateness lateness;
  private final Actors.Group group;
  private final Horizons horizons;
  private final ActorRef<MonitorActor.Command> monitor;
  private final ActorRef<TopologyActor.Command> topology;
  private final List<StandIn> standIns = new ArrayList<>();
  private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();

  /** The horizons that have been published, and not yet judged. */
  private final Queue<Long> inFlight = new ArrayDeque<>();

  private World world;
  private long published;

  /** Runs until the plan's end or {@code limit}. What the sites report goes to {@code lateness}. */
  public WallRun(
      Actors actors,
      Plan plan,
      long limit,
      Placement placement,
      Sites sites,
      Observer observer,
      Lateness lateness) {
    this.plan = plan;
    end = Math.min(limit, plan.duration());
    this.placement = placement;
    this.sites = sites;
    this.observer = observer;
    this.lateness = lateness;
    world = plan.world();
    horizons = new Horizons(plan);
    group = actors.group();
    monitor =
        group.spawnAside(
            MonitorActor.create(
                placement.shardCount(), observer, () -> tasks.add(inFlight::remove), this::fail),
            "monitor");
    List<Consumer<Happenings>> listeners = new ArrayList<>();
    for (int index = 0; index < placement.shardCount(); index++) {
      int site = index;
      standIns.add(new StandIn(plan.deployment(), placement, site));
      listeners.add(
          happenings -> {
            tasks.add(() -> onBegun(standIns.get(site), happenings));
            sites.begin(site, happenings);
          });
    }
    var audience =
        new TopologyActor.Audience(
            placement::shardOf,
            listeners,
            happenings -> monitor.tell(new MonitorActor.Happened(happenings)),
            this::fail);
    topology =
        group.spawnAside(
            TopologyActor.create(plan.graph(), world.timeline(), audience), "topology");
  }

  /** Runs the sites, which must be ready, and gives up if an epoch is {@code timeout} overdue. */
  public void run(Duration timeout) {
    long zero = System.nanoTime() + COUNTDOWN;
    publishUntil(LOOKAHEAD);
    sites.start(zero);
    while (published < end || !inFlight.isEmpty()) {
      if (!inFlight.isEmpty()
          && System.nanoTime() - zero - inFlight.element() > timeout.toNanos()) {
        throw overdue(inFlight.element(), timeout);
      }
      try {
        Runnable task = tasks.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (task != null) {
          task.run();
        }
      } catch (InterruptedException e) {
        // The exception stands for the interrupt, and the thread must still save the results.
        throw new RunAbortedException("it was interrupted", e);
      }
      publishUntil(System.nanoTime() - zero + LOOKAHEAD);
    }
  }

  public void report(Site.Report report) {
    tasks.add(() -> onReport(report));
  }

  /** The site's nodes crash, and the rest go on. */
  public void lose(int site) {
    tasks.add(() -> onLoss(site));
  }

  public void fail(Throwable cause) {
    tasks.add(
        () -> {
          throw RunAbortedException.of(cause);
        });
  }

  @Override
  public void close() {
    group.close();
  }

  private void publishUntil(long time) {
    while (published < Math.min(time, end) && inFlight.size() < MOST_EPOCHS_IN_FLIGHT) {
      published = Math.min(end, horizons.after(published));
      inFlight.add(published);
      topology.tell(new TopologyActor.Advance(published));
    }
  }

  private void onBegun(StandIn standIn, Happenings happenings) {
    standIn.expect(happenings);
    standIn.answer(this::show);
  }

  private void onReport(Site.Report report) {
    StandIn standIn = standIns.get(report.observations().group());
    if (!standIn.isLost()) {
      standIn.follow(report.observations());
      lateness.add(report.lateness());
      show(report.observations());
    }
  }

  private void onLoss(int site) {
    Selection nodes = Selection.of(placement.nodesOf(site));
    crash(published, nodes);
    // No script can bring these nodes back.
    for (Action action : plan.world().script()) {
      if (action instanceof Action.Restart && action.at() > published) {
        crash(action.at(), nodes);
      }
    }
    observer.rescript(world);
    standIns.get(site).takeOver(published);
    standIns.get(site).answer(this::show);
  }

  private void crash(long time, Selection nodes) {
    var crash = new Action.Crash(time, nodes);
    world = world.withAction(crash);
    topology.tell(new TopologyActor.Inject(crash));
  }

  private void show(Observations observations) {
    monitor.tell(new MonitorActor.Observed(observations));
  }

  private RunAbortedException overdue(long horizon, Duration timeout) {
    String missing =
        IntStream.range(0, standIns.size())
            .filter(site -> standIns.get(site).reached() < horizon)
            .mapToObj(sites::name)
            .collect(Collectors.joining(" and "));
    return new RunAbortedException(
        (missing.isEmpty() ? "the monitor" : missing)
            + (" had not got to " + Pretty.instant(horizon))
            + (" after a further " + Pretty.duration((double) timeout.toNanos()) + "; ")
            + TOO_SLOW);
  }
}
