package io.gradsync.harness.monitor.checks;

import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.harness.monitor.Findings;
import io.gradsync.harness.monitor.Verdict;
import io.gradsync.harness.testing.Emulations;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A world that leaves the model is named, with the time, and never blamed on the algorithm. */
class AssumptionsTest {
  private static final String RING =
      "duration = 20s, topology.ring = 6, topology.spare = [[0, 3]]\n";

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "{ at = 5s, nodes = 2, drift = 2% }                                | drift     | 5     | 5",
        "{ at = 5s, nodes = 2, drift = -101ppm }                           | drift     | 5     | 5",
        "{ at = 5s, links = [1, 2], draw = 30ms }                          | delay     | 5     | 5.051",
        "{ at = 5s, from = 1, draw = 0ms }                                 | delay     | 5     | 5.051",
        "{ at = 5s, from = 1, to = 2, drop = beacon }                      | delay     | 5     | 5.051",
        "{ at = 5s, loss = 100% }                                          | delay     | 5     | 5.051",
        "{ drop = insertedge, count = 2 }, { at = 5s, link-up = [0, 3] }   | delay     | 5.2   | 5.5",
        "{ nodes = 3, detection = 1s }, { at = 5s, link-up = [0, 3] }      | detection | 5.05  | 5.05",
        "{ nodes = 3, detection = 1h }, { at = 5s, link-down = [2, 3] }    | detection | 5.05  | 5.05"
      })
  void aFaultBeyondTheModelIsNamed(
      String script, String assumption, double earliest, double latest) {
    Findings findings = Emulations.run(RING + "script = [" + script + "]");

    assertThat(findings.verdict()).isEqualTo(Verdict.OUTSIDE_MODEL);
    CheckResult culprit = findings.culprit().orElseThrow();
    assertThat(culprit.name()).isEqualTo(assumption);
    assertThat((double) culprit.breach().orElseThrow().time() / 1e9).isBetween(earliest, latest);
  }

  @Test
  void aGuaranteeThatBreaksAfterAnAssumptionIsNotClaimed() {
    Findings findings = Emulations.run(RING + "script = [{ at = 5s, nodes = 2, drift = 2% }]");

    assertThat(findings.check("rate").breach()).isPresent();
    assertThat(findings.check("rate").status()).isEqualTo(CheckResult.Status.NOT_CLAIMED);
  }

  @Test
  void aSkewEstimateIsAnAssumptionOnlyIfTheUserGaveIt() {
    Findings given = Emulations.run(RING, "algorithm.global-skew-estimate=100us");

    assertThat(given.verdict()).isEqualTo(Verdict.OUTSIDE_MODEL);
    assertThat(given.culprit().orElseThrow().name()).isEqualTo("skew-estimate");
    assertThat(Emulations.run(RING).check("skew-estimate").kind())
        .isEqualTo(CheckResult.Kind.GUARANTEE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"50ms", "1s", "7s", "60s"})
  void aSkewEstimateIsHeldToTheTruthBetweenSamples(String samplePeriod) {
    // The ends part at 2 ms a second while the link is down, and are never sampled at their worst.
    String scenario =
        """
        topology.line = 2, clocks { rho = 1e-3, drift = min }, algorithm.mu = 0.1
        script = [{ nodes = 0, drift = max }, { at = 10s, link-down = [0, 1] }, { at = 20.5s, link-up = [0, 1] }]
        monitor.sample-period = %s"""
            .formatted(samplePeriod);
    long worst = (long) Emulations.run(scenario).local().skew();
    String key = "algorithm.global-skew-estimate=";
    Findings tooLow = Emulations.run(scenario, key + (worst - 10) + "ns");

    assertThat(Emulations.run(scenario, key + worst + "ns").verdict()).isEqualTo(Verdict.PASS);
    assertThat(tooLow.verdict()).isEqualTo(Verdict.OUTSIDE_MODEL);
    assertThat(tooLow.check("skew-estimate").breach().orElseThrow().time())
        .isBetween(20_500_000_000L, 20_700_000_000L);
  }

  @Test
  void lossesUpToTheToleranceAreWithinTheModel() {
    String script = "script = [{ loss = 50%, max-in-a-row = 2 }, { at = 1s, link-up = [0, 3] }]";

    assertThat(Emulations.run(RING + script, "algorithm.tolerated-losses=2").verdict())
        .isEqualTo(Verdict.PASS);
    assertThat(Emulations.run(RING + script, "algorithm.tolerated-losses=1").verdict())
        .isEqualTo(Verdict.OUTSIDE_MODEL);
  }

  @Test
  void whatNeverHappenedHasNotPassed() {
    assertThat(Emulations.run(RING).check("handshake").status())
        .isEqualTo(CheckResult.Status.NOT_EVALUATED);
    Findings free = Emulations.run(RING, "algorithm.name=free-running");
    assertThat(free.check("delay").status()).isEqualTo(CheckResult.Status.NOT_EVALUATED);
    assertThat(free.check("gradient").status()).isEqualTo(CheckResult.Status.NOT_CLAIMED);
  }
}
