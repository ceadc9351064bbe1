package io.gradsync.harness.results.report;

import io.gradsync.harness.monitor.Findings;
import io.gradsync.harness.results.RunResult;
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
    double judgedShare,
    String breach,
    String command) {
  private static final int LONGEST_VALUE = 60;

  public static RunLine of(List<String> values, RunResult result, String command) {
    Findings findings = result.findings();
    return new RunLine(
        values.stream().map(value -> Phrases.clip(value, LONGEST_VALUE)).toList(),
        Long.toString(result.plan().world().seed()),
        Phrases.verdict(result),
        findings.stable().skew(),
        findings.local().skew(),
        findings.global().skew(),
        result.neighbourBound(),
        result.globalBound(),
        result.boundsAreVoid() ? "void" : ClaimedBounds.linkProviso(result.plan()),
        findings.coverage().share(),
        findings.culprit().map(check -> Phrases.breach(check, result.plan())).orElse(""),
        findings.culprit().isPresent() ? command : "");
  }
}
