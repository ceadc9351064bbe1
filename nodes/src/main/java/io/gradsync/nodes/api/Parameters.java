package io.gradsync.nodes.api;

import java.util.Map;

/** The constants that every node knows. */
public final class Parameters {
  private final double driftBound;
  private final double speedUp;
  private final long beaconPeriod;
  private final int toleratedLosses;
  private final long resolution;
  private final int nodeCount;
  private final Map<String, String> options;

  @Internal
  public Parameters(
      double driftBound,
      double speedUp,
      long beaconPeriod,
      int toleratedLosses,
      int nodeCount,
      Map<String, String> options) {
    this(driftBound, speedUp, beaconPeriod, toleratedLosses, 1, nodeCount, options);
  }

  @Internal
  public Parameters(
      double driftBound,
      double speedUp,
      long beaconPeriod,
      int toleratedLosses,
      long resolution,
      int nodeCount,
      Map<String, String> options) {
    this.resolution = resolution;
    this.driftBound = driftBound;
    this.speedUp = speedUp;
    this.beaconPeriod = beaconPeriod;
    this.toleratedLosses = toleratedLosses;
    this.nodeCount = nodeCount;
    this.options = Map.copyOf(options);
  }

  /** ρ: hardware clocks run at rates within 1 ± ρ. */
  public double driftBound() {
    return driftBound;
  }

  /** μ: fast mode runs at 1 + μ times the hardware rate. */
  public double speedUp() {
    return speedUp;
  }

  /** P, in hardware time. */
  public long beaconPeriod() {
    return beaconPeriod;
  }

  /** k, the beacons in a row that a live link may lose. */
  public int toleratedLosses() {
    return toleratedLosses;
  }

  /**
   * One tick of a hardware clock. A beacon leaves on a tick, and is read on the first tick after it
   * arrives, so it can seem slower by all but a nanosecond of this.
   */
  public long resolution() {
    return resolution;
  }

  public int nodeCount() {
    return nodeCount;
  }

  /** The scenario's {@code algorithm.options}. */
  public Map<String, String> options() {
    return options;
  }

  /** α, the least rate of a logical clock. */
  public double slowestRate() {
    return 1 - driftBound;
  }

  /** β, the greatest rate of a logical clock. */
  public double fastestRate() {
    return (1 + driftBound) * (1 + speedUp);
  }

  /** σ, the base of the logarithm in the gradient bound. */
  public double sigma() {
    return (1 - driftBound) * speedUp / (2 * driftBound);
  }
}
