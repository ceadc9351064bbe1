package io.gradsync.harness.results.report;

import io.gradsync.harness.monitor.Findings;
import io.gradsync.harness.results.Outcome;
import java.util.List;

/**
 * One run among several. It holds on to nothing that grows with the network.
 *
 * @param values those of the keys that vary
 * @param seed as text, since a script's numbers cannot hold every seed
 * @param linkBound NaN unless it is claimed, like {@code globalBound}
 * @param breach what broke first, or nothing
 * @param command repeats the run; given only if something broke
 */
public record RunLine(
    List<String> values,
    String seed,
    String verdict,
    double stable,
    double local,
    double global,
    double linkBound,
    double globalBound,
    String linkProviso,
    String globalProviso,
    String breach,
    String command) {
  private static final int LONGEST_VALUE = 60;

  public static RunLine of(List<String> values, Outcome outcome, String command) {
    Findings findings = outcome.findings();
    return new RunLine(
        values.stream().map(value -> Data.clip(value, LONGEST_VALUE)).toList(),
        Long.toString(outcome.plan().world().seed()),
        Words.verdict(outcome),
        findings.stable().skew(),
        findings.local().skew(),
        findings.global().skew(),
        Bounds.neighbours(outcome.plan()),
        Bounds.global(outcome.plan()),
        Bounds.linkProviso(findings),
        Bounds.globalProviso(findings),
        findings
            .culprit()
            .map(check -> Words.breach(check, outcome.plan().world().network()))
            .orElse(""),
        findings.culprit().isPresent() ? command : "");
  }
}
