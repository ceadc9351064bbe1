package io.gradsync.harness.experiment.worst;

import io.gradsync.topology.paths.ShortestPaths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Hide and reveal, timed to the beacons. It aims at each term of the catch-up bound at once.
 *
 * <p>Slow messages hide skew between a quick root and a link. A wave of quick ones brings some of
 * it to the link's near end just after that has sent, so it runs fast unheard for as long as it
 * can. Then the rest is revealed, and the far end, whose oscillator is slow, loses ground all the
 * while it catches up.
 *
 * @param wave over how many links the wave runs
 * @param headStart for how many beacon periods the near end's oscillator is quick before the wave
 * @param steered on how many of the last hops the beacons are first moved to the worst phase
 */
record Ambush(int root, Direction target, int wave, long headStart, int steered) implements Attack {
  /** Of a beacon period: how long after the near end has sent the wave is to reach it. */
  private static final double AIM = 0.002;

  @Override
  public AttackScript write(SearchSpace space) {
    ShortestPaths hidden = space.hiddenSkewFrom(root);
    List<Integer> path = hidden.pathTo(target.ahead());
    int near = target.ahead();
    double period = (double) space.period;
    var beacons = new BeaconTimes(space);
    beacons.quicken(root, 0, Double.POSITIVE_INFINITY);
    List<AttackScript.Step> steps = new ArrayList<>(List.of(HideAndReveal.hide(space, root)));

    double toHide = hidden.label(target.behind()) + 2 * space.plan.settings().iota();
    double lead = (double) headStart * period;
    double hiding = Math.max(toHide / (2 * space.rho) + path.size() * period, lead + period);
    double catchingUp = catchingUp(space, toHide, path.size());
    double room = (double) space.longest - catchingUp - wave * period;
    double steering = steer(space, path, beacons, room - hiding, steps);

    List<String> waveEntries = new ArrayList<>();
    double time = Math.max(0, Math.min(room, steering + hiding));
    int firstHop = Math.max(1, path.size() - wave);
    if (firstHop < path.size() - 1 && space.agesMuch(target)) {
      steps.add(quickenCarriers(space, path.subList(firstHop, path.size() - 1), time, beacons));
    }
    for (int hop = firstHop; hop < path.size(); hop++) {
      int from = path.get(hop - 1);
      double sent = beacons.next(from, time);
      waveEntries.add(
          AttackScript.entry(
              space.roundDown(sent), space.between(from, path.get(hop)) + ", draw = min"));
      time =
          sent
              + (double)
                  (space.link(from, path.get(hop)).minDelay()
                      + space.plan.parameters().resolution());
    }
    long quickFrom = space.roundDown(time - lead);
    if (near != root) {
      beacons.quicken(near, (double) quickFrom, Double.POSITIVE_INFINITY);
      steps.add(
          new AttackScript.Step(
              space.name(near)
                  + " gets a quick oscillator, and draws away from "
                  + space.name(target.behind())
                  + ".",
              AttackScript.entry(quickFrom, "nodes = " + space.node(near) + ", drift = max")));
      steps.add(
          new AttackScript.Step(
              "A wave of quick messages brings hidden skew to "
                  + space.name(near)
                  + ", which turns fast.",
              waveEntries));
    }
    double told = beacons.next(near, time);
    steps.addAll(silence(space, target, told));
    long revealAt = space.roundDown(told + space.plan.parameters().toleratedLosses() * period);
    steps.add(HideAndReveal.reveal(space, target, revealAt));
    return new AttackScript(
        HideAndReveal.sentence(space, root, target),
        "min",
        steps,
        space.roundDown((double) revealAt + catchingUp),
        Stream.concat(path.stream(), Stream.of(target.behind())).toList());
  }

  @Override
  public Attack vary(SearchSpace space, Direction strained, SplittableRandom random) {
    return switch (random.nextInt(6)) {
      case 0 ->
          new Ambush(root, target, Math.max(1, wave + random.nextInt(-2, 3)), headStart, steered);
      case 1 ->
          new Ambush(
              root,
              target,
              Math.max(1, (int) Math.round(wave * random.nextDouble(0.4, 2.5))),
              headStart,
              steered);
      case 2 ->
          new Ambush(root, target, wave, headStart, random.nextInt(2) + random.nextInt(2) * wave);
      default ->
          new Ambush(
              root,
              target,
              wave,
              Math.round((double) (headStart + 1) * random.nextDouble(0.3, 1.7)),
              steered);
    };
  }

  /**
   * A beacon that arrives just after its receiver has sent waits longest to be passed on. Slow
   * oscillators keep their phases, so some are quick for a while at the start. Returns for how
   * long, which is 0 if there is no room.
   */
  private double steer(
      SearchSpace space,
      List<Integer> path,
      BeaconTimes beacons,
      double room,
      List<AttackScript.Step> steps) {
    double period = (double) space.period / (1 - space.rho);
    double gain = 2 * space.rho / (1 - space.rho);
    double margin = AIM * period + (double) space.plan.parameters().resolution();
    Map<Integer, Long> quickUntil = new LinkedHashMap<>();
    double movedBy = gain * (double) headStart * (double) space.period;
    // The root's phase never rests.
    for (int hop = path.size() - 1; hop > Math.max(1, path.size() - 1 - steered); hop--) {
      int from = path.get(hop - 1);
      int to = path.get(hop);
      double late =
          beacons.next(from, 0)
              + (double) space.link(from, to).minDelay()
              - beacons.next(to, 0)
              + movedBy
              - margin;
      late -= Math.floor(late / period) * period;
      boolean movesReceiver = steered == 1 && late > period / 2;
      long until = space.roundDown((movesReceiver ? period - late : late) / gain);
      if ((double) until > room) {
        break;
      }
      quickUntil.put(movesReceiver ? to : from, until);
      movedBy = late;
    }
    if (quickUntil.isEmpty()) {
      return 0;
    }
    quickUntil.forEach((node, until) -> beacons.quicken(node, 0, (double) until));
    steps.add(steering(space, quickUntil));
    return (double) Collections.max(quickUntil.values());
  }

  /** What a node has heard ages half as much while its oscillator is quick. */
  private static AttackScript.Step quickenCarriers(
      SearchSpace space, List<Integer> carriers, double time, BeaconTimes beacons) {
    long from = space.roundDown(time);
    carriers.forEach(node -> beacons.quicken(node, (double) from, Double.POSITIVE_INFINITY));
    return new AttackScript.Step(
        "Nodes on the way get quick oscillators, so that what they pass on ages less.",
        AttackScript.entry(from, "nodes = " + space.nodes(carriers) + ", drift = max"));
  }

  /** The longest that the far end can take to make up {@code lag}, once it is revealed. */
  static double catchingUp(SearchSpace space, double lag, int hops) {
    double periods = hops + 3.0 * space.plan.parameters().toleratedLosses() + 4;
    return lag / space.plan.fallRate() + periods * (double) space.period;
  }

  /** Loses as many beacons to the far end as is tolerated, from the one sent at {@code told}. */
  static List<AttackScript.Step> silence(SearchSpace space, Direction target, double told) {
    int losses = space.plan.parameters().toleratedLosses();
    return losses == 0
        ? List.of()
        : List.of(
            new AttackScript.Step(
                space.name(target.behind()) + " hears nothing for as long as is tolerated.",
                AttackScript.entry(
                    space.roundDown(told - (double) space.period / 2),
                    "to = " + space.node(target.behind()) + ", drop = beacon, count = " + losses)));
  }

  static AttackScript.Step steering(SearchSpace space, Map<Integer, Long> quickUntil) {
    List<String> entries = new ArrayList<>();
    entries.add(
        AttackScript.entry(0, "nodes = " + space.nodes(quickUntil.keySet()) + ", drift = max"));
    quickUntil.forEach(
        (node, until) ->
            entries.add(
                AttackScript.entry(until, "nodes = " + space.node(node) + ", drift = min")));
    return new AttackScript.Step(
        "This shifts phases, so that slow beacons arrive just after their receiver has sent.",
        entries);
  }
}
