package io.gradsync.harness.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.gradsync.harness.plan.Version;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class CodeFingerprintTest {
  private final CodeFingerprint ours = CodeFingerprint.ofThisJvm();

  @Test
  void theSameCodeMatchesAfterTravelling() {
    assertThat(mismatch(ours.toString())).isEmpty();
  }

  @Test
  void anotherVersionIsNamed() {
    assertThat(mismatch("99.0.0").orElseThrow())
        .contains("the worker is gradsync 99.0.0 and the starter is " + Version.current());
  }

  @Test
  void aBuildOfThisVersionThatGivesNoHashIsAnotherBuild() {
    assertThat(mismatch(Version.current()).orElseThrow()).contains("another build");
  }

  private Optional<String> mismatch(String text) {
    return CodeFingerprint.parse(text).mismatch("the worker", "the starter", ours, true);
  }
}
