package io.gradsync.harness.plan;

import static java.util.Comparator.comparingDouble;

import io.gradsync.nodes.api.Algorithm;
import io.gradsync.nodes.api.LinkParameters;
import io.gradsync.nodes.gradient.GradientAlgorithm;
import io.gradsync.nodes.gradient.MaxAlgorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The least bound on stable links that is proven under some faults. */
public final class NeighbourBound {
  /** Where a bound comes from. Each is the check of the same name. */
  public enum Source {
    CATCH_UP,
    /** The paper's bound for one link. */
    GRADIENT,
    /** G̃, which bounds any two nodes. */
    GLOBAL_SKEW
  }

  private final Plan plan;
  private final CatchUpBound catchUp;
  private final List<Source> proven = new ArrayList<>();

  public NeighbourBound(Plan plan, ScriptedFaults faults) {
    this.plan = plan;
    catchUp = new CatchUpBound(plan, faults);
    // A plug-in's claims are checked, but we have no proof of them.
    Algorithm algorithm = plan.deployment().algorithm();
    if (algorithm instanceof GradientAlgorithm || algorithm instanceof MaxAlgorithm) {
      proven.add(Source.GLOBAL_SKEW);
      if (plan.provesGradient()) {
        proven.add(Source.GRADIENT);
      }
    }
    if (catchUp.holds()) {
      proven.add(Source.CATCH_UP);
    }
  }

  /** The bound that holds whatever links fail or appear and whatever nodes crash, if G̃ does. */
  public static NeighbourBound underAnyOutages(Plan plan) {
    return new NeighbourBound(plan, plan.forecast().faults().withAnyOutages());
  }

  public CatchUpBound catchUp() {
    return catchUp;
  }

  /** For one link. Infinite if none is known. */
  public double of(LinkParameters link) {
    return proven.stream()
        .mapToDouble(source -> of(link, source))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** For the link where it is greatest. Infinite if none is known. */
  public double value() {
    return proven.isEmpty() ? Double.POSITIVE_INFINITY : plan.initial().most(this::of);
  }

  /** The link kind that has the {@link #value}. */
  public Optional<LinkParameters> widestLink() {
    return plan.initial().linkKinds().stream().max(comparingDouble(this::of));
  }

  /** Of the {@link #value}. */
  public Optional<Source> source() {
    Optional<LinkParameters> widest = widestLink();
    return proven.stream()
        .min(comparingDouble(source -> widest.map(link -> of(link, source)).orElse(0.0)));
  }

  private double of(LinkParameters link, Source source) {
    return switch (source) {
      case CATCH_UP -> catchUp.of(link);
      case GRADIENT -> plan.pathBound(link.weight());
      case GLOBAL_SKEW -> plan.settings().skewEstimate();
    };
  }
}
