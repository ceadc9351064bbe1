package io.gradsync.harness.engine.wall;

import static java.util.Objects.requireNonNull;

import io.gradsync.harness.engine.Actors;
import io.gradsync.harness.engine.Placement;
import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.observation.Observations;
import io.gradsync.harness.plan.Deployment;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.transport.Happenings;
import io.gradsync.topology.transport.Recipients;
import io.gradsync.topology.world.LinkSpec;
import io.gradsync.topology.world.WorldEvent;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.DispatcherSelector;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/** The node actors of one JVM in wall-clock time, and their open epochs. Safe for any thread. */
public final class Site implements AutoCloseable {
  /** What a site has to tell of one epoch. */
  public record Report(Observations observations, Lateness.Part lateness) {}

  /** Where a site's output goes. Calls come from any thread. */
  public interface Outlets {
    /** All nodes wait for {@link #start}. */
    void ready();

    /** Called for each epoch, in order. */
    void report(Report report);

    void failed(Throwable cause);

    /** Carries a letter to another site's {@link #post}. */
    default void forward(int site, Letter letter) {}

    /** Tells the other sites, after all letters of that epoch, that this one has sent them all. */
    default void seal(long horizon) {}
  }

  /** Letters that are under way, at about 200 bytes each, may fill a quarter of the heap. */
  private static final long MOST_WAITING = Runtime.getRuntime().maxMemory() / 800;

  final int beaconFields;
  final long duration;

  private final Deployment deployment;
  private final Graph graph;
  private final Placement placement;
  private final int index;
  private final Timebase timebase;
  private final Outlets outlets;
  private final int[] nodes;
  private final List<@Nullable ActorRef<LiveStation.Input>> actors;
  private final AtomicInteger unstarted;
  private final AtomicLong waiting = new AtomicLong();

  /** By horizon. Another site may speak of an epoch before the topology actor has. */
  private final Map<Long, Leg> legs = new ConcurrentHashMap<>();

  private final BitSet otherSites = new BitSet();
  private Leg lastReported;
  private Leg lastBegun;
  private volatile long origin;
  private volatile boolean over;

  /** The site holds the nodes of the shard {@code index}. */
  public Site(
      Deployment deployment,
      long duration,
      Placement placement,
      int index,
      Timebase timebase,
      Outlets outlets) {
    this.deployment = deployment;
    this.duration = duration;
    this.placement = placement;
    this.index = index;
    this.timebase = timebase;
    this.outlets = outlets;
    graph = deployment.graph();
    beaconFields = deployment.algorithm().beaconFields(deployment.parameters());
    nodes = placement.nodesOf(index);
    actors = new ArrayList<>(Collections.nCopies(graph.nodeCount(), null));
    unstarted = new AtomicInteger(nodes.length + 1);
    otherSites.set(0, placement.shardCount());
    otherSites.clear(index);
    lastBegun = new Leg(0, 0, deployment.parameters().toleratedLosses());
    lastReported = lastBegun;
  }

  /** Starts the node actors, as children of one member of the group. */
  public void spawnIn(Actors.Group group) {
    group.spawn(Behaviors.<Void>setup(this::spawnNodes), "site");
  }

  /** Lets the nodes run, once they are ready. {@code zero} is time 0 on the timebase. */
  public void start(long zero) {
    origin = zero;
    for (int node : nodes) {
      requireNonNull(actors.get(node)).tell(LiveStation.FIRST_ALARM);
    }
  }

  /** Takes in the next epoch, which should come before it starts. */
  public synchronized void begin(Happenings happenings) {
    Leg leg = legUntil(happenings.horizon());
    for (WorldEvent event : happenings.events()) {
      Recipients.of(
          event,
          graph,
          (node, link) -> {
            if (placement.shardOf(node) == index) {
              leg.schedule(node, new Leg.Scripted(event, link));
            }
          });
    }
    lastBegun.precede(leg);
    lastBegun = leg;
    if (nodes.length == 0) {
      allSampled(leg);
    }
  }

  /** Sends a letter on its way to its receiver's actor. */
  public void post(Letter letter) {
    int node = graph.nodeAt(letter.port());
    ActorRef<LiveStation.Input> actor = actors.get(node);
    if (actor == null) {
      outlets.forward(placement.shardOf(node), letter);
    } else if (waiting.incrementAndGet() > MOST_WAITING) {
      fail(
          new RunAbortedException(
              (MOST_WAITING + " messages are waiting for their nodes; ") + WallRun.TOO_SLOW));
    } else {
      legUntil(letter.horizon()).awaitLetter();
      actor.tell(letter);
    }
  }

  /** All letters of an epoch from another site have been posted. */
  public void sealed(int site, long horizon) {
    legUntil(horizon).seal(site);
    reportCompleteLegs();
  }

  /** Nothing more will come from another site, not even the letters that it may have sent. */
  public synchronized void lose(int site) {
    otherSites.clear(site);
    Leg before = lastReported;
    Leg leg = before.next();
    for (; leg != null && leg.isSealedBy(site); leg = leg.next()) {
      before = leg;
    }
    if (leg != null) {
      long from = before.horizon;
      long silence = Math.max(1, now().nanos() - from);
      leg.note(recorder -> StandIn.noteSilence(recorder, graph, placement, site, from, silence));
    }
    reportCompleteLegs();
  }

  @Override
  public void close() {
    over = true;
  }

  boolean isOver() {
    return over;
  }

  /** The epoch that ends at time 0, for nodes that have not started. */
  synchronized Leg prologue() {
    return lastReported;
  }

  /** True time. */
  Timebase.Moment now() {
    Timebase.Moment moment = timebase.read();
    return new Timebase.Moment(moment.nanos() - origin, moment.error());
  }

  boolean isRemote(int port) {
    return placement.shardOf(graph.peerAt(port)) != index;
  }

  void nodeStarted() {
    if (unstarted.decrementAndGet() == 0 && !over) {
      outlets.ready();
    }
  }

  /** A letter has reached its receiver's actor, {@code transit} after it was due to leave. */
  void measure(Letter letter, long transit) {
    LinkSpec link = deployment.layout().spec(graph.linkAt(letter.port()));
    if (legUntil(letter.horizon()).measure(letter, transit, graph.opposite(letter.port()), link)) {
      reportCompleteLegs();
    }
  }

  /** A letter has taken effect, or met a link that is down. */
  void discard() {
    waiting.decrementAndGet();
  }

  void allSampled(Leg leg) {
    outlets.seal(leg.horizon);
    reportCompleteLegs();
  }

  void fail(Throwable cause) {
    over = true;
    outlets.failed(cause);
  }

  private Behavior<Void> spawnNodes(ActorContext<Void> context) {
    try {
      for (int node : nodes) {
        actors.set(
            node,
            context.spawnAnonymous(
                LiveStation.create(this, deployment, node), DispatcherSelector.sameAsParent()));
      }
      nodeStarted();
    } catch (RuntimeException | Error e) {
      fail(e);
    }
    return Behaviors.empty();
  }

  private Leg legUntil(long horizon) {
    return legs.computeIfAbsent(
        horizon, key -> new Leg(horizon, nodes.length, deployment.parameters().toleratedLosses()));
  }

  private synchronized void reportCompleteLegs() {
    for (Leg leg = lastReported.next();
        leg != null && !over && leg.isComplete(otherSites);
        leg = leg.next()) {
      legs.remove(leg.horizon);
      lastReported = leg;
      outlets.report(leg.close(index));
    }
  }
}
