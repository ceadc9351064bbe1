package io.gradsync.harness.experiment.worst;

import io.gradsync.nodes.api.LinkParameters;
import io.gradsync.topology.paths.ShortestPaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * An {@link Ambush} for long beacon periods, in which most skew is hidden by news that ages while
 * it waits to be passed on.
 *
 * <p>The nodes' phases are moved until each sends just before a slow beacon from the root's side
 * arrives, and just after a quick one would. Slow news then waits a whole period at every hop, and
 * quick news not at all.
 *
 * @param extraPeriods for how many further periods skew is hidden, which decides what lag the far
 *     end has
 */
record Cascade(int root, Direction target, int extraPeriods) implements Attack {
  /** A way that is this many times as long hides as much, even with phases at random. */
  private static final double LONGEST_DETOUR = 2;

  private static final int MOST_EXTRA_PERIODS = 40;

  /** How long it takes to move a phase by a whole period. */
  static double steeringTime(SearchSpace space) {
    return (double) space.period / (2 * space.rho);
  }

  @Override
  public AttackScript write(SearchSpace space) {
    ShortestPaths phases =
        ShortestPaths.from(space.graph, root, (port, phase) -> phase + middleDelay(space, port));
    List<Integer> path = phases.pathTo(target.ahead());
    ShortestPaths hidden = space.hiddenSkewFrom(root);
    double period = (double) space.period;
    double toHide = hidden.label(target.behind()) + 2 * space.plan.settings().iota();
    double hiding = toHide / (2 * space.rho) + (path.size() + extraPeriods) * period;
    var beacons = new BeaconTimes(space);
    beacons.quicken(root, 0, Double.POSITIVE_INFINITY);
    double start = beacons.next(root, steeringTime(space) + hiding);

    List<AttackScript.Step> steps = new ArrayList<>(List.of(HideAndReveal.hide(space, root)));
    steps.add(steer(space, hidden, phases, beacons, start));
    long wave = space.roundDown(start);
    steps.add(
        new AttackScript.Step(
            "Messages to "
                + space.name(target.ahead())
                + " turn quick, and each is passed on at once.",
            AttackScript.entry(wave, "along = " + space.nodes(path) + ", draw = min")));
    double told = start + phases.label(target.ahead()) + period;
    steps.addAll(Ambush.silence(space, target, told));
    long revealAt = space.roundDown(told + space.plan.parameters().toleratedLosses() * period);
    steps.add(
        new AttackScript.Step(
            space.name(target.ahead()) + " gets a quick oscillator.",
            AttackScript.entry(wave, "nodes = " + space.node(target.ahead()) + ", drift = max")));
    steps.add(HideAndReveal.reveal(space, target, revealAt));
    return new AttackScript(
        HideAndReveal.sentence(space, root, target),
        "min",
        steps,
        space.roundDown((double) revealAt + Ambush.catchingUp(space, toHide, path.size())),
        Stream.concat(path.stream(), Stream.of(target.behind())).toList());
  }

  @Override
  public Attack vary(SearchSpace space, Direction strained, SplittableRandom random) {
    return new Cascade(root, target, random.nextInt(MOST_EXTRA_PERIODS));
  }

  /** No wave is to pass the far end. */
  private double middleDelay(SearchSpace space, int port) {
    int link = space.graph.linkAt(port);
    LinkParameters kind = space.plan.initial().link(link);
    return space.graph.nodeAt(port) == target.behind() || !space.plan.initial().initiallyUp(link)
        ? Double.POSITIVE_INFINITY
        : (double) (kind.minDelay() + kind.maxDelay()) / 2;
  }

  /** Each node is quick until it sends its phase after {@code start}, and slow from then on. */
  private AttackScript.Step steer(
      SearchSpace space,
      ShortestPaths hidden,
      ShortestPaths phases,
      BeaconTimes beacons,
      double start) {
    ShortestPaths onward = space.hiddenSkewFrom(target.behind());
    LinkParameters aimed = space.link(target.ahead(), target.behind());
    double spread = (double) (aimed.maxDelay() - aimed.minDelay());
    double gain = 2 * space.rho / (1 - space.rho);
    Map<Integer, Long> quickUntil = new TreeMap<>();
    for (int rank = 1; rank < phases.reachedCount(); rank++) {
      int node = phases.reached(rank);
      double via = hidden.label(node) + onward.label(node);
      if (node != target.behind() && via <= LONGEST_DETOUR * hidden.label(target.behind())) {
        // The near end alone misses the wave, and so keeps it to itself for a period.
        double due = start + phases.label(node) - (node == target.ahead() ? spread : 0);
        double quickFor = (beacons.next(node, due) - due) / gain;
        quickUntil.put(node, SearchSpace.roundDown(quickFor, spread / gain));
      }
    }
    return Ambush.steering(space, quickUntil);
  }
}
