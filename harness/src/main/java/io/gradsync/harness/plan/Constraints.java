package io.gradsync.harness.plan;

import io.gradsync.harness.scenario.AlgorithmChoice;
import io.gradsync.harness.scenario.Scenario;
import io.gradsync.nodes.api.LinkParameters;
import io.gradsync.nodes.api.Parameters;
import io.gradsync.nodes.gradient.InsertionRules;
import io.gradsync.topology.input.Pretty;
import io.gradsync.topology.network.Components;
import io.gradsync.topology.network.Graph;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The paper's constraints on parameters. Each refusal names a value that would work. */
final class Constraints {
  private static final double GREATEST_SPEED_UP = 0.1;

  /** A wave's beacon carries one bit for each node. */
  private static final int MOST_NODES_FOR_WAVES = 4096;

  /** About four days of work. */
  private static final double MOST_BEACONS = 1e12;

  private static final double MOST_SAMPLES = 1e10;

  private final Scenario scenario;

  Constraints(Scenario scenario) {
    this.scenario = scenario;
  }

  /** A slip in a unit should not start a run that never ends. */
  void checkWork(long samplePeriod) {
    Graph graph = scenario.world().graph();
    double duration = (double) scenario.world().duration();
    double beacons =
        duration
            / (double) scenario.algorithm().beaconPeriod()
            * (graph.nodeCount() + graph.portCount());
    if (beacons > MOST_BEACONS) {
      throw scenario.refuse(
          "duration",
          ("the run would take "
                  + Pretty.number(beacons)
                  + " beacons, and the limit is 10^12; duration = ")
              + (Pretty.duration(0.99 * duration * MOST_BEACONS / beacons)
                  + " would work, as would a longer beacon-period"));
    } else if (duration / (double) samplePeriod > MOST_SAMPLES) {
      throw scenario.refuse(
          "monitor.sample-period",
          "the limit is 10^10 samples; sample-period = "
              + Pretty.duration(1.01 * duration / MOST_SAMPLES + 1)
              + " would work");
    }
  }

  /** μ ≤ 0.1 and σ > 1. */
  void checkRates(Parameters parameters) {
    double rho = parameters.driftBound();
    if (parameters.speedUp() > GREATEST_SPEED_UP) {
      throw scenario.refuse("algorithm.mu", "the paper needs mu <= 0.1; set mu = 0.1");
    } else if (!(rho > 0)) {
      throw scenario.refuse(
          "clocks.rho", "the paper needs rho > 0; for perfect clocks set rho = 1e-12");
    } else if (parameters.sigma() > 1) {
      return;
    }
    double proven = speedUpForProof(rho);
    if (2 * rho / (1 - rho) >= GREATEST_SPEED_UP) {
      throw scenario.refuse(
          "clocks.rho",
          "no mu <= 0.1 lets a fast clock outrun this drift; rho = 0.005 with mu = 0.1 would work");
    }
    throw scenario.refuse(
        "algorithm.mu",
        "a fast clock must outrun the drift, so mu must exceed 2 rho/(1 - rho) = "
            + Pretty.number(2 * rho / (1 - rho))
            + ("; mu = " + roundedUp(Math.min(proven, GREATEST_SPEED_UP)) + " would work"));
  }

  /** The least μ for which σ ≥ 3. */
  static double speedUpForProof(double rho) {
    return 6 * rho / (1 - rho);
  }

  /** κ > 4(ε + μτ) and 0 < δ < κ/2 − 2ε − 2μτ. */
  void checkLinks(InitialNetwork initial) {
    for (int link = 0; link < initial.graph().linkCount(); link++) {
      LinkParameters derived = initial.link(link);
      if (derived.weight() <= derived.leastWeight()) {
        throw scenario.refuseLink(
            link,
            "kappa",
            ("kappa must exceed 4(epsilon + mu tau) = " + Pretty.duration(derived.leastWeight()))
                + (" on link " + name(link))
                + ("; kappa = " + Pretty.duration(1.05 * derived.leastWeight()) + " would work"));
      } else if (derived.slack() <= 0 || derived.slack() >= derived.greatestSlack()) {
        throw scenario.refuseLink(
            link,
            "delta",
            "delta must lie between 0 and kappa/2 - 2 epsilon - 2 mu tau = "
                + (Pretty.duration(derived.greatestSlack()) + " on link " + name(link))
                + ("; delta = " + Pretty.duration(derived.greatestSlack() / 2) + " would work"));
      }
    }
  }

  /** μ/(2ρ) ≥ 𝓑, and a network in which a wave can hear every node. Returns 𝓑. */
  double checkDynamicEstimate(Parameters parameters, Components components) {
    String key = "algorithm.global-skew-estimate";
    if (components.count() > 1 || parameters.nodeCount() > MOST_NODES_FOR_WAVES) {
      throw scenario.refuse(
          key,
          ("a dynamic estimate must hear from every node, so it needs one connected network of at most "
                  + MOST_NODES_FOR_WAVES)
              + (" nodes, not " + parameters.nodeCount() + " nodes in " + components.count())
              + " part(s); use auto");
    }
    AlgorithmChoice choice = scenario.algorithm();
    double rho = parameters.driftBound();
    double constant = choice.insertionConstant().orElse(InsertionRules.leastInsertionConstant(rho));
    double greatest = parameters.speedUp() / (2 * rho);
    if (constant > greatest) {
      double workingRho = parameters.speedUp() / (2 * constant);
      throw scenario.refuse(
          choice.insertionConstant().isPresent() ? "algorithm.insertion-constant" : key,
          ("dynamic estimates need mu/(2 rho) = " + Pretty.number(greatest))
              + (" to be at least the insertion constant, " + Pretty.number(constant))
              + ("; rho = " + rounded(workingRho, RoundingMode.DOWN) + " would work, and so would")
              + (" insertion-constant = " + rounded(greatest, RoundingMode.DOWN))
              + ", outside the proof if it is below 40960/(1 - rho)^2");
    }
    return constant;
  }

  /** A reset must never hit a clock that a run without corruption can produce. */
  void checkReset(double threshold, double possibleSkew) {
    if (threshold < possibleSkew) {
      throw scenario.refuse(
          "algorithm.reset",
          ("a healthy clock can be " + Pretty.duration(possibleSkew) + " behind in this scenario")
              + ("; reset = " + Pretty.duration(2 * possibleSkew) + " would work, as would on"));
    }
  }

  static String roundedUp(double value) {
    return rounded(value, RoundingMode.UP);
  }

  private static String rounded(double value, RoundingMode mode) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(3, mode))
        .stripTrailingZeros()
        .toPlainString();
  }

  private String name(int link) {
    var network = scenario.world().network();
    return network.name(network.graph().source(link))
        + " - "
        + network.name(network.graph().target(link));
  }
}
