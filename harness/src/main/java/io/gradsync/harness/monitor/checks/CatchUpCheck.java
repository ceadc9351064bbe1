package io.gradsync.harness.monitor.checks;

import io.gradsync.harness.monitor.scene.Scene;
import io.gradsync.harness.plan.CatchUpBound;
import io.gradsync.nodes.api.Guarantee;

/** Stable links keep the {@link CatchUpBound} at all times, wherever it is proven. */
final class CatchUpCheck extends Check {
  private boolean everClaimed;

  CatchUpCheck(Scene scene) {
    super(scene, "catch-up", Guarantee.MAX_ESTIMATE);
  }

  @Override
  boolean isClaimed() {
    return everClaimed || holds();
  }

  @Override
  public void onHorizon() {
    if (holds()) {
      everClaimed = true;
      evaluate(scene.linkSkews().catchUp());
    }
  }

  /** A test can add faults as it goes, and a reset is in no script. */
  private boolean holds() {
    return scene.neighbourBound().catchUp().holds() && !scene.disturbances().anyReset();
  }
}
