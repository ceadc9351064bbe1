package io.gradsync.testkit;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Runs failing tests under JUnit, and reads what their authors would see. */
class GradsyncExtensionTest {
  @ExtendWith(GradsyncExtension.class)
  @Disabled("These fail on purpose, and the enclosing class runs them")
  static class Failing {
    static Emulation net;

    @BeforeEach
    void start(GradsyncKit kit) {
      net = kit.network().line(8).seed(7).start();
      net.advance(ofSeconds(10));
      net.linkUp(0, 7);
      net.advance(ofSeconds(1));
    }

    @Test
    void ownAssertion() {
      assertThat(net.level(7, 0)).isEqualTo(1);
    }

    @Test
    void probe() {
      net.insertEdgeProbe().receiveMessage(ofMillis(1));
    }

    @Test
    void kitAssertion() {
      net.drift(3, 1e-3);
      net.assertGuaranteesHold();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ownAssertion, expected: 1",
    "probe, Timeout",
    "kitAssertion, assumption drift broke at 11 s"
  })
  void aFailureShowsTheSeedAndTheLatestEventsOnce(String test, String message) {
    assertThat(traceOf(test))
        .contains(message, "link-up = [0, 7]", "node 7 (", "peer 0: received insert edge")
        .containsOnlyOnce("gradsync: seed 7, at 11 s")
        .doesNotContain("node 5 (");
    assertThatThrownBy(() -> Failing.net.advance(ofSeconds(1))).hasMessageContaining("has ended");
  }

  @Test
  void theDocsShowARealReport() throws IOException {
    assertThat(traceOf("ownAssertion"))
        .contains(DocsTest.blocks(DocsTest.ROOT.resolve("docs/testkit.md"), "text").get(0));
  }

  private static String traceOf(String test) {
    Throwable failure =
        EngineTestKit.engine("junit-jupiter")
            .configurationParameter("junit.jupiter.conditions.deactivate", "*DisabledCondition")
            .selectors(selectMethod(Failing.class, test))
            .execute()
            .testEvents()
            .failed()
            .stream()
            .flatMap(
                event ->
                    event.getRequiredPayload(TestExecutionResult.class).getThrowable().stream())
            .findFirst()
            .orElseThrow();
    assertThat(failure).isInstanceOf(AssertionError.class).hasMessageContaining("gradsync: seed 7");
    var trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace, true));
    return trace.toString();
  }
}
