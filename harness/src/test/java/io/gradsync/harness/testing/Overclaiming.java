package io.gradsync.harness.testing;

import io.gradsync.nodes.api.Algorithm;
import io.gradsync.nodes.api.Guarantee;
import io.gradsync.nodes.api.NodeContext;
import io.gradsync.nodes.api.Parameters;
import io.gradsync.nodes.api.Synchronizer;
import io.gradsync.nodes.rivals.FreeRunning;
import java.util.Set;

/** A plug-in that does nothing, and promises a global skew that only a kind or short run keeps. */
public final class Overclaiming implements Algorithm {
  @Override
  public String name() {
    return "overclaiming";
  }

  @Override
  public int beaconFields(Parameters parameters) {
    return 0;
  }

  @Override
  public Set<Guarantee> guarantees() {
    return Set.of(Guarantee.GLOBAL_SKEW);
  }

  @Override
  public Synchronizer start(NodeContext node) {
    return new FreeRunning();
  }
}
