package io.gradsync.harness.plan;

import static io.gradsync.harness.testing.Emulations.MS;
import static io.gradsync.harness.testing.Emulations.SECOND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.gradsync.harness.testing.Emulations;
import io.gradsync.nodes.api.Guarantee;
import io.gradsync.topology.input.InputException;
import io.gradsync.topology.paths.ShortestPaths;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      value = {
        "algorithm.mu = 0.2                        | algorithm.mu                 | mu = (\\S+) would work",
        "algorithm.mu = 0.0001                     | algorithm.mu                 | mu = (\\S+) would work",
        "clocks.rho = 0                            | clocks.rho                   | rho = (\\S+) would work",
        "links.kappa = 1ms                         | links.kappa                  | kappa = (\\S+ \\S+) would work",
        "links.delta = 1s                          | links.delta                  | delta = (\\S+ \\S+) would work",
        "algorithm.reset = 1ms                     | algorithm.reset              | reset = (\\S+ \\S+) would work",
        "algorithm.global-skew-estimate = dynamic  | clocks.rho                   | rho = (\\S+) would work",
        "algorithm.global-skew-estimate = dynamic  | algorithm.insertion-constant | insertion-constant = ([0-9.]+)",
        "monitor.sample-period = 1ns               | monitor.sample-period        | sample-period = (\\S+ \\S+) would work",
        "duration = 99d, algorithm.beacon-period = 1us | duration                 | duration = (\\S+ \\S+) would work"
      })
  void aRefusalNamesTheLineAndAValueThatWorks(String setting, String key, String advice) {
    String scenario = "seed = 1\n" + setting;
    String message =
        catchThrowableOfType(InputException.class, () -> Emulations.plan(scenario)).getMessage();
    Matcher value = Pattern.compile(advice).matcher(message);

    assertThat(message).startsWith("scenario:2");
    assertThat(value.find()).as(message).isTrue();
    assertThat(Emulations.plan(scenario, key + "=" + value.group(1)).greatestLinkBound())
        .isPositive();
  }

  @Test
  void anUnknownAlgorithmOrABadOptionIsBadInput() {
    assertThatThrownBy(() -> Emulations.plan("algorithm.name = ntp"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("max-slew");
    assertThatThrownBy(
            () -> Emulations.plan("algorithm { name = tree, options.step-periods = soon }"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("step-periods");
    assertThatThrownBy(
            () -> Emulations.plan("algorithm { name = averaging, options.jump-treshold = 9 }"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("jump-treshold", "jump-threshold");
  }

  @ParameterizedTest(name = "{0} for {1}")
  @CsvSource({"10x10, 600s, 20", "10x10, 9s, 3", "10x10, 1s, 1", "250x200, 9s, 9"})
  void noRunIsSampledMoreThinlyThanALongOne(String grid, String duration, long beaconPeriods) {
    Plan plan = Emulations.plan("topology.grid = " + grid + ", duration = " + duration);

    assertThat(plan.samplePeriod()).isEqualTo(beaconPeriods * plan.parameters().beaconPeriod());
  }

  @Test
  void belowASigmaOfThreeTheGradientBoundIsNotClaimed() {
    Plan plan = Emulations.plan("algorithm.mu = 0.0004");

    assertThat(plan.claims(Guarantee.GRADIENT)).isFalse();
    assertThat(plan.claims(Guarantee.GLOBAL_SKEW)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "line = 50",
        "ring = 31",
        "torus = 9x7",
        "tree = 100",
        "star = 20",
        "random-geometric { nodes = 300, degree = 5 }"
      })
  void onAStaticGraphTheEstimateLiesBetweenTheExactDiameterAndTwiceThat(String topology) {
    Plan plan = Emulations.plan("topology { " + topology + " }");
    var paths = new ShortestPaths(plan.graph());
    double exact = 0;
    for (int node = 0; node < plan.graph().nodeCount(); node++) {
      paths.clear();
      paths.start(node, 0);
      paths.search(
          (port, label) -> label + plan.initial().link(plan.graph().linkAt(port)).hopError());
      exact = Math.max(exact, paths.label(paths.reached(paths.reachedCount() - 1)));
    }

    assertThat(plan.settings().skewEstimate() - plan.settings().iota())
        .isBetween(exact - 1e-3, 2 * exact + 1e-3);
  }

  @Test
  void theEstimateForeseesDetoursPartitionsAndCorruption() {
    double calm = estimate("");

    assertThat(estimate("{ at = 10s, link-down = [0, 1] }")).isGreaterThan(1.8 * calm);
    assertThat(estimate("{ at = 10s, partition = \"0..9\" }, { at = 510s, heal = true }"))
        .isBetween(100 * MS, 2 * calm + 100 * MS);
    assertThat(estimate("{ at = 10s, nodes = 3, shift = -1s }"))
        .isBetween(1000 * MS, 2 * calm + 1000 * MS);
  }

  @Test
  void theDiameterBoundGrowsDuringAPartitionAndFallsAfterIt() {
    DiameterBound diameter = Emulations.example("partition").forecast().diameter();

    assertThat(diameter.at(329 * SECOND)).isGreaterThan(diameter.at(29 * SECOND) + 60 * MS);
    assertThat(diameter.at(400 * SECOND)).isCloseTo(diameter.at(29 * SECOND), withinPercentage(10));
  }

  private static double estimate(String script) {
    return Emulations.plan("duration = 600s, topology.ring = 20, script = [" + script + "]")
        .settings()
        .skewEstimate();
  }
}
