package io.gradsync.harness.monitor.checks;

import io.gradsync.harness.monitor.scene.Clocks;
import io.gradsync.harness.monitor.scene.Links;
import io.gradsync.harness.monitor.scene.Scene;
import io.gradsync.nodes.api.Guarantee;
import io.gradsync.topology.paths.ShortestPaths;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds all paths to Ψ_u^s &lt; G/σ^max(s−2, 0) at a sample, for some bound G on the global skew.
 */
abstract class PathCheck extends Check {
  private @Nullable ShortestPaths paths;

  PathCheck(Scene scene, String name) {
    super(scene, name, Guarantee.GRADIENT);
  }

  final void evaluatePaths(double globalSkew) {
    int[] tense = tenseLinks();
    count(scene.linkSkews().stableScans() > 0 ? scene.clocks().judgedCount() : 0);
    double bound = globalSkew;
    // Along a path without a tense link the weights outgrow the skew, so Ψ is 0.
    for (int level = 1; tense.length > 0 && holdsOnLevel(level, tense, bound); level++) {
      int next = level + 1;
      tense = Arrays.stream(tense).filter(link -> isTense(link, next)).toArray();
      bound /= next > 2 ? plan.parameters().sigma() : 1;
    }
  }

  /** Those that are tense on level 1, in order. */
  private int[] tenseLinks() {
    Links links = scene.links();
    IntStream.Builder tense = IntStream.builder();
    int end = graph.portCount();
    for (int port = links.nextAdmitted(0, end);
        port < end;
        port = links.nextAdmitted(port + 1, end)) {
      int link = graph.linkAt(port);
      if (port == graph.sourcePort(link) && isTense(link, 1)) {
        tense.add(link);
      }
    }
    return tense.build().sorted().toArray();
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
