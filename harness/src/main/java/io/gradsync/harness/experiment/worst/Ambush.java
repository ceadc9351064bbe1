package io.gradsync.harness.experiment.worst;

import io.gradsync.topology.paths.ShortestPaths;
import java.util.ArrayList;
import java.util.List;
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
 * @param steered whether the near end's beacons are first moved to the best phase
 */
record Ambush(int root, Direction target, int wave, long headStart, boolean steered)
    implements Attack {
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
    double catchingUp =
        toHide / space.plan.fallRate()
            + (path.size() + 3.0 * space.plan.parameters().toleratedLosses() + 4) * period;
    double room = (double) space.longest - catchingUp - wave * period;
    double steering =
        steered && path.size() > 2 ? steer(space, path, beacons, room - hiding, steps) : 0;

    List<String> waveEntries = new ArrayList<>();
    double time = Math.max(0, Math.min(room, steering + hiding));
    for (int hop = Math.max(1, path.size() - wave); hop < path.size(); hop++) {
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
    int losses = space.plan.parameters().toleratedLosses();
    if (losses > 0) {
      steps.add(
          new AttackScript.Step(
              space.name(target.behind()) + " hears nothing for as long as is tolerated.",
              AttackScript.entry(
                  space.roundDown(told - period / 2),
                  "to = " + space.node(target.behind()) + ", drop = beacon, count = " + losses)));
    }
    long revealAt = space.roundDown(told + losses * period);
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
              !steered);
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
   * Two slow oscillators keep their phases, so the near end or the node before it is quick for a
   * while at the start. Returns for how long, which is 0 if there is no room.
   */
  private double steer(
      SearchSpace space,
      List<Integer> path,
      BeaconTimes beacons,
      double room,
      List<AttackScript.Step> steps) {
    int near = target.ahead();
    int before = path.get(path.size() - 2);
    double period = (double) space.period / (1 - space.rho);
    double gain = 2 * space.rho / (1 - space.rho);
    double arrival = beacons.next(before, 0) + (double) space.link(before, near).minDelay();
    double margin = AIM * period + (double) space.plan.parameters().resolution();
    double late =
        arrival
            - beacons.next(near, 0)
            + gain * (double) headStart * (double) space.period
            - margin;
    late -= Math.floor(late / period) * period;
    int node = late < period / 2 ? before : near;
    long until = space.roundDown(Math.min(late, period - late) / gain);
    if (until == 0 || (double) until > room) {
      return 0;
    }
    beacons.quicken(node, 0, (double) until);
    steps.add(
        new AttackScript.Step(
            "This moves the beacons of %s to just after those of %s."
                .formatted(space.name(before), space.name(near)),
            AttackScript.entry(0, "nodes = " + space.node(node) + ", drift = max"),
            AttackScript.entry(until, "nodes = " + space.node(node) + ", drift = min")));
    return (double) until;
  }
}
