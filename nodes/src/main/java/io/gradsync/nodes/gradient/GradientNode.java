package io.gradsync.nodes.gradient;

import io.gradsync.nodes.api.Beacon;
import io.gradsync.nodes.api.InsertEdge;
import io.gradsync.nodes.api.LogicalClock;
import io.gradsync.nodes.api.NodeContext;
import io.gradsync.nodes.api.Synchronizer;
import io.gradsync.nodes.node.Inspectable;
import java.util.function.DoubleSupplier;

/**
 * The paper's algorithm in one node.
 *
 * <p>Offsets are held between beacons, so the triggers change only at events. Between messages
 * three things can happen, each at a hardware time known in advance: L catches up with M, an edge
 * reaches its next stage, an estimate expires. {@link #advanceTo} settles them at their instants,
 * which makes the paper's continuous evaluation exact.
 */
final class GradientNode implements Synchronizer, Inspectable {
  private final NodeContext node;
  private final LogicalClock clock;
  private final GradientSettings settings;
  private final double speedUp;
  private final MaxEstimate max;
  private final Triggers triggers;
  private final Insertion insertion;
  private final EstimateLayer estimates;
  private final SkewEstimate skewEstimate;
  private final Edge[] edges;

  /** False from a restart until the first beacon. */
  private boolean hasTime;

  private long catchUpTime = Deadlines.NEVER;
  private long nextEvent;

  GradientNode(
      NodeContext node,
      GradientSettings settings,
      Triggers triggers,
      Insertion insertion,
      SkewEstimate skewEstimate) {
    this.node = node;
    this.settings = settings;
    this.triggers = triggers;
    this.insertion = insertion;
    this.skewEstimate = skewEstimate;
    clock = node.clock();
    speedUp = node.parameters().speedUp();
    max = new MaxEstimate(node.parameters().driftBound());
    estimates = new EstimateLayer(node, insertion, triggers);
    edges = estimates.edges();
    hasTime = node.restarts() == 0;
    nextEvent = estimates.nextExpiry();
  }

  @Override
  public void advanceTo(long now) {
    while (nextEvent <= now) {
      settleNextEvent();
    }
  }

  @Override
  public void onBeaconTime(long now) {
    if (!hasTime) {
      return;
    }
    Beacon beacon = node.outgoing();
    beacon.set(BeaconLayout.LOGICAL, clock.lead(now));
    beacon.set(BeaconLayout.MAX, clock.lead(now) + lag(now));
    skewEstimate.write(now, beacon);
    for (int link = node.nextUp(0); link < edges.length; link = node.nextUp(link + 1)) {
      Edge edge = edges[link];
      long edgeField =
          BeaconLayout.edgeField(node.restarts(), edge.drops, Insertion.holdsSchedule(edge));
      beacon.setLong(BeaconLayout.EDGE, edgeField);
      node.sendBeacon(link);
      if (edge.handshake != null) {
        insertion.onBeaconTime(now, edge, skewEstimate);
        planNextEvent(now);
      }
    }
  }

  @Override
  public void onBeacon(long now, int link, Beacon beacon) {
    Edge edge = edges[link];
    double clockGap = (double) (beacon.sentAt() - now);
    hearMax(now, clockGap + beacon.get(BeaconLayout.MAX) + edge.link.leastProgress());
    double peerLead = clockGap + beacon.get(BeaconLayout.LOGICAL) + edge.link.midProgress();
    estimates.onBeacon(now, edge, beacon, peerLead - clock.lead(now));
    skewEstimate.onBeacon(now, edge.link, beacon);
    chooseMode(now);
  }

  @Override
  public void onInsertEdge(long now, int link, InsertEdge message) {
    insertion.onInsertEdge(now, edges[link], message);
    planNextEvent(now);
  }

  @Override
  public void onLinkDown(long now, int link) {
    estimates.giveUp(now, edges[link]);
    chooseMode(now);
  }

  /** The paper's last listing. Where no rule applies, the node stays in its mode. */
  private void chooseMode(long now) {
    double lag = lag(now);
    int slowLevel = triggers.slowLevel();
    int fastLevel = triggers.fastLevel();
    if (slowLevel > 0) {
      node.reportTrigger(slowLevel);
      clock.setBoost(now, 0);
    } else if (fastLevel > 0) {
      node.reportTrigger(fastLevel);
      clock.setBoost(now, speedUp);
    } else if (lag == 0) {
      clock.setBoost(now, 0);
    } else if (lag >= settings.iota()) {
      clock.setBoost(now, speedUp);
    }
    boolean catchingUp = lag > 0 && clock.boost() > 0;
    catchUpTime =
        catchingUp ? Deadlines.after(now, max.timeToClose(lag, speedUp)) : Deadlines.NEVER;
    planNextEvent(now);
  }

  /** A restarted node, and one that is impossibly far behind, takes the maximum as its own time. */
  private void hearMax(long now, double lead) {
    double behind = lead - clock.lead(now);
    if (!hasTime || behind > settings.resetThreshold()) {
      clock.jump(now, behind);
      if (triggers != Triggers.NONE) {
        estimates.moveOffsets(() -> -behind);
      }
    }
    if (hasTime) {
      max.raiseTo(now, lead);
    } else {
      max.set(now, lead);
      hasTime = true;
    }
  }

  private void settleNextEvent() {
    long now = nextEvent;
    if (now == catchUpTime) {
      max.set(now, clock.lead(now));
    } else if (now == estimates.nextExpiry()) {
      estimates.expireNext(now);
    } else {
      triggers.update(insertion.reachNextStage(now, edges));
    }
    chooseMode(now);
  }

  private void planNextEvent(long now) {
    nextEvent = Math.min(catchUpTime, estimates.nextExpiry());
    long nextStage = insertion.nextStage();
    if (nextStage != Deadlines.NEVER) {
      double wait = ((double) (nextStage - now) - clock.lead(now)) / (1 + clock.boost());
      nextEvent = Math.min(nextEvent, Deadlines.after(now, (long) Math.ceil(Math.max(0, wait))));
    }
  }

  @Override
  public double lag(long now) {
    return hasTime ? max.lag(now, clock.lead(now)) : 0;
  }

  @Override
  public double skewEstimate(long now) {
    return skewEstimate.value(now);
  }

  @Override
  public double offset(int link) {
    return edges[link].admitted ? edges[link].offset : Double.NaN;
  }

  /** An edge is admitted only while its link is known to be up. */
  @Override
  public int skipToOffset(int link) {
    return node.nextUp(link);
  }

  @Override
  public void onShifted(long now, double amount) {
    max.raiseTo(now, clock.lead(now) - amount);
    chooseMode(now);
  }

  @Override
  public void onScrambled(long now, double lag, DoubleSupplier errors) {
    max.set(now, clock.lead(now) + lag);
    estimates.moveOffsets(errors);
    chooseMode(now);
  }
}
