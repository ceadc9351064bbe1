package io.gradsync.harness.results.report;

import io.gradsync.harness.monitor.Findings;
import io.gradsync.harness.monitor.Recovery;
import io.gradsync.harness.monitor.checks.CheckResult;
import io.gradsync.harness.plan.Plan;
import io.gradsync.nodes.api.Guarantee;
import io.gradsync.nodes.api.LinkParameters;

/** The bounds that a report may show. Each is NaN unless the algorithm claims it. */
final class ClaimedBounds {
  private ClaimedBounds() {}

  static double neighbours(Plan plan) {
    return plan.claims(Guarantee.GRADIENT) ? plan.neighbourBound() : Double.NaN;
  }

  static double global(Plan plan) {
    return plan.claims(Guarantee.SKEW_ESTIMATE) ? plan.settings().skewEstimate() : Double.NaN;
  }

  /** For a path of stable links that are all as heavy as the heaviest. */
  static double path(Plan plan, int hops) {
    return plan.claims(Guarantee.GRADIENT)
        ? Math.min(
            plan.pathBound(hops * plan.initial().most(LinkParameters::weight)),
            plan.settings().skewEstimate())
        : Double.NaN;
  }

  /** When the bound on the whole network holds, or nothing if that is throughout the run. */
  static String globalProviso(Findings findings) {
    return voidFrom(findings) < Long.MAX_VALUE ? "within the model" : "";
  }

  static String linkProviso(Findings findings) {
    boolean corrupted =
        findings.recoveries().stream().anyMatch(one -> one.cause() == Recovery.Cause.CORRUPTION);
    return corrupted && voidFrom(findings) == Long.MAX_VALUE
        ? "unless corrupted"
        : globalProviso(findings);
  }

  /** When the first assumption broke, after which no bound is claimed. */
  static long voidFrom(Findings findings) {
    return findings.checks().stream()
        .filter(check -> check.failed(CheckResult.Kind.ASSUMPTION))
        .mapToLong(check -> check.breach().orElseThrow().time())
        .min()
        .orElse(Long.MAX_VALUE);
  }
}
