package io.gradsync.harness.experiment.worst;

import static java.util.Comparator.comparingDouble;

import io.gradsync.harness.plan.CatchUpBound;
import io.gradsync.harness.plan.InitialNetwork;
import io.gradsync.nodes.api.LinkParameters;
import io.gradsync.topology.network.Components;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.paths.ShortestPaths;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the links at which an {@link Ambush} promises most. */
final class AmbushSites {
  private static final int ROOTS = 6;

  /** Each needs a search of its own, for the ways round it. */
  private static final int DETOUR_WORK = 3_000_000;

  /** A nearer root, whose run is shorter, is taken if it loses only this share of the skew. */
  private static final double NEGLIGIBLE = 0.004;

  private record Site(int root, ShortestPaths hidden, int port, double promise) {}

  private final SearchSpace space;
  private final Graph graph;
  private final CatchUpBound bound;
  private final double speedUp;

  /** Of the skew that a node catches up on, the share that it can lose on its neighbour. */
  private final double driftShare;

  AmbushSites(SearchSpace space) {
    this.space = space;
    graph = space.graph;
    bound = space.plan.neighbourBound().catchUp();
    speedUp = space.plan.parameters().speedUp();
    driftShare = 2 * space.rho / speedUp;
  }

  /**
   * The best first, each at another direction of a link.
   *
   * @param jumps whether clocks may jump, so that the near end takes all that a wave brings at once
   */
  List<Ambush> best(int count, boolean jumps) {
    double fastFor = jumps ? Double.POSITIVE_INFINITY : 1;
    Comparator<Site> bestFirst = comparingDouble(site -> -site.promise());
    Set<Integer> taken = new HashSet<>();
    return roots().stream()
        .flatMap(root -> sitesFrom(root, fastFor))
        .sorted(bestFirst)
        .limit(Math.max(count, DETOUR_WORK / (1 + graph.portCount() + graph.nodeCount())))
        .map(
            site ->
                new Site(
                    site.root(),
                    site.hidden(),
                    site.port(),
                    promise(site.hidden(), site.port(), fastFor, detour(site))))
        .sorted(bestFirst)
        .filter(site -> taken.add(site.port()))
        .limit(count)
        .map(site -> ambush(site, fastFor))
        .toList();
  }

  /** Nodes on the rim: each is the farthest from those before it. */
  private Set<Integer> roots() {
    Set<Integer> roots = new LinkedHashSet<>();
    double[] nearest = new double[graph.nodeCount()];
    Arrays.fill(nearest, Double.POSITIVE_INFINITY);
    Components parts = new Components(graph, space.plan.initial()::initiallyUp);
    int[] sizes = new int[parts.count()];
    IntStream.range(0, nearest.length).forEach(node -> sizes[parts.of(node)]++);
    int next =
        IntStream.range(0, nearest.length)
            .boxed()
            .max(Comparator.comparingInt(node -> sizes[parts.of(node)]))
            .orElseThrow();
    for (int round = 0; round < ROOTS; round++) {
      ShortestPaths paths = space.hiddenSkewFrom(next);
      roots.addAll(List.of(next, paths.reached(paths.reachedCount() - 1)));
      for (int rank = 0; rank < paths.reachedCount(); rank++) {
        int node = paths.reached(rank);
        nearest[node] = Math.min(nearest[node], paths.label(node));
      }
      next =
          IntStream.range(0, paths.reachedCount())
              .mapToObj(paths::reached)
              .max(comparingDouble(node -> nearest[node]))
              .orElseThrow();
    }
    if (space.plan.initial().fastestNode() != InitialNetwork.NO_NODE) {
      return Set.of(space.plan.initial().fastestNode());
    }
    return roots;
  }

  private Stream<Site> sitesFrom(int root, double fastFor) {
    ShortestPaths hidden = space.hiddenSkewFrom(root);
    return IntStream.range(0, graph.portCount())
        .filter(
            port ->
                Double.isFinite(
                    hidden.label(graph.nodeAt(port)) + space.hiddenBy(graph.linkAt(port))))
        .filter(port -> hidden.label(graph.nodeAt(port)) < hidden.label(graph.peerAt(port)))
        .mapToObj(
            port ->
                new Site(
                    root, hidden, port, promise(hidden, port, fastFor, Double.POSITIVE_INFINITY)));
  }

  /** The catch-up bound with what is really hidden here. A wave also comes by any short detour. */
  private double promise(ShortestPaths hidden, int port, double fastFor, double detour) {
    CatchUpBound.Terms terms = bound.terms(space.plan.initial().link(graph.linkAt(port)));
    double usable = Math.max(0, hidden.label(graph.nodeAt(port)) - slack(hidden, port));
    double unheard = Math.min(fastFor * terms.beaconPeriod(), usable);
    double safe = Math.min(unheard, detour + terms.delays());
    return terms.delays()
        + (unheard + safe) / 2
        + driftShare * (usable - unheard)
        + NEGLIGIBLE * Math.min(terms.delays(), detour);
  }

  /** By how much the far end's best source is ahead of the near end. */
  private double slack(ShortestPaths hidden, int port) {
    return hidden.label(graph.nodeAt(port))
        + space.hiddenBy(graph.linkAt(port))
        - hidden.label(graph.peerAt(port));
  }

  private double detour(Site site) {
    int avoided = graph.linkAt(site.port());
    ShortestPaths around =
        ShortestPaths.from(
            graph,
            site.root(),
            (port, skew) ->
                graph.linkAt(port) == avoided
                    ? Double.POSITIVE_INFINITY
                    : skew + space.hiddenBy(graph.linkAt(port)));
    return around.label(graph.peerAt(site.port())) - site.hidden().label(graph.peerAt(site.port()));
  }

  private Ambush ambush(Site site, double fastFor) {
    var target = new Direction(graph.nodeAt(site.port()), graph.peerAt(site.port()));
    List<Integer> path = site.hidden().pathTo(target.ahead());
    CatchUpBound.Terms terms = bound.terms(space.link(target.ahead(), target.behind()));
    double drawAway = slack(site.hidden(), site.port()) + 2.5 * terms.iota();
    double needed = drawAway + 1.5 * fastFor * terms.beaconPeriod();
    int wave = 0;
    for (double brought = 0; brought < needed && wave < path.size() - 1; wave++) {
      LinkParameters link =
          space.link(path.get(path.size() - 2 - wave), path.get(path.size() - 1 - wave));
      brought += (double) (link.maxDelay() - link.minDelay());
    }
    double hideable = 0.8 * 2 * space.rho * (double) space.longest;
    int first = 0;
    while (first < path.size() - 3
        && space.plan.initial().fastestNode() == InitialNetwork.NO_NODE
        && (site.hidden().label(target.behind()) - site.hidden().label(path.get(first)) > hideable
            || (first < path.size() - 2 - wave
                && driftShare * site.hidden().label(path.get(first + 1))
                    < NEGLIGIBLE * terms.sum()))) {
      first++;
    }
    boolean agesMuch = space.agesMuch(target);
    long headStart = (long) Math.ceil(drawAway / (2 * space.rho) / (double) space.period);
    return new Ambush(
        path.get(first), target, Math.max(1, wave), headStart, agesMuch && wave > 2 ? wave : 1);
  }
}
