package io.gradsync.harness.monitor.scene;

import io.gradsync.harness.engine.observation.Epoch;
import io.gradsync.harness.plan.Plan;
import io.gradsync.nodes.api.LinkParameters;
import io.gradsync.nodes.node.ClockChange;
import java.util.Arrays;

/**
 * What has been done to clocks from outside the algorithm, and so which checks must wait. A
 * guarantee that such a fault disturbs resumes when the paper says that it holds again.
 */
public final class Disturbances {
  private final Plan plan;
  private final Clocks clocks;
  private final long aftermath;
  private final long[] touchedAt;
  private final long[] judgedSince;
  private final double[] setbacks;

  /** For each part: the greatest offset that a max estimate may owe to a clock that is gone. */
  private final double[] ghosts;

  private long lastTouch = Links.ALWAYS;
  private long lastCorruption = Links.ALWAYS;
  private long ghostsSetAt = Links.ALWAYS;
  private boolean corruptionSpreading;

  Disturbances(Plan plan, Clocks clocks) {
    this.plan = plan;
    this.clocks = clocks;
    aftermath = plan.initial().aftermath();
    touchedAt = new long[plan.graph().nodeCount()];
    judgedSince = new long[touchedAt.length];
    setbacks = new double[touchedAt.length];
    ghosts = new double[plan.components().count()];
    Arrays.fill(touchedAt, Links.ALWAYS);
    Arrays.fill(ghosts, Double.NEGATIVE_INFINITY);
  }

  /** Whether the node's estimates, and those of it, owe nothing to a fault at {@code time}. */
  public boolean isCalm(int node, long time) {
    return time > lastTouch + aftermath || time > touchedAt[node] + aftermath;
  }

  /**
   * Whether that holds for all nodes from {@code time} on, and the ghosts have stayed as they are.
   */
  public boolean allCalmFrom(long time) {
    return time > lastTouch + aftermath && time >= ghostsSetAt;
  }

  /** Whether the paper's stabilisation time has passed since the last corruption. */
  public boolean isStabilised(long time) {
    return lastCorruption == Links.ALWAYS
        || (double) (time - lastCorruption) > plan.stabilisationTime();
  }

  /** When the node last adopted a clock: 0 at first, and {@link Links#NEVER} while it has none. */
  public long judgedSince(int node) {
    return judgedSince[node];
  }

  /** By how much faults have set the node's clock back in all. */
  public double setback(int node) {
    return setbacks[node];
  }

  /**
   * At the horizon, the greatest offset that a max estimate in a part may owe to a clock that has
   * crashed or been corrupted. It is infinite while a corruption is still spreading.
   */
  public double ghost(int part) {
    return corruptionSpreading ? Double.POSITIVE_INFINITY : ghosts[part];
  }

  /** Whether a jump is that of the paper's remark, for a clock that is impossibly far behind. */
  public boolean isReset(int segment) {
    return clocks.change(segment) == ClockChange.JUMP
        && clocks.jump(segment) >= plan.settings().resetThreshold() - Scene.ROUNDING;
  }

  void load(Epoch epoch, NodeEstimates estimates) {
    // Others let what they heard from a lost clock rise at α at the most.
    double rho = plan.parameters().driftBound();
    for (int part = 0; part < ghosts.length; part++) {
      ghosts[part] -= rho * (double) (epoch.horizon() - epoch.from());
    }
    for (int node = 0; node < touchedAt.length; node++) {
      for (int segment = clocks.first(node) + 1; segment <= clocks.last(node); segment++) {
        if (clocks.change(segment) != ClockChange.RATE) {
          note(node, segment, epoch.horizon());
        }
      }
    }
    if (corruptionSpreading && epoch.horizon() > lastCorruption + aftermath) {
      corruptionSpreading = false;
      ghostsSetAt = epoch.horizon();
      double inFlight = 2 * rho * plan.initial().most(LinkParameters::longestTransit);
      for (int node = 0; node < touchedAt.length; node++) {
        haunt(node, clocks.offset(node) + estimates.lag(node) + inFlight);
      }
    }
  }

  private void note(int node, int segment, long horizon) {
    ClockChange change = clocks.change(segment);
    long time = clocks.since(segment);
    if (change == ClockChange.CORRUPTION || isReset(segment)) {
      lastCorruption = Math.max(lastCorruption, time);
      corruptionSpreading = true;
      setbacks[node] += Math.max(0, -clocks.jump(segment));
    } else if (change == ClockChange.JUMP) {
      return;
    } else if (change == ClockChange.CRASH && clocks.judged(segment - 1)) {
      double decay = plan.parameters().driftBound() * (double) (horizon - time);
      haunt(node, clocks.offsetAt(segment, time) - decay);
      judgedSince[node] = Links.NEVER;
    } else if (change == ClockChange.ADOPTION) {
      judgedSince[node] = time;
    }
    touchedAt[node] = time;
    lastTouch = Math.max(lastTouch, time);
  }

  private void haunt(int node, double offset) {
    int part = plan.components().of(node);
    if (offset > ghosts[part]) {
      ghosts[part] = offset;
    }
  }
}
