package io.gradsync.harness.monitor.checks;

import io.gradsync.harness.monitor.scene.Scene;
import io.gradsync.topology.world.WorldEvent;

/** Hardware clocks run at rates within 1 ± ρ. */
final class DriftCheck extends Check {
  DriftCheck(Scene scene) {
    super(scene, "drift", null);
  }

  @Override
  public void onWorldEvent(WorldEvent event) {
    if (event instanceof WorldEvent.DriftChanged change) {
      evaluate(change.time(), change.node(), change.drift());
    }
  }

  @Override
  public void onHorizon() {
    for (int node = 0; scene.epoch().from() == 0 && node < graph.nodeCount(); node++) {
      evaluate(0, node, plan.initial().initialDrift(node));
    }
  }

  private void evaluate(long time, int node, double drift) {
    double bound = plan.initial().oscillatorBound();
    if (exceeds(Math.abs(drift), bound, Reading.Unit.RATE)) {
      breach(
          time,
          "the oscillator's drift",
          new Reading(Math.abs(drift), bound, Reading.Unit.RATE),
          node);
    }
  }
}
