package io.gradsync.harness.experiment.worst;

import io.gradsync.nodes.api.Guarantee;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The structured attacks that a search starts from, the most promising first. */
final class Openings {
  private Openings() {}

  static List<Attack> of(SearchSpace space, int count) {
    boolean oneWay = space.plan.claims(Guarantee.MAX_ESTIMATE);
    boolean jumps = !space.plan.claims(Guarantee.RATE);
    List<Ambush> ambushes = new AmbushSites(space).best(count, jumps);
    List<Attack> reveals = reveals(space, ambushes, count);
    if (oneWay) {
      boolean chasesOnly = !space.hasFaults() && space.plan.neighbourBound().catchUp().holds();
      return inTurn(
          count,
          List.of(
              cascades(space, ambushes),
              ambushes,
              chasesOnly ? reveals.stream().limit(1).toList() : reveals));
    }
    var sites = new AsymmetrySites(space);
    return inTurn(
        count,
        List.of(
            sites.cycles(count),
            sites.flows(count),
            ambushes.stream().limit(2).toList(),
            reveals.stream().limit(2).toList()));
  }

  /**
   * At the middle and the end of the longest ways, once all is hidden or just as an outage ends.
   */
  private static List<Attack> reveals(SearchSpace space, List<Ambush> ambushes, int count) {
    double estimate = space.plan.settings().skewEstimate();
    double latest =
        (double) space.longest
            - Math.min((double) space.longest / 4, 1.2 * estimate / space.plan.fallRate());
    List<Long> times = new ArrayList<>(space.reunions());
    Collections.shuffle(times, new Random(space.plan.world().seed()));
    times.add(
        Math.min(1, times.size()), space.roundDown(Math.min(latest, estimate / (2 * space.rho))));
    List<Attack> reveals = new ArrayList<>();
    for (int index = 0; index < count && !ambushes.isEmpty(); index++) {
      Ambush site = ambushes.get(index / 3 % ambushes.size());
      List<Integer> path = space.hiddenSkewFrom(site.root()).pathTo(site.target().behind());
      int behind = Math.max(1, (path.size() - 1) * (2 + index % 3) / 4);
      var target = new Direction(path.get(behind - 1), path.get(behind));
      reveals.add(
          new HideAndReveal(
              site.root(), target, times.get(index / 2 % times.size()), true, index % 2 == 0));
    }
    for (int link = 0; reveals.size() < count && link < space.graph.linkCount(); link++) {
      var target = new Direction(space.graph.source(link), space.graph.target(link));
      reveals.add(
          new HideAndReveal(target.ahead(), target, times.get(link % times.size()), true, true));
    }
    return reveals;
  }

  /** Where they can add much, and a run may be long enough for them. */
  private static List<Cascade> cascades(SearchSpace space, List<Ambush> sites) {
    boolean fits = 1.2 * Cascade.steeringTime(space) < (double) space.longest;
    return sites.stream()
        .filter(site -> fits && site.root() != site.target().ahead())
        .filter(site -> space.agesMuch(site.target()))
        .map(site -> new Cascade(site.root(), site.target(), 0))
        .toList();
  }

  private static List<Attack> inTurn(int count, List<List<? extends Attack>> families) {
    return IntStream.range(0, count)
        .boxed()
        .<Attack>flatMap(
            rank ->
                families.stream()
                    .filter(family -> rank < family.size())
                    .map(family -> family.get(rank)))
        .limit(count)
        .toList();
  }
}
