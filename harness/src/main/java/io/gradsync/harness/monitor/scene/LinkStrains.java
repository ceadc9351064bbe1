package io.gradsync.harness.monitor.scene;

import io.gradsync.harness.plan.InitialNetwork;
import io.gradsync.nodes.api.LinkParameters;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Holds the exact skews of stable links to one kind of bound, for the present epoch. */
public final class LinkStrains {
  /** The skew of a stable link, beside that link's bound. */
  public record Strain(SkewPeak peak, double bound) {}

  private final double[] bounds;
  private @Nullable Strain tightest;
  private double tightestShare;
  private @Nullable Strain firstExcess;

  LinkStrains(InitialNetwork initial, ToDoubleFunction<LinkParameters> bound) {
    Map<LinkParameters, Double> ofKind = new HashMap<>();
    bounds = new double[initial.graph().linkCount()];
    Arrays.setAll(bounds, link -> ofKind.computeIfAbsent(initial.link(link), bound::applyAsDouble));
  }

  /** The link that came closest to its bound, or went farthest beyond it. */
  public Optional<Strain> tightest() {
    return Optional.ofNullable(tightest);
  }

  /** The first breakpoint at which a link was beyond its bound. */
  public Optional<Strain> firstExcess() {
    return Optional.ofNullable(firstExcess);
  }

  double bound(int link) {
    return bounds[link];
  }

  /** Up to this skew, the link changes neither result. */
  double harmless(int link) {
    return Math.min(1, tightestShare) * bounds[link];
  }

  void beginEpoch() {
    tightest = null;
    tightestShare = 0;
    firstExcess = null;
  }

  void note(int link, SkewPeak peak) {
    if (peak.skew() > tightestShare * bounds[link]) {
      tightestShare = peak.skew() / bounds[link];
      tightest = new Strain(peak, bounds[link]);
    }
    if (peak.skew() > bounds[link] + Scene.ROUNDING
        && (firstExcess == null || peak.time() < firstExcess.peak().time())) {
      firstExcess = new Strain(peak, bounds[link]);
    }
  }
}
