package io.gradsync.harness.testing;

import io.gradsync.nodes.api.Algorithm;
import io.gradsync.nodes.api.Beacon;
import io.gradsync.nodes.api.NodeContext;
import io.gradsync.nodes.api.Parameters;
import io.gradsync.nodes.api.Synchronizer;
import java.util.concurrent.locks.LockSupport;

/**
 * A plug-in whose node 0 starts ahead. After half a second it meets the option {@code trouble},
 * which is {@code throw} or {@code hang}. The others come at once.
 */
public final class Troubled implements Algorithm {
  public static final double HEAD_START = 1e9;

  @Override
  public String name() {
    return "troubled";
  }

  @Override
  public int beaconFields(Parameters parameters) {
    return 0;
  }

  @Override
  public Synchronizer start(NodeContext node) {
    String trouble = node.id() == 0 ? node.parameters().options().getOrDefault("trouble", "") : "";
    if (node.id() == 0) {
      node.clock().jump(0, HEAD_START);
    }
    return new Synchronizer() {
      @Override
      public void onBeaconTime(long now) {
        if (now > 500_000_000 && trouble.equals("throw")) {
          throw new IllegalStateException("as asked");
        }
        if (trouble.equals("nan")) {
          node.clock().setBoost(now, Double.NaN);
        } else if (trouble.equals("field")) {
          node.outgoing().set(3, 1);
        } else if (trouble.equals("backwards")) {
          node.clock().setBoost(now, -2);
        }
        while (now > 500_000_000 && trouble.equals("hang")) {
          LockSupport.park();
        }
      }

      @Override
      public void onBeacon(long now, int link, Beacon beacon) {}
    };
  }
}
