package io.gradsync.harness.monitor;

import java.util.OptionalLong;

/**
 * How long the network took to get over a corruption or a partition.
 *
 * @param time when clocks were corrupted, or the partition healed
 * @param skew the global skew just then
 * @param global until the global skew was back within D + ι, beside the time that Theorem 5.6
 *     allows; the bound is infinite if the network never settles within the run
 * @param links until all links that were up, new ones too, were back within the paper's bound
 */
public record Recovery(Cause cause, long time, double skew, Phase global, Phase links) {
  public enum Cause {
    CORRUPTION,
    HEAL
  }

  /** {@code took} is empty if the run ended first, and the bound infinite if none is claimed. */
  public record Phase(OptionalLong took, double bound) {}
}
