package io.gradsync.nodes.rivals;

import io.gradsync.nodes.api.Algorithm;
import io.gradsync.nodes.api.Beacon;
import io.gradsync.nodes.api.LinkParameters;
import io.gradsync.nodes.api.LogicalClock;
import io.gradsync.nodes.api.NodeContext;
import io.gradsync.nodes.api.Parameters;
import io.gradsync.nodes.api.Synchronizer;

/**
 * The Flooding Time Synchronization Protocol of Maróti, Kusy, Simon and Lédeczi: the root's time is
 * flooded one way, and each node fits a line to the last that it has heard.
 */
public final class Ftsp implements Algorithm {
  private static final int ROOT = 0;
  private static final int SEQUENCE = 1;
  private static final int LEAD = 2;

  /** A node passes the time on once it has so many points. */
  private static final int POINTS_TO_SEND = 3;

  /** After so many periods without news, besides tolerated losses, a node makes itself the root. */
  private static final int ROOT_TIMEOUT = 5;

  @Override
  public String name() {
    return "ftsp";
  }

  @Override
  public int beaconFields(Parameters parameters) {
    return LEAD + 1;
  }

  @Override
  public Synchronizer start(NodeContext node) {
    return new Mote(node);
  }

  private static final class Mote implements Synchronizer {
    private final NodeContext node;
    private final Regression table = new Regression();

    /** The lowest wins. A restarted node ranks last, so that a fresh clock does not take over. */
    private final long rank;

    private boolean hasTime;
    private long root;
    private long sequence;
    private int periodsWithoutNews;

    /** What the last root had sent when it was given up, so that echoes do not bring it back. */
    private long lostRoot = -1;

    private long lostSequence;

    Mote(NodeContext node) {
      this.node = node;
      rank = ((long) node.restarts() << Integer.SIZE) + node.id();
      root = rank;
      hasTime = node.restarts() == 0;
    }

    @Override
    public void onBeaconTime(long now) {
      if (root != rank
          && ++periodsWithoutNews > ROOT_TIMEOUT + node.parameters().toleratedLosses()) {
        lostRoot = root;
        lostSequence = sequence;
        root = rank;
      }
      if (root == rank) {
        sequence = now / node.parameters().beaconPeriod();
      }
      if (hasTime && (root == rank || table.size() >= POINTS_TO_SEND)) {
        Beacon beacon = node.outgoing();
        beacon.setLong(ROOT, root);
        beacon.setLong(SEQUENCE, sequence);
        beacon.set(LEAD, node.clock().lead(now));
        for (int link = 0; link < node.linkCount(); link++) {
          if (node.isUp(link)) {
            node.sendBeacon(link);
          }
        }
      }
    }

    @Override
    public void onBeacon(long now, int link, Beacon beacon) {
      long heardRoot = beacon.getLong(ROOT);
      long heardSequence = beacon.getLong(SEQUENCE);
      boolean isNews =
          heardRoot < root || (heardRoot == root && root != rank && heardSequence > sequence);
      if (!isNews || (heardRoot == lostRoot && heardSequence <= lostSequence)) {
        return;
      } else if (heardRoot != root) {
        table.clear();
      }
      root = heardRoot;
      sequence = heardSequence;
      periodsWithoutNews = 0;
      hasTime = true;
      LinkParameters way = node.link(link);
      double delay =
          (double) (way.minDelay() + way.maxDelay() + node.parameters().resolution() - 1) / 2;
      table.add(now, (double) (beacon.sentAt() - now) + beacon.get(LEAD) + delay);
      LogicalClock clock = node.clock();
      LinearClock fitted =
          table.at(now, clock.boost()).withPlausibleRate(node.parameters().driftBound());
      clock.jump(now, fitted.lead() - clock.lead(now));
      clock.setBoost(now, fitted.rate());
    }
  }
}
