package io.gradsync.harness.plan;

import io.gradsync.nodes.api.Algorithm;
import io.gradsync.nodes.api.LinkParameters;
import io.gradsync.nodes.api.Parameters;
import io.gradsync.nodes.gradient.GradientAlgorithm;
import io.gradsync.nodes.gradient.GradientSettings;
import io.gradsync.nodes.gradient.MaxAlgorithm;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The bound on neighbours while no slow trigger holds, so that nodes only chase the maximum. It is
 * ours, not the paper's; docs/worst-case.md has the proof and the symbols.
 */
public final class CatchUpBound {
  /** What keeps the bound from being proven. */
  public enum Obstacle {
    OTHER_ALGORITHM,
    CORRUPTION,
    RESTART,
    /** The bound is so wide that a slow trigger could hold within it. */
    SLOW_TRIGGER,
    /** A new link can join the triggers before its ends have caught up. */
    INSERTION
  }

  /** What each cause adds to the bound of one link. */
  public record Terms(
      double delays, double beaconPeriod, double iota, double drift, double shifts) {
    public double sum() {
      return delays + beaconPeriod + iota + drift + shifts;
    }
  }

  private static final double SIGMA_FOR_DYNAMIC_STAGES = 3;

  private final InitialNetwork initial;
  private final Parameters parameters;
  private final GradientSettings settings;

  /** What the script's shifts add, if they are small enough for the bound to cover them. */
  private final double shifts;

  private final Optional<Obstacle> obstacle;

  CatchUpBound(Plan plan, ScriptedFaults faults) {
    initial = plan.initial();
    parameters = plan.parameters();
    settings = plan.settings();
    boolean coversShifts =
        !faults.linksAppear() && faults.corruption() < -initial.most(link -> -link.uncertainty());
    shifts = coversShifts ? 3 * faults.corruption() : 0;
    obstacle = findObstacle(plan.deployment().algorithm(), faults);
  }

  public Optional<Obstacle> obstacle() {
    return obstacle;
  }

  public boolean holds() {
    return obstacle.isEmpty();
  }

  /** B_e, whether it holds or not. */
  public double of(LinkParameters link) {
    return terms(link).sum();
  }

  /** B_e of the link where it is greatest. */
  public double greatest() {
    return initial.most(this::of);
  }

  /** The first three terms make up A_e, how far a slow node can be behind its neighbour. */
  public Terms terms(LinkParameters link) {
    double rho = parameters.driftBound();
    double leastEstimateRate = (1 - rho) * (1 - rho) / (1 + rho);
    double delays = parameters.fastestRate() * link.longestTransit() - link.leastProgress();
    double silence = link.longestWait() - link.longestTransit();
    // A node either puts up with a lag of ι or has just caught up with an aged estimate, not both.
    double ageing = (parameters.slowestRate() - leastEstimateRate) * silence;
    double beaconPeriod =
        (parameters.fastestRate() - parameters.slowestRate()) * silence
            + Math.max(0, ageing - settings.iota());
    double toCatchUp =
        Math.max(0, settings.skewEstimate() - delays - beaconPeriod - settings.iota());
    double lossRate = 2 * rho * (1 + parameters.speedUp());
    return new Terms(
        delays,
        beaconPeriod,
        settings.iota(),
        lossRate * catchUpTime(parameters, toCatchUp),
        shifts);
  }

  /** The age from which the bound holds on a link that has appeared. */
  static double leastAge(Parameters parameters, LinkParameters link, double skewEstimate) {
    return (double) link.detection() + link.longestWait() + catchUpTime(parameters, skewEstimate);
  }

  /** The least true skew at which a neighbour can call for the slow trigger. */
  public static double slowTriggerSkew(LinkParameters link) {
    return 1.5 * link.weight() - link.slack() - 2 * link.uncertainty();
  }

  /** The greatest skew on a link that its ends still count: B_e, and more if it fails unnoticed. */
  public double seenByTriggers(LinkParameters link, boolean fails) {
    double spread = parameters.fastestRate() - parameters.slowestRate();
    return of(link) + (fails ? spread * (double) link.detection() : 0);
  }

  /** After this time, what a fast node has gained on the leader and lost on a neighbour add up. */
  private static double catchUpTime(Parameters parameters, double lag) {
    return lag / ((1 + parameters.driftBound()) * parameters.speedUp());
  }

  private Optional<Obstacle> findObstacle(Algorithm algorithm, ScriptedFaults faults) {
    boolean hasTriggers = algorithm instanceof GradientAlgorithm;
    if (!hasTriggers
        && !(algorithm instanceof MaxAlgorithm && algorithm.name().equals(MaxAlgorithm.SLEW))) {
      return Optional.of(Obstacle.OTHER_ALGORITHM);
    } else if (faults.corruption() > shifts) {
      return Optional.of(Obstacle.CORRUPTION);
    } else if (faults.restarts()) {
      return Optional.of(Obstacle.RESTART);
    } else if (hasTriggers
        && IntStream.range(0, initial.graph().linkCount())
            .anyMatch(link -> mayTrigger(link, faults))) {
      return Optional.of(Obstacle.SLOW_TRIGGER);
    } else if (hasTriggers && faults.linksAppear() && !insertsLateEnough()) {
      return Optional.of(Obstacle.INSERTION);
    }
    return Optional.empty();
  }

  private boolean mayTrigger(int link, ScriptedFaults faults) {
    LinkParameters kind = initial.link(link);
    return seenByTriggers(kind, faults.fails().test(link)) + LinkParameters.ROUNDING
        >= slowTriggerSkew(kind);
  }

  private boolean insertsLateEnough() {
    return switch (settings.insertion()) {
      case PATIENT -> true;
      case STAGED ->
          settings.dynamicEstimate()
              && settings.insertionConstant() >= 1
              && parameters.sigma() >= SIGMA_FOR_DYNAMIC_STAGES;
      case WEIGHT_DECAY -> !settings.dynamicEstimate();
      case IMMEDIATE -> false;
    };
  }
}
