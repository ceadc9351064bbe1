package io.gradsync.harness.monitor.checks;

import io.gradsync.harness.monitor.scene.Clocks;
import io.gradsync.harness.monitor.scene.Disturbances;
import io.gradsync.harness.monitor.scene.NodeEstimates;
import io.gradsync.harness.monitor.scene.Scene;
import io.gradsync.nodes.api.Guarantee;

/** A node's estimate of each neighbour in N⁰ is within ε of that neighbour's clock (Equation 1). */
final class EstimateErrorCheck extends Check {
  EstimateErrorCheck(Scene scene) {
    super(scene, "estimate-error", Guarantee.ESTIMATE_ERROR);
  }

  @Override
  public void onHorizon() {
    Clocks clocks = scene.clocks();
    Disturbances disturbances = scene.disturbances();
    NodeEstimates estimates = scene.estimates();
    long time = scene.horizon();
    for (int node = 0; node < graph.nodeCount(); node++) {
      int end = graph.endPort(node);
      for (int port = estimates.nextEstimated(graph.firstPort(node), end);
          port < end;
          port = estimates.nextEstimated(port + 1, end)) {
        int peer = graph.peerAt(port);
        double error =
            Math.abs(estimates.estimate(port) - (clocks.offset(peer) - clocks.offset(node)));
        if (!Double.isNaN(error)
            && disturbances.isCalm(node, time)
            && disturbances.isCalm(peer, time)) {
          double bound = linkAt(port).uncertainty();
          if (exceeds(error, bound)) {
            breach(
                time,
                "the error of the first one's estimate of the second",
                error,
                bound,
                node,
                peer);
          }
        }
      }
    }
  }
}
