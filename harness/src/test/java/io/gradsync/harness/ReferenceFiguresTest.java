package io.gradsync.harness;

import static io.gradsync.harness.testing.Emulations.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gradsync.harness.monitor.Findings;
import io.gradsync.harness.monitor.Verdict;
import io.gradsync.harness.plan.Plan;
import io.gradsync.harness.testing.Emulations;
import io.gradsync.nodes.api.LinkParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds gradsync to the figures of an independent model of the same rules. */
class ReferenceFiguresTest {
  @Test
  void shortcutHasTheReferenceParameters() {
    Plan plan = Emulations.example("shortcut");
    LinkParameters link = plan.initial().link(0);

    assertThat(link.uncertainty()).isCloseTo(1.0408 * MS, withinPercentage(1));
    assertThat(link.detectionDelay()).isCloseTo(102.015 * MS, withinPercentage(1));
    assertThat(link.weight()).isCloseTo(8.6558 * MS, withinPercentage(1));
    assertThat(plan.parameters().sigma()).isCloseTo(49.995, withinPercentage(1));
    assertThat(plan.settings().skewEstimate()).isCloseTo(129.78 * MS, withinPercentage(1));
    assertThat(plan.insertionDuration()).isCloseTo(271_700 * MS, withinPercentage(1));
    assertThat(plan.greatestLinkBound()).isCloseTo(32.89 * MS, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({
    "gradient, staged, 1.49, 0",
    "gradient, immediate, 12.8, 7",
    "max-jump, staged, 62.5, 0"
  })
  void shortcutHasTheReferenceSkews(
      String algorithm, String insertion, double stable, int trigger) {
    Findings findings =
        Emulations.run(
            Emulations.example(
                "shortcut", "algorithm.name=" + algorithm, "algorithm.insertion=" + insertion));

    assertThat(findings.verdict()).isEqualTo(Verdict.PASS);
    assertThat(findings.global().skew()).isCloseTo(128 * MS, withinPercentage(10));
    assertThat(findings.stable().skew()).isCloseTo(stable * MS, withinPercentage(10));
    assertThat(findings.highestTrigger()).isEqualTo(trigger);
  }

  @ParameterizedTest
  @CsvSource({
    "128, gradient, 141, 15.9, 58.0",
    "128, max-slew, 141, 15.9, 58.0",
    "256, gradient, 283, 16.1, 64.8",
    "256, max-slew, 283, 30.1, 64.8",
    "512, gradient, 568, 16.4, 68.0",
    "512, max-slew, 568, 59.7, 68.0"
  })
  void splitHasTheReferenceSkews(
      int nodes, String algorithm, double global, double stable, double bound) {
    Plan plan =
        Emulations.example("split", "topology.line=" + nodes, "algorithm.name=" + algorithm);
    Findings findings = Emulations.run(plan);

    assertThat(findings.verdict()).isEqualTo(Verdict.PASS);
    assertThat(findings.global().skew()).isCloseTo(global * MS, withinPercentage(10));
    assertThat(findings.stable().skew()).isCloseTo(stable * MS, withinPercentage(10));
    assertThat(plan.greatestLinkBound()).isCloseTo(bound * MS, withinPercentage(1));
  }

  @Test
  void onACalmNetworkNoTriggerFiresAndGradientIsMaxSlew() {
    Findings gradient = Emulations.run("topology.grid = 6x6");

    assertThat(gradient.highestTrigger()).isZero();
    assertThat(gradient.digest())
        .isEqualTo(Emulations.run("topology.grid = 6x6", "algorithm.name=max-slew").digest());
  }

  @Test
  void aRealNetworkPassesWithDefaults() {
    Plan plan = Emulations.example(Emulations.shared("networks/zoo/Kdl.gml").toString());

    assertThat(plan.graph().nodeCount()).isEqualTo(754);
    assertThat(Emulations.run(plan).verdict()).isEqualTo(Verdict.PASS);
  }
}
