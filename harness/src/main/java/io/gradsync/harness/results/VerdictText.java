package io.gradsync.harness.results;

import io.gradsync.harness.monitor.Findings;
import io.gradsync.harness.monitor.Recovery;
import io.gradsync.harness.monitor.Verdict;
import io.gradsync.harness.monitor.checks.CheckResult;
import io.gradsync.harness.monitor.scene.SkewPeak;
import io.gradsync.harness.plan.Plan;
import io.gradsync.nodes.api.Guarantee;
import io.gradsync.topology.input.Pretty;
import io.gradsync.topology.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a run prints: its verdict, on one screen. */
public final class VerdictText {
  private static final int MOST_RECOVERIES = 1;

  private final RunResult result;
  private final Plan plan;
  private final Findings findings;
  private final Network network;
  private final List<String> lines = new ArrayList<>();

  private VerdictText(RunResult result) {
    this.result = result;
    plan = result.plan();
    findings = result.findings();
    network = plan.world().network();
  }

  /** The first line starts with the {@link #headline}. */
  public static List<String> of(RunResult result) {
    return new VerdictText(result).write();
  }

  /** The verdict in capitals. A run that stopped early has not passed. */
  public static String headline(RunResult result) {
    Verdict verdict = result.findings().verdict();
    return result.complete() || verdict == Verdict.FAIL
        ? Json.word(verdict).toUpperCase(Locale.ROOT)
        : "INCOMPLETE";
  }

  /** The sentence for a check that broke. */
  public static String cause(CheckResult check, Network network) {
    return "The "
        + Json.word(check.kind())
        + " '"
        + check.name()
        + "' broke "
        + check.breach().orElseThrow().describe(network)
        + ".";
  }

  /** Such as {@code gradient on 128 nodes and 127 links for 1400 s, seed 1}. */
  public static String subject(Plan plan) {
    return plan.deployment().algorithm().name() + " on " + world(plan);
  }

  /** The subject without its algorithm. */
  public static String world(Plan plan) {
    return String.join(
        " ",
        Pretty.count(plan.graph().nodeCount(), "node"),
        "and",
        Pretty.count(plan.initial().initialLinkCount(), "link"),
        "for",
        Pretty.instant(plan.duration()) + ", seed " + plan.world().seed());
  }

  private List<String> write() {
    lines.add(headline(result) + "  " + plan.scenario().name() + ": " + subject(plan));
    result
        .abortReason()
        .ifPresent(
            reason ->
                lines.add(
                    "Stopped at " + Pretty.instant(findings.reached()) + ": " + reason + "."));
    findings.culprit().ifPresent(check -> lines.add(cause(check, network)));
    lines.add("");
    addSkews();
    lines.add("");
    addChecks();
    lines.addAll(result.remarks());
    return lines;
  }

  private void addSkews() {
    double estimate = plan.settings().skewEstimate();
    String between = "at most " + Pretty.duration(findings.globalCeiling()) + " between samples";
    lines.addAll(
        new TextTable()
            .row("greatest skew", "measured", "bound", "")
            .row(
                skew(
                    "stable links",
                    findings.stable(),
                    plan.neighbourBound(),
                    Guarantee.GRADIENT,
                    place(findings.stable())))
            .row(
                skew(
                    "all links",
                    findings.local(),
                    estimate,
                    Guarantee.SKEW_ESTIMATE,
                    place(findings.local())))
            .row(
                skew(
                    "whole network", findings.global(), estimate, Guarantee.SKEW_ESTIMATE, between))
            .lines());
    if (plan.claims(Guarantee.GRADIENT)
        && findings.recoveries().stream()
            .anyMatch(recovery -> recovery.cause() == Recovery.Cause.CORRUPTION)) {
      lines.add("  The bound for stable links is suspended while they recover from a corruption.");
    }
  }

  private List<String> skew(
      String scope, SkewPeak peak, double bound, Guarantee guarantee, String remark) {
    return List.of(
        scope,
        Pretty.duration(peak.skew()),
        plan.claims(guarantee) ? Pretty.duration(bound) : "none claimed",
        remark);
  }

  private String place(SkewPeak peak) {
    return peak.ahead() < 0
        ? ""
        : network.name(peak.ahead())
            + " ahead of "
            + network.name(peak.behind())
            + " at "
            + Pretty.duration((double) peak.time());
  }

  private void addChecks() {
    var table = new TextTable();
    for (CheckResult.Status status : CheckResult.Status.values()) {
      List<String> names =
          findings.checks().stream()
              .filter(check -> check.status() == status)
              .map(CheckResult::name)
              .toList();
      table.wrappedRow(Json.word(status), String.join(", ", names));
    }
    if (plan.claims(Guarantee.MODE_CONDITIONS)) {
      table.row(
          "triggers",
          findings.highestTrigger() == 0
              ? "none fired"
              : "fired up to level " + findings.highestTrigger());
    }
    findings.settling().ifPresent(settling -> table.wrappedRow("new links", newLinks(settling)));
    findings.recoveries().stream()
        .limit(MOST_RECOVERIES)
        .forEach(recovery -> addRecovery(table, recovery));
    if (findings.recoveries().size() > MOST_RECOVERIES) {
      table.row("", "summary.json has " + findings.recoveries().size() + " recoveries");
    }
    if (findings.nodesWithoutClock() > 0) {
      table.row(
          "not judged",
          Pretty.count(findings.nodesWithoutClock(), "node")
              + " without a clock at the end, after a crash");
    }
    table.row(
        "messages",
        findings.messages()
            + " in "
            + Pretty.duration((double) result.timing().wall())
            + ", digest "
            + findings.digest());
    lines.addAll(table.lines());
    plan.proofCaveat().ifPresent(lines::add);
  }

  private String newLinks(Findings.Settling settling) {
    String time = Pretty.duration((double) settling.time());
    String met =
        settling.time() == 0
            ? "always within the link bound"
            : "within the link bound after " + time;
    String settled = settling.over() ? met : "still beyond the link bound at the end";
    return plan.claims(Guarantee.HANDSHAKE)
        ? settled
            + "; handshakes: "
            + findings.handshakesCompleted()
            + " completed, "
            + findings.handshakesAborted()
            + " aborted"
        : settled;
  }

  private void addRecovery(TextTable table, Recovery recovery) {
    String skew =
        "at "
            + Pretty.duration((double) recovery.time())
            + ", with a global skew of "
            + Pretty.duration(recovery.skew());
    table.row(Json.word(recovery.cause()), skew);
    table.row("", "network " + phase(recovery.global()));
    table.row("", "links " + phase(recovery.links()));
  }

  private static String phase(Recovery.Phase phase) {
    String took =
        phase.took().isPresent()
            ? "recovered in " + Pretty.duration((double) phase.took().getAsLong())
            : "not recovered";
    return Double.isFinite(phase.bound())
        ? took + " (bound " + Pretty.duration(phase.bound()) + ")"
        : took;
  }
}
