package io.gradsync.harness.scenario;

import io.gradsync.nodes.gradient.InsertionKind;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * A scenario's {@code algorithm} block. An empty value is one that the planner derives.
 *
 * @param speedUp μ
 * @param beaconPeriod P
 * @param toleratedLosses k, the beacons in a row that a link may lose
 * @param iota ι
 * @param globalSkewEstimate G̃, if the user gave a duration
 * @param dynamicEstimate whether nodes estimate the global skew themselves
 * @param insertionConstant 𝓑
 * @param fastestNode the node that is made artificially fastest
 * @param resets whether a clock that is impossibly far behind is reset
 * @param resetThreshold how far behind that is, if the user gave a duration
 * @param options settings for a user's own algorithm
 */
public record AlgorithmChoice(
    String name,
    double speedUp,
    long beaconPeriod,
    int toleratedLosses,
    OptionalLong iota,
    InsertionKind insertion,
    OptionalLong globalSkewEstimate,
    boolean dynamicEstimate,
    OptionalDouble insertionConstant,
    OptionalInt fastestNode,
    boolean resets,
    OptionalLong resetThreshold,
    Map<String, String> options) {
  public static final int MOST_TOLERATED_LOSSES = 1_000;
}
