package io.gradsync.nodes.node;

import java.util.function.DoubleSupplier;

/** A synchronizer that has the paper's variables, for the monitor to read and faults to corrupt. */
public interface Inspectable {
  /** M − L. */
  double lag(long now);

  /** G̃. */
  double skewEstimate(long now);

  /** The estimate of the peer's clock minus L, or NaN if the peer is not in N⁰. */
  double offset(int link);

  /** No link from {@code link} to just before the one that this returns has an offset. */
  default int skipToOffset(int link) {
    return link;
  }

  /** A fault has added {@code amount} to L. */
  void onShifted(long now, double amount);

  /** A fault replaces M − L, and adds an error to each offset. */
  void onScrambled(long now, double lag, DoubleSupplier errors);
}
