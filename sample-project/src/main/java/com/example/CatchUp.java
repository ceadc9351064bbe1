package com.example;

import io.gradsync.nodes.api.Algorithm;
import io.gradsync.nodes.api.Beacon;
import io.gradsync.nodes.api.Guarantee;
import io.gradsync.nodes.api.NodeContext;
import io.gradsync.nodes.api.Parameters;
import io.gradsync.nodes.api.Synchronizer;
import java.util.Set;

/** Each node runs fast while it hears of a neighbour that is ahead. */
public final class CatchUp implements Algorithm {
  @Override
  public String name() {
    return "catch-up";
  }

  @Override
  public int beaconFields(Parameters parameters) {
    return 1;
  }

  @Override
  public Set<Guarantee> guarantees() {
    return Set.of(Guarantee.RATE);
  }

  @Override
  public Synchronizer start(NodeContext node) {
    return new Synchronizer() {
      private boolean hasTime = node.restarts() == 0;
      private double lag;

      @Override
      public void onBeacon(long now, int link, Beacon beacon) {
        double behind =
            beacon.get(0) + (double) node.link(link).minDelay() - node.clock().read(now);
        if (hasTime) {
          lag = Math.max(lag, behind);
        } else {
          node.clock().jump(now, behind);
          hasTime = true;
        }
      }

      @Override
      public void onBeaconTime(long now) {
        // Closing a quarter of the lag in each period does not overshoot.
        double boost = lag / 4 / (double) node.parameters().beaconPeriod();
        node.clock().setBoost(now, Math.min(boost, node.parameters().speedUp()));
        lag = 0;
        node.outgoing().set(0, node.clock().read(now));
        for (int link = 0; link < node.linkCount(); link++) {
          if (hasTime && node.isUp(link)) {
            node.sendBeacon(link);
          }
        }
      }
    };
  }
}
