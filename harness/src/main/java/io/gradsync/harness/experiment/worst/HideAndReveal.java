package io.gradsync.harness.experiment.worst;

import io.gradsync.topology.paths.ShortestPaths;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Slow messages hide skew from a quick root, and then all turn quick at once. Unlike an {@link
 * Ambush}, it can take place at any instant, such as that of a heal.
 *
 * @param split whether all nodes on the near side turn quick then, which strains the triggers
 * @param noticesLate whether links' ends learn of changes as late as they may, or else at once
 */
record HideAndReveal(int root, Direction target, long at, boolean split, boolean noticesLate)
    implements Attack {
  static AttackScript.Step hide(SearchSpace space, int root) {
    return new AttackScript.Step(
        "All messages are slow, and only "
            + space.name(root)
            + " has a quick oscillator. Each link hides some of its lead.",
        AttackScript.entry(0, "draw = max"),
        AttackScript.entry(0, "nodes = " + space.node(root) + ", drift = max"));
  }

  static AttackScript.Step reveal(SearchSpace space, Direction target, long at) {
    return new AttackScript.Step(
        "Messages turn quick, but for those to "
            + space.name(target.behind())
            + ", which loses ground while it catches up.",
        AttackScript.entry(at, "draw = min"),
        AttackScript.entry(at, "to = " + space.node(target.behind()) + ", draw = max"));
  }

  static String sentence(SearchSpace space, int root, Direction target) {
    return "Slow messages hide the lead of %s; when they turn quick, %s hears of it before %s, whose oscillator is slow."
        .formatted(space.name(root), space.name(target.ahead()), space.name(target.behind()));
  }

  @Override
  public AttackScript write(SearchSpace space) {
    List<AttackScript.Step> steps =
        new ArrayList<>(List.of(hide(space, root), reveal(space, target, at)));
    String near = space.node(target.ahead());
    steps.add(
        new AttackScript.Step(
            (split
                ? "All on the side of " + space.name(target.ahead()) + " get quick oscillators."
                : space.name(target.ahead()) + " gets a quick oscillator."),
            AttackScript.entry(
                at,
                "nodes = "
                    + (split
                        ? "{ nearer = " + near + ", than = " + space.node(target.behind()) + " }"
                        : near)
                    + ", drift = max")));
    if (space.hasFaults()) {
      long latest = (long) -space.plan.initial().most(link -> (double) -link.detection());
      steps.add(
          new AttackScript.Step(
              "Ends learn of changes " + (noticesLate ? "late." : "at once."),
              AttackScript.entry(0, "detection = " + AttackScript.time(noticesLate ? latest : 0))));
    }
    ShortestPaths hidden = space.hiddenSkewFrom(root);
    double catchingUp = 1.2 * space.plan.settings().skewEstimate() / space.plan.fallRate();
    List<Integer> path =
        Double.isFinite(hidden.label(target.ahead()))
            ? hidden.pathTo(target.ahead())
            : List.of(target.ahead());
    return new AttackScript(
        sentence(space, root, target),
        "min",
        steps,
        space.roundDown((double) at + catchingUp + (path.size() + 4.0) * (double) space.period),
        Stream.concat(path.stream(), Stream.of(target.behind())).toList());
  }

  @Override
  public Attack vary(SearchSpace space, Direction strained, SplittableRandom random) {
    return switch (random.nextInt(7)) {
      case 0, 1 ->
          new HideAndReveal(
              root,
              target.equals(strained) ? space.beside(target, random) : strained,
              at,
              split,
              noticesLate);
      case 2 -> new HideAndReveal(root, target, at, !split, noticesLate);
      case 3 -> new HideAndReveal(root, target, at, split, !noticesLate);
      case 4 ->
          new HideAndReveal(
              random.nextInt(space.graph.nodeCount()), target, at, split, noticesLate);
      default -> {
        double shift =
            (double) space.period
                * random.nextDouble(-1, 1)
                * StrictMath.pow(10, random.nextInt(3));
        yield new HideAndReveal(
            root, target, space.roundDown((double) at + shift), split, noticesLate);
      }
    };
  }
}
