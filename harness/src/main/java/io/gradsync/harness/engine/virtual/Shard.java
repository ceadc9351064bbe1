package io.gradsync.harness.engine.virtual;

import io.gradsync.harness.engine.Placement;
import io.gradsync.harness.engine.RunningNode;
import io.gradsync.harness.engine.observation.NodeStates;
import io.gradsync.harness.engine.observation.ObservationRecorder;
import io.gradsync.harness.plan.Deployment;
import io.gradsync.nodes.api.Beacon;
import io.gradsync.nodes.api.InsertEdge;
import io.gradsync.nodes.node.NodeActor;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.paths.LocalityOrder;
import io.gradsync.topology.transport.EventBatch;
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

  /** In beacon periods; see {@link NodeScheduler}. */
  private static final int LAP = 7;

  final ObservationRecorder recorder;
  final Beacon outgoing;
  final InboxReader reader;

  private final Deployment deployment;
  private final Graph graph;
  private final Placement placement;
  private final int index;
  private final ShardActor.Outlets outlets;
  private final Beacon incoming;
  private final int[] localOfNode;
  private final VirtualNodeHost[] hosts;
  private final Inboxes inboxes;

  /** For each port of each host in turn: the host at its far end, or else its ghost. */
  private final int[] farEnds;

  private final int[] farPorts;
  private final int[] firstFarEnd;
  private final NodeScheduler turns;
  private final CrossShardBatch[] outboxes;
  private final Queue<EventBatch> expected = new ArrayDeque<>();
  private long horizon;
  private int unsampled;
  private NodeStates states = NodeStates.withRoomFor(0, 0);

  Shard(
      Deployment deployment,
      Placement placement,
      int index,
      ShardActor.Outlets outlets,
      Function<Behavior<NodeActor.Command>, ActorRef<NodeActor.Command>> spawner) {
    this.deployment = deployment;
    this.placement = placement;
    this.index = index;
    this.outlets = outlets;
    graph = deployment.graph();
    int fields = deployment.algorithm().beaconFields(deployment.parameters());
    recorder = new ObservationRecorder(deployment.parameters().toleratedLosses());
    outgoing = new Beacon(fields);
    incoming = new Beacon(fields);
    outboxes = new CrossShardBatch[placement.shardCount()];
    Arrays.setAll(outboxes, shard -> CrossShardBatch.empty());

    int[] nodes = LocalityOrder.order(graph, placement.nodesOf(index), PATCH);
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
        new NodeScheduler(
            firstFarEnd, farEnds, findFarEnds(nodes), LAP * deployment.parameters().beaconPeriod());
    hosts = new VirtualNodeHost[nodes.length];
    RunningNode running = RunningNode.ofThisThread();
    running.join(deployment);
    for (int local = 0; local < nodes.length; local++) {
      running.visit(nodes[local]);
      hosts[local] = new VirtualNodeHost(this, deployment, nodes[local], local, spawner);
    }
    running.leave();
  }

  void expect(EventBatch eventBatch) {
    expected.add(eventBatch);
  }

  void receive(CrossShardBatch batch) {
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
    RunningNode running = RunningNode.ofThisThread();
    running.join(deployment);
    for (int done = 0; done < SLICE && turns.anyFree(); ) {
      int local = turns.takeFree();
      running.visit(hosts[local].node);
      takeTurn(local);
      done += 1 + firstFarEnd[local + 1] - firstFarEnd[local];
    }
    running.leave();
    for (int shard = 0; shard < outboxes.length; shard++) {
      if (!outboxes[shard].isEmpty()) {
        outlets.shards().accept(outboxes[shard], shard);
        outboxes[shard] = CrossShardBatch.empty();
      }
    }
    if (unsampled == 0) {
      outlets.monitor().accept(recorder.close(index, horizon, states));
    }
  }

  /** Carries a beacon from a host's link to the far end. */
  void carry(VirtualNodeHost from, int link, long arrival, Beacon beacon) {
    int at = firstFarEnd[from.local] + link;
    int port = farPorts[at];
    if (farEnds[at] < hosts.length) {
      inboxes.add(farEnds[at], arrival, port, beacon);
    } else {
      outboxFor(port).addBeacon(port, arrival, beacon);
    }
  }

  void carry(VirtualNodeHost from, int link, long sent, long arrival, InsertEdge message) {
    int port = graph.opposite(from.firstPort + link);
    var inFlight = new CrossShardBatch.InFlight(sent, arrival, port, message);
    if (placement.shardOf(graph.nodeAt(port)) == index) {
      hostAt(port).receive(inFlight);
    } else {
      outboxFor(port).insertEdges().add(inFlight);
    }
  }

  VirtualNodeHost hostAt(int port) {
    return hosts[localOfNode[graph.nodeAt(port)]];
  }

  /** Another shard will send nothing to a port before {@code time}. */
  void promised(int port, long time) {
    VirtualNodeHost host = hostAt(port);
    int ghost = farEnds[firstFarEnd[host.local] + port - host.firstPort];
    turns.postponeGhost(ghost, host.local, time);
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

  private void beginEpoch(EventBatch eventBatch) {
    horizon = eventBatch.horizon();
    unsampled = hosts.length;
    states = NodeStates.withRoomFor(hosts.length, farEnds.length);

    for (WorldEvent event : eventBatch.events()) {
      Recipients.of(
          event,
          graph,
          (node, link) -> {
            if (placement.shardOf(node) == index) {
              hosts[localOfNode[node]].schedule(event, link);
            }
          });
    }
    turns.deal(this::promiseNextTurn);
  }

  /** A node's last turn in an epoch is at the horizon, where it is sampled. */
  private void takeTurn(int local) {
    long time = turns.turn(local);
    if (time < horizon) {
      hosts[local].runThrough(time);
      turns.postpone(local, promiseNextTurn(local));
    } else {
      states.begin(hosts[local].node);
      hosts[local].sample(horizon, new NodeActor.Sample(states));
      unsampled--;
    }
  }

  private long promiseNextTurn(int local) {
    long next = Math.min(horizon, hosts[local].nextTurn());
    for (int at = firstFarEnd[local]; at < firstFarEnd[local + 1]; at++) {
      if (farEnds[at] >= hosts.length) {
        outboxFor(farPorts[at]).addPromise(farPorts[at], next);
      }
    }
    return next;
  }

  private CrossShardBatch outboxFor(int port) {
    return outboxes[placement.shardOf(graph.nodeAt(port))];
  }
}
