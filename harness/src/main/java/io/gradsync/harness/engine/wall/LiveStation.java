package io.gradsync.harness.engine.wall;

import static java.util.Objects.requireNonNull;

import io.gradsync.harness.engine.RunAbortedException;
import io.gradsync.harness.engine.observation.Recorder;
import io.gradsync.harness.engine.observation.Words;
import io.gradsync.harness.plan.Deployment;
import io.gradsync.harness.plan.Layout;
import io.gradsync.nodes.api.Beacon;
import io.gradsync.nodes.api.EdgeChange;
import io.gradsync.nodes.api.InsertEdge;
import io.gradsync.nodes.node.ClockChange;
import io.gradsync.nodes.node.Node;
import io.gradsync.nodes.node.NodeActor;
import io.gradsync.topology.input.Pretty;
import io.gradsync.topology.transport.Wire;
import io.gradsync.topology.world.MessageKind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.BehaviorInterceptor;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.jspecify.annotations.Nullable;

/**
 * A node actor's place in wall-clock time. It sits in the actor, ahead of the node's behaviour, and
 * turns what reaches the mailbox into the commands that the node gets in virtual time too.
 *
 * <p>Whenever the actor wakes, it works off all that has fallen due, each thing at its own instant.
 * A letter is due once its wire's delay is over and it has really arrived. So a run is exactly an
 * execution of the model, in which all lateness is message delay.
 */
final class LiveStation extends BehaviorInterceptor<LiveStation.Input, NodeActor.Command>
    implements NodeActor.Host {
  sealed interface Input permits Letter, Alarm {}

  /** The real timer that was set for a true time. */
  record Alarm(long time) implements Input {}

  static Behavior<Input> create(Site site, Deployment deployment, int node) {
    var station = new LiveStation(site, deployment, node);
    return Behaviors.intercept(() -> station, NodeActor.create(node, deployment, station));
  }

  /** Starts the node's timer. */
  static final Alarm FIRST_ALARM = new Alarm(Long.MAX_VALUE);

  private static final NodeActor.Command TIMER = new NodeActor.Timer();
  private static final long NEVER = Long.MAX_VALUE;

  /** Sampling waits this long for the next beacon, which spares a rush at each horizon. */
  private static final long SAMPLING_SLACK = 250_000_000;

  /** How often a node looks for the next epoch's events, if they are late. */
  private static final long RETRY = 10_000_000;

  private final Site site;
  private final Layout layout;
  private final int node;
  private final int firstPort;
  private final Wire[] wires;
  private final Beacon outgoing;
  private final Beacon incoming;
  private final Queue<Letter> held = new PriorityQueue<>(Letter.ORDER);

  /** What the node did as it started, before there was an epoch to note it in. */
  private final List<Consumer<Recorder>> opening = new ArrayList<>(0);

  private Leg leg;
  private boolean sampled = true;
  private @Nullable Queue<Leg.Scripted> script;
  private long timer;
  private long alarm = FIRST_ALARM.time();

  /** The true time at which the actor woke, and the error of that reading. */
  private long awake = Long.MIN_VALUE;

  private long error;

  /** The true time of the command that the node is handling. */
  private long now;

  private LiveStation(Site site, Deployment deployment, int node) {
    super(Input.class);
    this.site = site;
    this.node = node;
    layout = deployment.layout();
    firstPort = layout.graph().firstPort(node);
    wires = deployment.wires(node);
    outgoing = new Beacon(site.beaconFields);
    incoming = new Beacon(site.beaconFields);
    leg = site.prologue();
  }

  @Override
  public Behavior<NodeActor.Command> aroundStart(
      TypedActorContext<Input> context, PreStartTarget<NodeActor.Command> target) {
    Behavior<NodeActor.Command> started = target.start(context);
    site.nodeStarted();
    return started;
  }

  @Override
  public Behavior<NodeActor.Command> aroundReceive(
      TypedActorContext<Input> context, Input input, ReceiveTarget<NodeActor.Command> target) {
    try {
      Timebase.Moment moment = site.now();
      awake = Math.max(awake, moment.nanos());
      error = moment.error();
      if (input instanceof Letter letter) {
        onLetter(letter);
      } else if (input instanceof Alarm rung && rung.time() == alarm) {
        alarm = NEVER;
      }
      workOff(command -> target.apply(context, command));
      setAlarm(context.asJava());
    } catch (RuntimeException | Error e) {
      failed(e);
    }
    return site.isOver() ? Behaviors.stopped() : Behaviors.same();
  }

  @Override
  public long catchUp(Node waking, NodeActor.Command command) {
    return now;
  }

  @Override
  public void failed(Throwable cause) {
    String reason = RunAbortedException.of(cause).getMessage();
    site.fail(
        new RunAbortedException(
            "node " + node + " failed at " + Pretty.instant(now) + ": " + reason, cause));
  }

  @Override
  public Beacon outgoing() {
    return outgoing;
  }

  @Override
  public void send(int link, Beacon beacon) {
    long[] words = new long[beacon.size()];
    beacon.copyTo(words, 0);
    transmit(link, MessageKind.BEACON, new Letter.OfBeacon(new Words(words)));
  }

  @Override
  public void send(int link, InsertEdge message) {
    transmit(link, MessageKind.INSERT_EDGE, new Letter.OfInsertEdge(message));
  }

  @Override
  public void setTimer(long time) {
    timer = time;
  }

  @Override
  public void clockChanged(
      long time, double offset, double slope, boolean fast, ClockChange change) {
    note(recorder -> recorder.clocks().add(node, time, offset, slope, fast, change));
  }

  @Override
  public void edgeChanged(long time, int link, EdgeChange change) {
    note(recorder -> recorder.edgeChanged(time, firstPort + link, change));
  }

  /** Between two timebases, a letter is taken to be as late as their errors allow. */
  private void onLetter(Letter letter) {
    long reached = site.isRemote(letter.port()) ? awake + error + letter.error() : awake;
    Letter arrived = letter.notBefore(reached);
    site.measure(arrived, reached - letter.sent());
    held.add(arrived);
  }

  /** At one instant the script comes first, then the timer, then the letters. */
  private void workOff(Consumer<NodeActor.Command> actor) {
    while (!site.isOver() && (!sampled || enterNextLeg())) {
      long event = script == null || script.isEmpty() ? NEVER : script.element().event().time();
      long letter = held.isEmpty() ? NEVER : held.element().arrival();
      long due = Math.min(Math.min(leg.horizon, event), Math.min(timer, letter));
      if (due >= awake) {
        return;
      }
      now = due;
      if (due == leg.horizon) {
        sample(actor);
      } else if (due == event) {
        perform(requireNonNull(script).remove(), actor);
      } else if (due == timer) {
        leg.woke(awake - due, error);
        actor.accept(TIMER);
      } else {
        deliver(held.remove(), actor);
      }
    }
  }

  private boolean enterNextLeg() {
    Leg next = leg.next();
    if (next != null) {
      leg = next;
      script = next.takeScript(node);
      sampled = false;
      opening.forEach(next::note);
      opening.clear();
    }
    return next != null;
  }

  private void note(Consumer<Recorder> entry) {
    if (leg.horizon == 0) {
      opening.add(entry);
    } else {
      leg.note(entry);
    }
  }

  private void sample(Consumer<NodeActor.Command> actor) {
    sampled = true;
    if (leg.sample(node, into -> actor.accept(new NodeActor.Sample(into)))) {
      site.allSampled(leg);
    }
  }

  private void perform(Leg.Scripted scripted, Consumer<NodeActor.Command> actor) {
    if (scripted.link() >= 0) {
      wires[scripted.link()].apply(scripted.event());
    }
    layout.commandFor(scripted.event(), scripted.link()).ifPresent(actor);
  }

  private void deliver(Letter letter, Consumer<NodeActor.Command> actor) {
    site.discard();
    int link = letter.port() - firstPort;
    if (!wires[link].isUp()) {
      return;
    }
    if (letter.content() instanceof Letter.OfBeacon beacon) {
      note(recorder -> recorder.beaconsArrived(1));
      actor.accept(new NodeActor.BeaconArrived(link, incoming.view(beacon.words().array(), 0)));
    } else if (letter.content() instanceof Letter.OfInsertEdge insert) {
      note(recorder -> recorder.insertEdgeArrived(now, letter.port(), insert.message()));
      actor.accept(new NodeActor.InsertEdgeArrived(link, insert.message()));
    }
  }

  private void transmit(int link, MessageKind kind, Letter.Content content) {
    int port = firstPort + link;
    long delay = wires[link].transmit(now, kind);
    if (delay >= 0) {
      int farPort = layout.graph().opposite(port);
      site.post(new Letter(farPort, now, now + delay, leg.horizon, error, content));
    } else {
      note(recorder -> recorder.transmitted(now, port, wires[link], kind, delay));
    }
  }

  private void setAlarm(ActorContext<Input> context) {
    long wanted;
    if (sampled) {
      wanted = leg.horizon < site.duration ? awake + RETRY : NEVER;
    } else {
      wanted = timer <= leg.horizon + SAMPLING_SLACK ? timer : leg.horizon;
    }
    if (wanted < alarm) {
      alarm = wanted;
      // Pekko refuses timers that lie months ahead; one that rings early is simply set again.
      long wait = Math.min(TimeUnit.HOURS.toNanos(1), wanted + 1 - site.now().nanos());
      context.scheduleOnce(
          Duration.ofNanos(Math.max(0, wait)), context.getSelf(), new Alarm(wanted));
    }
  }
}
