package io.gradsync.nodes.node;

import io.gradsync.nodes.api.Beacon;
import io.gradsync.nodes.api.EdgeChange;
import io.gradsync.nodes.api.InsertEdge;
import io.gradsync.nodes.api.LinkParameters;
import io.gradsync.nodes.api.LogicalClock;
import io.gradsync.nodes.api.NodeContext;
import io.gradsync.nodes.api.Parameters;
import io.gradsync.nodes.api.Synchronizer;
import io.gradsync.nodes.random.Seeds;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * One node: its clocks and the algorithm between them. Events come in with their true time, in
 * order, and reach the algorithm with their hardware time only.
 */
public final class Node {
  private final int id;
  private final NodeSetup setup;
  private final NodeHost host;
  private final NodeClocks clocks;
  private final IndexSet up;
  private final long beaconPeriod;
  private final long resolution;
  private final Context context = new Context();

  /** Absent while the node is crashed. */
  private @Nullable Synchronizer synchronizer;

  /** Absent if the hardware clock ticks every nanosecond. */
  private final @Nullable UnreadBeacons unread;

  private long nextBeacon;
  private boolean maySend;
  private int restarts;
  private int highestTrigger;

  /** Starts the node at time 0. */
  public Node(int id, NodeSetup setup, NodeHost host) {
    this.id = id;
    this.setup = setup;
    this.host = host;
    clocks = new NodeClocks(setup.initialDrift(id), host);
    up = new IndexSet(setup.linkCount(id));
    for (int link = 0; link < up.limit(); link++) {
      up.set(link, setup.initiallyUp(id, link));
    }
    beaconPeriod = setup.parameters().beaconPeriod();
    resolution = setup.parameters().resolution();
    unread = resolution == 1 ? null : new UnreadBeacons(host.outgoing().size() - 1);
    nextBeacon = firstBeacon(setup.seed(), id, beaconPeriod);
    synchronizer = setup.algorithm().start(context);
    setTimer();
  }

  /** The hardware time at which a node's beacon timer is first due. */
  public static long firstBeacon(long seed, int id, long beaconPeriod) {
    return (long) (Seeds.uniform(Seeds.derive(seed, "phase", id)) * (double) beaconPeriod);
  }

  /** The beacon timer fires. A timer that is late skips the beacons that it missed. */
  public void onTimer(long time) {
    readAtTick(time);
    long now = clocks.departAt(time, resolution);
    if (synchronizer != null) {
      synchronizer.advanceTo(now);
      host.outgoing().reset(now);
      maySend = true;
      synchronizer.onBeaconTime(now);
      maySend = false;
    }
    do {
      nextBeacon += beaconPeriod;
    } while (nextBeacon <= now);
    setTimer();
  }

  public void onBeacon(long time, int link, Beacon beacon) {
    long now = advanceTo(time);
    if (synchronizer != null && unread != null) {
      unread.add(nextTick(now), link, beacon);
    } else if (synchronizer != null) {
      synchronizer.onBeacon(now, link, beacon);
    }
  }

  public void onInsertEdge(long time, int link, InsertEdge message) {
    long now = advanceTo(time);
    if (synchronizer != null) {
      synchronizer.onInsertEdge(now, link, message);
    }
  }

  public void onLinkNotice(long time, int link, boolean isUp) {
    long now = advanceTo(time);
    if (synchronizer == null) {
      return;
    }
    up.set(link, isUp);
    if (isUp) {
      synchronizer.onLinkUp(now, link);
    } else {
      synchronizer.onLinkDown(now, link);
    }
  }

  public void setDrift(long time, double drift) {
    advanceTo(time);
    clocks.setDrift(drift);
    setTimer();
  }

  public void shift(long time, double amount) {
    long now = advanceTo(time);
    clocks.corrupt(amount);
    if (synchronizer instanceof Inspectable state) {
      state.onShifted(now, amount);
    }
  }

  public void scramble(long time, double amplitude, long seed) {
    var random = new SplittableRandom(seed);
    shift(time, amplitude * random.nextDouble(-1, 1));
    if (synchronizer instanceof Inspectable state) {
      double lag = amplitude * random.nextDouble();
      state.onScrambled(advanceTo(time), lag, () -> amplitude * random.nextDouble(-1, 1));
    }
  }

  public void crash(long time) {
    long now = advanceTo(time);
    for (int link = 0; link < up.limit(); link++) {
      if (synchronizer instanceof Inspectable state && !Double.isNaN(state.offset(link))) {
        context.report(now, link, new EdgeChange.Dropped());
      }
    }
    up.clear();
    if (unread != null) {
      unread.drain((link, lost) -> {});
    }
    synchronizer = null;
    clocks.crash();
  }

  public void restart(long time) {
    advanceTo(time);
    restarts++;
    clocks.restart();
    synchronizer = setup.algorithm().start(context);
  }

  /** Shows the monitor the state just before {@code time}. This never changes what follows. */
  public void sample(long time, NodeSample sample) {
    long now = advanceTo(time - 1);
    if (synchronizer instanceof Inspectable state) {
      sample.node(state.lag(now), state.skewEstimate(now), clocks.history(), highestTrigger);
      for (int link = state.skipToOffset(0);
          link < up.limit();
          link = state.skipToOffset(link + 1)) {
        double offset = state.offset(link);
        if (!Double.isNaN(offset)) {
          sample.link(link, offset);
        }
      }
    } else {
      sample.node(Double.NaN, Double.NaN, clocks.history(), highestTrigger);
    }
  }

  private void readAtTick(long time) {
    Synchronizer reader = synchronizer;
    if (unread != null && reader != null && clocks.reachBy(unread.dueAt(), time)) {
      long tick = unread.dueAt();
      unread.drain(
          (link, beacon) -> {
            reader.advanceTo(tick);
            reader.onBeacon(tick, link, beacon);
          });
    }
  }

  private long nextTick(long hardwareTime) {
    return resolution == 1 ? hardwareTime : hardwareTime + Math.floorMod(-hardwareTime, resolution);
  }

  private long advanceTo(long time) {
    readAtTick(time);
    long now = clocks.arriveAt(time);
    if (synchronizer != null) {
      synchronizer.advanceTo(now);
    }
    return now;
  }

  private void setTimer() {
    host.setTimer(clocks.whenHardwareReads(nextTick(nextBeacon)));
  }

  /** The algorithm's view of this node. */
  private final class Context implements NodeContext {
    @Override
    public int id() {
      return id;
    }

    @Override
    public Parameters parameters() {
      return setup.parameters();
    }

    @Override
    public LogicalClock clock() {
      return clocks;
    }

    @Override
    public int restarts() {
      return restarts;
    }

    @Override
    public int linkCount() {
      return up.limit();
    }

    @Override
    public LinkParameters link(int link) {
      return setup.link(id, Objects.checkIndex(link, up.limit()));
    }

    @Override
    public int peer(int link) {
      return setup.peer(id, Objects.checkIndex(link, up.limit()));
    }

    @Override
    public boolean isUp(int link) {
      return up.contains(link);
    }

    @Override
    public int nextUp(int link) {
      return up.next(link);
    }

    @Override
    public Beacon outgoing() {
      return host.outgoing();
    }

    @Override
    public void sendBeacon(int link) {
      host.send(forSending(link), host.outgoing());
    }

    @Override
    public void send(int link, InsertEdge message) {
      host.send(forSending(link), message);
    }

    @Override
    public void report(long now, int link, EdgeChange change) {
      host.edgeChanged(clocks.instantOf(now), link, change);
    }

    @Override
    public void reportTrigger(int level) {
      highestTrigger = Math.max(highestTrigger, level);
    }

    private int forSending(int link) {
      if (!maySend) {
        throw new IllegalStateException("an algorithm may send only in onBeaconTime");
      }
      return Objects.checkIndex(link, up.limit());
    }
  }
}
