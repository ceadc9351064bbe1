package io.gradsync.harness.engine.virtual;

import io.gradsync.harness.engine.Placement;
import io.gradsync.harness.engine.observation.NodeStates;
import io.gradsync.harness.engine.observation.Recorder;
import io.gradsync.harness.plan.Deployment;
import io.gradsync.nodes.api.Beacon;
import io.gradsync.nodes.api.InsertEdge;
import io.gradsync.nodes.node.NodeActor;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.paths.Patches;
import io.gradsync.topology.transport.Happenings;
import io.gradsync.topology.transport.Recipients;
import io.gradsync.topology.world.WorldEvent;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Function;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;

/** Some nodes that run on one thread at a time, and the traffic between them and the rest. */
final class Shard {
  /** After about this many messages, what has piled up for other shards is sent. */
  private static final int SLICE = 4096;

  /** Nodes are started patch by patch, so that most turns find their node still in the cache. */
  private static final int PATCH = 512;

  /** In beacon periods; see {@link Turns}. */
  private static final int LAP = 7;

  final Recorder recorder;
  final Beacon outgoing;
  final InboxReader reader;

  private final Graph graph;
  private final Placement placement;
  private final int index;
  private final ShardActor.Outlets outlets;
  private final Beacon incoming;
  private final int[] localOfNode;
  private final Station[] stations;
  private final Inboxes inboxes;

  /** For each port of each station in turn: the station at its far end, or else its ghost. */
  private final int[] farEnds;

  private final int[] farPorts;
  private final int[] firstFarEnd;
  private final Turns turns;
  private final Batch[] outboxes;
  private final Queue<Happenings> expected = new ArrayDeque<>();
  private long horizon;
  private int unsampled;
  private NodeStates states = NodeStates.withRoomFor(0, 0);

  Shard(
      Deployment deployment,
      Placement placement,
      int index,
      ShardActor.Outlets outlets,
      Function<Behavior<NodeActor.Command>, ActorRef<NodeActor.Command>> spawner) {
    this.placement = placement;
    this.index = index;
    this.outlets = outlets;
    graph = deployment.graph();
    int fields = deployment.algorithm().beaconFields(deployment.parameters());
    recorder = new Recorder(deployment.parameters().toleratedLosses());
    outgoing = new Beacon(fields);
    incoming = new Beacon(fields);
    outboxes = new Batch[placement.shardCount()];
    Arrays.setAll(outboxes, shard -> Batch.empty());

    int[] nodes = Patches.order(graph, placement.nodesOf(index), PATCH);
    localOfNode = new int[graph.nodeCount()];
    firstFarEnd = new int[nodes.length + 1];
    for (int local = 0; local < nodes.length; local++) {
      localOfNode[nodes[local]] = local;
      firstFarEnd[local + 1] = firstFarEnd[local] + graph.degree(nodes[local]);
    }
    farEnds = new int[firstFarEnd[nodes.length]];
    farPorts = new int[farEnds.length];
    inboxes = new Inboxes(nodes.length, local -> graph.degree(nodes[local]), incoming.size());
    reader = new InboxReader(inboxes, new Beacon(fields));
    turns =
        new Turns(
            firstFarEnd, farEnds, findFarEnds(nodes), LAP * deployment.parameters().beaconPeriod());
    stations = new Station[nodes.length];
    Arrays.setAll(stations, local -> new Station(this, deployment, nodes[local], local, spawner));
  }

  void expect(Happenings happenings) {
    expected.add(happenings);
  }

  void receive(Batch batch) {
    batch.deliver(this, incoming);
  }

  void receive(int port, long arrival, Beacon beacon) {
    inboxes.add(localOfNode[graph.nodeAt(port)], arrival, port, beacon);
  }

  boolean hasWork() {
    return turns.anyFree() || (unsampled == 0 && !expected.isEmpty());
  }

  /** Does a slice of the work that there is. */
  void work() {
    if (unsampled == 0) {
      beginEpoch(expected.remove());
    }
    for (int done = 0; done < SLICE && turns.anyFree(); ) {
      int local = turns.takeFree();
      takeTurn(local);
      done += 1 + firstFarEnd[local + 1] - firstFarEnd[local];
    }
    for (int shard = 0; shard < outboxes.length; shard++) {
      if (!outboxes[shard].isEmpty()) {
        outlets.shards().accept(outboxes[shard], shard);
        outboxes[shard] = Batch.empty();
      }
    }
    if (unsampled == 0) {
      outlets.monitor().accept(recorder.close(index, horizon, states));
    }
  }

  /** Carries a beacon from a station's link to the far end. */
  void carry(Station from, int link, long arrival, Beacon beacon) {
    int at = firstFarEnd[from.local] + link;
    int port = farPorts[at];
    if (farEnds[at] < stations.length) {
      inboxes.add(farEnds[at], arrival, port, beacon);
    } else {
      outboxFor(port).addBeacon(port, arrival, beacon);
    }
  }

  void carry(Station from, int link, long sent, long arrival, InsertEdge message) {
    int port = graph.opposite(from.firstPort + link);
    var inFlight = new Batch.InFlight(sent, arrival, port, message);
    if (placement.shardOf(graph.nodeAt(port)) == index) {
      stationAt(port).receive(inFlight);
    } else {
      outboxFor(port).insertEdges().add(inFlight);
    }
  }

  Station stationAt(int port) {
    return stations[localOfNode[graph.nodeAt(port)]];
  }

  /** Another shard will send nothing to a port before {@code time}. */
  void promised(int port, long time) {
    Station station = stationAt(port);
    int ghost = farEnds[firstFarEnd[station.local] + port - station.firstPort];
    turns.postponeGhost(ghost, station.local, time);
  }

  /** Fills in {@link #farEnds} and {@link #farPorts}, and returns the number of ghosts. */
  private int findFarEnds(int[] nodes) {
    int ghosts = 0;
    int at = 0;
    for (int node : nodes) {
      for (int port = graph.firstPort(node); port < graph.endPort(node); port++) {
        int peer = graph.peerAt(port);
        farPorts[at] = graph.opposite(port);
        farEnds[at++] =
            placement.shardOf(peer) == index ? localOfNode[peer] : nodes.length + ghosts++;
      }
    }
    return ghosts;
  }

  private void beginEpoch(Happenings happenings) {
    horizon = happenings.horizon();
    unsampled = stations.length;
    states = NodeStates.withRoomFor(stations.length, farEnds.length);

    for (WorldEvent event : happenings.events()) {
      Recipients.of(
          event,
          graph,
          (node, link) -> {
            if (placement.shardOf(node) == index) {
              stations[localOfNode[node]].schedule(event, link);
            }
          });
    }
    turns.deal(this::promiseNextTurn);
  }

  /** A node's last turn in an epoch is at the horizon, where it is sampled. */
  private void takeTurn(int local) {
    long time = turns.turn(local);
    if (time < horizon) {
      stations[local].runThrough(time);
      turns.postpone(local, promiseNextTurn(local));
    } else {
      states.begin(stations[local].node);
      stations[local].sample(horizon, new NodeActor.Sample(states));
      unsampled--;
    }
  }

  private long promiseNextTurn(int local) {
    long next = Math.min(horizon, stations[local].nextTurn());
    for (int at = firstFarEnd[local]; at < firstFarEnd[local + 1]; at++) {
      if (farEnds[at] >= stations.length) {
        outboxFor(farPorts[at]).addPromise(farPorts[at], next);
      }
    }
    return next;
  }

  private Batch outboxFor(int port) {
    return outboxes[placement.shardOf(graph.nodeAt(port))];
  }
}
