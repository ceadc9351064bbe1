package io.gradsync.harness.results.report;

import static io.gradsync.harness.results.report.Phrases.count;
import static io.gradsync.harness.results.report.Phrases.duration;

import io.gradsync.harness.monitor.Findings;
import io.gradsync.harness.monitor.Verdict;
import io.gradsync.harness.monitor.checks.CheckResult;
import io.gradsync.harness.monitor.checks.Reading;
import io.gradsync.harness.monitor.scene.SkewPeak;
import io.gradsync.harness.plan.Plan;
import io.gradsync.harness.results.RunResult;
import io.gradsync.harness.results.VerdictText;
import io.gradsync.nodes.api.Guarantee;
import io.gradsync.topology.input.Pretty;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Says in plain words how far apart neighbours' clocks can get, and what became of one run. */
final class RunHeadline {
  private final RunResult result;
  private final Plan plan;
  private final Findings findings;
  private final Optional<SkewPeak> uncorrupted;
  private final boolean claimed;

  /**
   * @param uncorrupted if a corruption set the bound aside for a time: the greatest skew on a
   *     stable link at other times
   */
  RunHeadline(RunResult result, Optional<SkewPeak> uncorrupted) {
    this.result = result;
    this.uncorrupted = uncorrupted;
    plan = result.plan();
    findings = result.findings();
    claimed = plan.claims(Guarantee.GRADIENT);
  }

  Headline opening(String command) {
    List<String> details = new ArrayList<>();
    result.abortReason().map(this::stopped).ifPresent(details::add);
    if (findings.verdict() == Verdict.PASS && findings.reached() > 0) {
      details.add(passed());
    }
    if (plan.unproven().contains(Guarantee.GRADIENT)) {
      plan.proofCaveat().ifPresent(details::add);
    } else if (claimed && findings.verdict() != Verdict.FAIL && plan.graph().linkCount() > 0) {
      details.add(premises());
      findings.settling().map(this::newLinks).ifPresent(details::add);
      uncorrupted.map(this::corruption).ifPresent(details::add);
    }
    Optional<CheckResult> culprit = findings.culprit();
    if (culprit.isPresent()) {
      details.add(0, broke(culprit.get()));
      details.addAll(1, result.remarks());
      details.add(
          result.inWallTime()
              ? "This runs the scenario again in wall-clock time, where lateness differs from run to run:"
              : "This runs the scenario again, in virtual time and with the same seed:");
    }
    return new Headline(
        plan.scenario().name(),
        VerdictText.subject(plan) + (result.inWallTime() ? ", in wall-clock time" : ""),
        Phrases.verdict(result),
        headline(),
        details,
        culprit.map(any -> command));
  }

  private String algorithm() {
    return plan.deployment().algorithm().name();
  }

  private String headline() {
    if (plan.graph().linkCount() == 0) {
      return "No node has a neighbour: this network has no links.";
    } else if (findings.reached() == 0) {
      return "The run stopped before anything was measured.";
    }
    String bound = duration(plan.neighbourBound());
    String stable = duration(findings.stable().skew());
    String reached = "They got " + duration(findings.local().skew()) + " apart in this run";
    if (findings.verdict() == Verdict.FAIL) {
      return reached + ", and a guarantee broke.";
    } else if (!claimed) {
      return reached
          + (plan.unproven().contains(Guarantee.GRADIENT)
              ? ". No bound is proven for these parameters."
              : ". Here " + algorithm() + " promises no bound on neighbours.");
    } else if (findings.verdict() == Verdict.OUTSIDE_MODEL) {
      return reached + ", which left the model. Within it, the bound is " + bound + ".";
    }
    boolean anyStable = findings.stable().ahead() >= 0 || findings.local().ahead() < 0;
    return ("At most " + bound + (findings.settling().isPresent() ? " on a stable link" : ""))
        + (uncorrupted.isPresent() ? ", except after a corruption. " : ". ")
        + (anyStable ? "This run reached " + stable + "." : "In this run no link became stable.");
  }

  private String stopped(String reason) {
    return ("The run stopped early, at " + Pretty.instant(findings.reached()) + ": " + reason)
        + ". All figures are for the time that it reached.";
  }

  private String passed() {
    long held =
        findings.checks().stream()
            .filter(check -> check.status() == CheckResult.Status.PASS)
            .count();
    return ("The network behaved as the model assumes, and " + algorithm() + " kept every promise")
        + (" that it makes: " + count(held, "check") + " passed, and none failed.");
  }

  /** A network file runs with defaults, so its user may not know what the answer rests on. */
  private String premises() {
    double jitter = plan.initial().most(link -> (double) (link.maxDelay() - link.minDelay()));
    return ("The bound is for this network and script, oscillators within "
            + Reading.Unit.RATE.pretty(plan.initial().oscillatorBound()))
        + (", delays known to within " + duration(jitter))
        + (", a beacon every " + duration((double) plan.parameters().beaconPeriod()))
        + (" and μ = " + Pretty.number(plan.parameters().speedUp()) + ".")
        + (plan.neighbourBound() < plan.greatestLinkBound()
            ? " It is the bound on the whole network, which here is tighter than the "
                + (duration(plan.greatestLinkBound()) + " that the paper gives for one link.")
            : "");
  }

  private String broke(CheckResult check) {
    return (findings.verdict() == Verdict.FAIL
            ? "The algorithm broke a promise while the network behaved as the model assumes. "
            : "The network did something that the model rules out, so nothing is promised from"
                + " then on. No guarantee had failed before. ")
        + Phrases.breach(check, plan.world().network());
  }

  private String newLinks(Findings.Settling settling) {
    return "A new link counts as stable once it is fully inserted, which takes up to "
        + duration(plan.initial().most(plan::longestInsertion))
        + ". Until then its ends can be as far apart as any two clocks. "
        + settled(settling);
  }

  private String settled(Findings.Settling settling) {
    String reached = "With new links counted, neighbours got " + duration(findings.local().skew());
    if (!settling.over()) {
      return reached + " apart, and a link was still beyond its bound at the end.";
    }
    return settling.time() == 0
        ? reached + " apart."
        : (reached + " apart, and every new link met its bound within ")
            + (duration((double) settling.time()) + ".");
  }

  private String corruption(SkewPeak otherwise) {
    return ("A corruption sets the bound aside for " + duration(plan.stabilisationTime()))
        + (". At all other times, stable links stayed within " + duration(otherwise.skew()) + ".");
  }
}
