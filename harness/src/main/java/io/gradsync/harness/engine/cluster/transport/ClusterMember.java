package io.gradsync.harness.engine.cluster.transport;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.gradsync.harness.engine.ActorRuntime;
import io.gradsync.harness.engine.wall.WallEngine;
import io.gradsync.topology.input.InputException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.pekko.actor.AddressFromURIString;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.typed.Cluster;
import org.apache.pekko.cluster.typed.Down;
import org.apache.pekko.cluster.typed.Join;
import org.apache.pekko.cluster.typed.Subscribe;

/**
 * This JVM's place in the cluster: its actor system, and a {@link ReliableChannel} to each peer.
 */
public final class ClusterMember implements AutoCloseable {
  /** Is called by one actor, and so by one thread at a time. */
  public interface Listener {
    /** For frames that belong to no channel. */
    void onFrame(Frame frame);

    void onMessage(int from, int attempt, ClusterMessage message);

    void onUp(long uid);

    /** The cluster has given up on a member, which may be this one. */
    void onDown(long uid);

    void onTick();

    /** One of these methods threw, or a message was unreadable. */
    void onFailure(Throwable cause);
  }

  public static final int STARTER = 0;
  public static final Duration TICK = Duration.ofMillis(100);

  private static final String SYSTEM = "gradsync";
  private static final String EXCHANGE = "exchange";

  private record Tick() {}

  private final ActorSystem<Void> system;
  private final ActorRuntime actors;
  private final Cluster cluster;
  private final Map<Integer, ReliableChannel> channels = new ConcurrentHashMap<>();

  public ClusterMember(Endpoint endpoint, Security security, int threads) {
    try {
      system = ActorSystem.create(Behaviors.empty(), SYSTEM, config(endpoint, security, threads));
    } catch (RuntimeException e) {
      Throwable root = e;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      throw new InputException(
          ("cannot listen on " + endpoint + " (" + root.getMessage() + "); ")
              + "choose a free port on an address of this machine");
    }
    actors = new ActorRuntime(system);
    cluster = Cluster.get(system);
  }

  /** A worker does not know yet which kind of time it will run in, so all have fine timers. */
  static Config config(Endpoint endpoint, Security security, int threads) {
    return ConfigFactory.parseMap(Map.of("hostname", endpoint.hostText(), "port", endpoint.port()))
        .atPath("pekko.remote.artery.canonical")
        .withFallback(security.config())
        .withFallback(ConfigFactory.parseResources(ClusterMember.class, "/gradsync/cluster.conf"))
        .withFallback(WallEngine.config(threads));
  }

  public static String addressOf(Endpoint endpoint) {
    return "pekko://" + SYSTEM + "@" + endpoint;
  }

  /** The HOST:PORT of an address. */
  public static String endpointOf(String address) {
    return address.substring(address.indexOf('@') + 1);
  }

  /** Starts the actor that all frames are addressed to. */
  public void listen(Listener listener) {
    Behavior<Object> exchange =
        Behaviors.withTimers(
            timers -> {
              timers.startTimerWithFixedDelay(new Tick(), TICK);
              return Behaviors.receiveMessage(input -> onInput(listener, input));
            });
    ActorRef<Object> actor = system.systemActorOf(exchange, EXCHANGE, Props.empty());
    cluster.subscriptions().tell(Subscribe.create(actor.narrow(), ClusterEvent.MemberEvent.class));
  }

  public ActorRuntime actors() {
    return actors;
  }

  public String address() {
    return cluster.selfMember().address().toString();
  }

  public long uid() {
    return cluster.selfMember().uniqueAddress().longUid();
  }

  public void join(String address) {
    cluster.manager().tell(Join.create(AddressFromURIString.parse(address)));
  }

  /** Takes a member out of the cluster, without waiting for the failure detector. */
  public void down(String address) {
    cluster.manager().tell(new Down(AddressFromURIString.parse(address)));
  }

  public ActorRef<Frame> exchangeAt(String address) {
    return ActorRefResolver.get(system).resolveActorRef(address + "/system/" + EXCHANGE);
  }

  /** Opens the channel to a peer, unless there is one. */
  public void connect(int self, ClusterMessage.Peer peer) {
    channels.computeIfAbsent(
        peer.number(), number -> new ReliableChannel(self, exchangeAt(peer.address())::tell));
  }

  /** Nothing more is sent to the peer, or accepted from it. */
  public void disconnect(int peer) {
    channels.remove(peer);
  }

  public void send(int peer, int attempt, ClusterMessage message) {
    ReliableChannel channel = channels.get(peer);
    if (channel != null) {
      channel.send(
          ClusterMessage.Envelope.CODEC.encode(new ClusterMessage.Envelope(attempt, message)));
    }
  }

  public boolean isDrained() {
    return channels.values().stream().allMatch(ReliableChannel::isDrained);
  }

  @Override
  public void close() {
    actors.close();
  }

  private Behavior<Object> onInput(Listener listener, Object input) {
    try {
      if (input instanceof Frame.Chunk chunk) {
        onChunk(listener, chunk);
      } else if (input instanceof Frame.Ack ack) {
        Optional.ofNullable(channels.get(ack.from())).ifPresent(channel -> channel.onAck(ack));
      } else if (input instanceof Frame frame) {
        listener.onFrame(frame);
      } else if (input instanceof Tick) {
        channels.values().forEach(ReliableChannel::onTick);
        listener.onTick();
      } else if (input instanceof ClusterEvent.MemberUp up) {
        listener.onUp(up.member().uniqueAddress().longUid());
      } else if (input instanceof ClusterEvent.MemberDowned
          || input instanceof ClusterEvent.MemberRemoved) {
        listener.onDown(((ClusterEvent.MemberEvent) input).member().uniqueAddress().longUid());
      }
    } catch (RuntimeException | Error e) {
      listener.onFailure(e);
    }
    return Behaviors.same();
  }

  private void onChunk(Listener listener, Frame.Chunk chunk) {
    ReliableChannel channel = channels.get(chunk.from());
    if (channel != null) {
      for (byte[] bytes : channel.onChunk(chunk)) {
        ClusterMessage.Envelope envelope = ClusterMessage.Envelope.CODEC.decode(bytes);
        listener.onMessage(chunk.from(), envelope.attempt(), envelope.message());
      }
    }
  }
}
