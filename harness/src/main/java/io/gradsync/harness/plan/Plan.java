package io.gradsync.harness.plan;

import io.gradsync.harness.scenario.Scenario;
import io.gradsync.nodes.api.Algorithm;
import io.gradsync.nodes.api.Guarantee;
import io.gradsync.nodes.api.LinkParameters;
import io.gradsync.nodes.api.Parameters;
import io.gradsync.nodes.gradient.GradientSettings;
import io.gradsync.nodes.gradient.InsertionKind;
import io.gradsync.nodes.gradient.InsertionRules;
import io.gradsync.topology.network.Components;
import io.gradsync.topology.network.Graph;
import io.gradsync.topology.script.World;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A scenario with everything derived and validated: what engines run and the monitor judges.
 *
 * @param components the parts of the network that no link ever joins
 * @param unproven guarantees that the paper does not prove for these parameters
 * @param estimateAssumed whether G̃ ≥ 𝒢(t) is an assumption rather than gradsync's promise
 * @param samplePeriod the true time between two looks at the whole network
 * @param notes what a user should know about this plan
 */
public record Plan(
    Scenario scenario,
    Deployment deployment,
    GradientSettings settings,
    InsertionRules rules,
    Components components,
    DiameterBound diameter,
    Set<Guarantee> unproven,
    boolean estimateAssumed,
    long samplePeriod,
    List<String> notes) {

  /** How the note begins that explains {@link #unproven}. */
  static final String OUTSIDE_THE_PROOF = "The gradient bound is outside the proof: ";

  public World world() {
    return scenario.world();
  }

  public InitialNetwork initial() {
    return deployment.initial();
  }

  public Graph graph() {
    return deployment.graph();
  }

  public Parameters parameters() {
    return deployment.parameters();
  }

  public long duration() {
    return world().duration();
  }

  /** The same plan for another implementation, such as a deliberately broken one. */
  public Plan withAlgorithm(Algorithm algorithm) {
    return new Plan(
        scenario,
        new Deployment(algorithm, initial()),
        settings,
        rules,
        components,
        diameter,
        unproven,
        estimateAssumed,
        samplePeriod,
        notes);
  }

  /** The note that says why the gradient bound is not claimed for these parameters. */
  public Optional<String> proofCaveat() {
    return notes.stream().filter(note -> note.startsWith(OUTSIDE_THE_PROOF)).findFirst();
  }

  /** Whether a breach of the guarantee fails the run. */
  public boolean claims(Guarantee guarantee) {
    return deployment.algorithm().guarantees().contains(guarantee) && !unproven.contains(guarantee);
  }

  /** Whether edges rise level by level, so that their levels tell when they are stable. */
  public boolean insertsInStages() {
    return claims(Guarantee.HANDSHAKE) && settings.insertion() == InsertionKind.STAGED;
  }

  /** The rate at which a global skew above D(t) + ι falls. */
  public double fallRate() {
    return SkewForecast.fallRate(parameters());
  }

  /** 𝓘 under G̃, for the link that takes longest. */
  public double insertionDuration() {
    return settings.insertion() == InsertionKind.IMMEDIATE
        ? 0
        : initial().most(link -> rules.schedule(link, 0, settings.skewEstimate()).duration());
  }

  /** The most time from a link's appearance until it is fully inserted, under G̃. */
  public double longestInsertion(LinkParameters link) {
    return rules.longestInsertion(link, settings.skewEstimate());
  }

  /** How long after a corruption the gradient bound holds again (Corollary 5.21). */
  public double stabilisationTime() {
    return (double) initial().aftermath() + 2 * insertionDuration() / parameters().slowestRate();
  }

  /**
   * The bound on the skew along a fully inserted path of weight κ_p: the least, over s, of (s +
   * ½)κ_p + G̃/σ^max(s−2, 0). The theorem for dynamic estimates has twice the global skew in place
   * of G̃.
   */
  public double pathBound(double weight) {
    double slack = settings.skewEstimate() * (settings.dynamicEstimate() ? 2 : 1);
    double least = 1.5 * weight + slack;
    for (int level = 3; slack > weight && (level + 0.5) * weight < least; level++) {
      slack /= parameters().sigma();
      least = Math.min(least, (level + 0.5) * weight + slack);
    }
    return least;
  }

  /**
   * How far apart neighbours on a stable link can get: in a small network G̃ is the tighter bound.
   */
  public double neighbourBound() {
    return Math.min(greatestLinkBound(), settings.skewEstimate());
  }

  /** The bound on the skew of a fully inserted link, for the link where it is greatest. */
  public double greatestLinkBound() {
    return initial().most(link -> pathBound(link.weight()));
  }
}
