package io.gradsync.harness.results;

import io.gradsync.harness.monitor.checks.Reading;
import io.gradsync.harness.plan.InitialNetwork;
import io.gradsync.harness.plan.Plan;
import io.gradsync.nodes.api.Guarantee;
import io.gradsync.nodes.api.LinkParameters;
import io.gradsync.nodes.api.Parameters;
import io.gradsync.topology.input.Pretty;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What {@code explain} prints: all that follows from a scenario without running it. */
public final class Explanation {
  private static final String NOT_CLAIMED = "not claimed here; shown for comparison";
  private static final int[] HOPS = {2, 4, 16, 64};

  private final Plan plan;
  private final InitialNetwork initial;
  private final TextTable table = new TextTable();

  private Explanation(Plan plan) {
    this.plan = plan;
    initial = plan.initial();
  }

  public static List<String> of(Plan plan) {
    List<String> lines =
        new ArrayList<>(List.of(plan.scenario().name() + ": " + VerdictText.subject(plan), ""));
    lines.addAll(new Explanation(plan).write());
    if (!plan.notes().isEmpty()) {
      lines.add("");
      lines.addAll(plan.notes());
    }
    return lines;
  }

  private List<String> write() {
    addNetwork();
    table.row();
    addParameters();
    table.row();
    addBounds();
    return table.lines();
  }

  private void addNetwork() {
    int later = plan.graph().linkCount() - initial.initialLinkCount();
    table.row("components", Integer.toString(initial.initialComponentCount()), "at time 0");
    if (later > 0) {
      table.row("spare links", Integer.toString(later), "down at time 0");
    }
    table.row("script", Integer.toString(plan.world().script().size()), "entries");
    table.row("least delay", range(link -> (double) link.minDelay()), "d");
    table.row("greatest delay", range(link -> (double) link.maxDelay()), "T");
  }

  private void addParameters() {
    Parameters parameters = plan.parameters();
    table.row(
        "rho", Reading.Unit.RATE.pretty(parameters.driftBound()), "the drift of a hardware clock");
    table.row("mu", Pretty.number(parameters.speedUp()), "the speed-up of fast mode");
    table.row("sigma", Pretty.number(parameters.sigma()), "the base of the bound's logarithm");
    table.row("beacon period", Pretty.duration((double) parameters.beaconPeriod()), "");
    table.row("epsilon", range(LinkParameters::uncertainty), "the error of a neighbour's estimate");
    table.row("tau", range(LinkParameters::detectionDelay), "until both ends agree on an edge");
    table.row("kappa", range(LinkParameters::weight), "a link's weight");
    table.row("delta", range(LinkParameters::slack), "the slow trigger's slack");
    table.row(
        "iota", Pretty.duration(plan.settings().iota()), "the lag at which a node turns fast");
  }

  private void addBounds() {
    String origin =
        plan.settings().dynamicEstimate()
            ? "at worst; the nodes estimate it themselves"
            : plan.estimateAssumed() ? "as given" : "under this script";
    table.row(
        "global skew bound",
        Pretty.duration(plan.settings().skewEstimate()),
        plan.claims(Guarantee.SKEW_ESTIMATE) ? origin : NOT_CLAIMED);
    String scope =
        plan.claims(Guarantee.GRADIENT) ? "between neighbours on a stable link" : NOT_CLAIMED;
    table.row("link skew bound", range(link -> plan.pathBound(link.weight())), scope);
    if (plan.neighbourBound() < plan.greatestLinkBound()) {
      table.row("", "", "here the global bound is the tighter one");
    }
    for (int hops : HOPS) {
      double bound = initial.most(link -> plan.pathBound(hops * link.weight()));
      if (bound < plan.settings().skewEstimate() && hops < plan.graph().nodeCount()) {
        table.row("  over " + hops + " links", Pretty.duration(bound), "");
      }
    }
    if (plan.claims(Guarantee.INSERTION_TIME)) {
      table.row(
          "insertion",
          Pretty.duration(plan.insertionDuration()),
          "from a new link's first stage to its last");
      table.row(
          "stable after",
          Pretty.duration(initial.most(plan::longestInsertion)),
          "at most, from its appearance");
    }
  }

  /** One value if all links agree, and otherwise the least and the greatest. */
  private String range(ToDoubleFunction<LinkParameters> value) {
    String least = Pretty.duration(-initial.most(link -> -value.applyAsDouble(link)));
    String most = Pretty.duration(initial.most(value));
    return least.equals(most) ? most : least + " to " + most;
  }
}
