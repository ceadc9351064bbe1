package io.gradsync.harness.monitor.checks;

import io.gradsync.harness.monitor.scene.Clocks;
import io.gradsync.harness.monitor.scene.LinkSkews;
import io.gradsync.harness.monitor.scene.Links;
import io.gradsync.harness.monitor.scene.Scene;
import io.gradsync.harness.monitor.scene.SkewPeak;
import io.gradsync.nodes.api.Guarantee;
import io.gradsync.topology.paths.ShortestPaths;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ψ_u^s &lt; G̃/σ^max(s−2, 0) for every node and level (Definition 5.13), with 2𝒢(P(t)) in place
 * of G̃ under dynamic estimates (Corollary 7.10). All paths are covered at each sample, and single
 * stable links at all times.
 */
final class GradientCheck extends Check {
  private final PastSkew pastSkew;
  private @Nullable ShortestPaths paths;

  GradientCheck(Scene scene) {
    super(scene, "gradient", Guarantee.GRADIENT);
    pastSkew = new PastSkew(plan.settings().insertionConstant(), plan.parameters().speedUp());
  }

  @Override
  public void onHorizon() {
    double bound =
        plan.settings().dynamicEstimate()
            ? 2 * pastSkew.at(scene.horizon(), scene.extremes().widest().skew())
            : plan.settings().skewEstimate();
    if (scene.disturbances().isStabilised(scene.epoch().from())) {
      evaluateLinks();
      int[] tense =
          IntStream.range(0, graph.linkCount()).filter(link -> isTense(link, 1)).toArray();
      count(graph.nodeCount());
      // Along a path without a tense link the weights outgrow the skew, so Ψ is 0.
      for (int level = 1; tense.length > 0 && holdsOnLevel(level, tense, bound); level++) {
        int next = level + 1;
        tense = Arrays.stream(tense).filter(link -> isTense(link, next)).toArray();
        bound /= next > 2 ? plan.parameters().sigma() : 1;
      }
    }
  }

  private void evaluateLinks() {
    LinkSkews skews = scene.linkSkews();
    count(skews.stableScans());
    skews
        .tightest()
        .ifPresent(
            strain -> noteMargin(strain.peak().skew(), strain.bound(), Reading.Unit.DURATION));
    skews
        .firstExcess()
        .ifPresent(
            strain -> {
              SkewPeak peak = strain.peak();
              breach(
                  peak.time(),
                  "the skew of a stable link",
                  peak.skew(),
                  strain.bound(),
                  peak.ahead(),
                  peak.behind());
            });
  }

  /** Whether the link is in E^s, with more skew than (s + ½)κ. */
  private boolean isTense(int link, int level) {
    double skew =
        Math.abs(
            scene.clocks().offset(graph.source(link)) - scene.clocks().offset(graph.target(link)));
    return skew > (level + 0.5) * plan.initial().link(link).weight() && skew > weight(link, level);
  }

  /** (s + ½)κ, with the weight of the moment; infinite outside E^s. */
  private double weight(int link, int level) {
    Links links = scene.links();
    double stretch =
        Math.max(links.stretch(graph.sourcePort(link)), links.stretch(graph.targetPort(link)));
    return links.commonLevel(link) >= level
        ? (level + 0.5) * stretch * plan.initial().link(link).weight()
        : Double.POSITIVE_INFINITY;
  }

  /** One search from all nodes at once, each labelled −L, leaves the label −L − Ψ on each. */
  private boolean holdsOnLevel(int level, int[] tense, double bound) {
    Clocks clocks = scene.clocks();
    ShortestPaths search = paths == null ? new ShortestPaths(graph) : paths;
    paths = search;
    search.clear();
    for (int node = 0; node < graph.nodeCount(); node++) {
      search.preset(
          node,
          Double.isNaN(clocks.offset(node)) ? Double.NEGATIVE_INFINITY : -clocks.offset(node));
    }
    for (int link : tense) {
      search.relax(graph.sourcePort(link), weight(link, level) - clocks.offset(graph.source(link)));
      search.relax(graph.targetPort(link), weight(link, level) - clocks.offset(graph.target(link)));
    }
    search.search((port, label) -> label + weight(graph.linkAt(port), level));

    int worst = search.reached(0);
    for (int rank = 1; rank < search.reachedCount(); rank++) {
      worst =
          potential(search, search.reached(rank)) > potential(search, worst)
              ? search.reached(rank)
              : worst;
    }
    if (!exceeds(potential(search, worst), bound)) {
      return true;
    }
    int ahead = worst;
    while (search.via(ahead) >= 0) {
      ahead = graph.nodeAt(search.via(ahead));
    }
    String what = "on level " + level + ", the skew beyond the weight of the path between them";
    breach(scene.horizon(), what, potential(search, worst), bound, ahead, worst);
    return false;
  }

  /** Ψ. */
  private double potential(ShortestPaths search, int node) {
    return -scene.clocks().offset(node) - search.label(node);
  }
}
