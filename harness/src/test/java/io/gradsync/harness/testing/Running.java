package io.gradsync.harness.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.gradsync.harness.engine.cluster.transport.BoundedWait;
import java.io.IOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** A gradsync command that is under way. Closing it ends it. */
public interface Running extends AutoCloseable {
  Duration LIMIT = Duration.ofSeconds(150);

  String out();

  String err();

  boolean isAlive();

  /** Waits for the end. */
  int exitCode();

  @Override
  void close();

  default JsonNode json() throws IOException {
    return new ObjectMapper().readTree(out());
  }

  /** The HOST:PORT that a starter asks workers to join. */
  default String address() {
    await(() -> err().contains("\n"));
    assertThat(err()).contains("--join ");
    return err().lines().findFirst().orElseThrow().replaceFirst(".*--join ", "");
  }

  /** Waits for something that must happen while the command runs. */
  default void await(BooleanSupplier condition) {
    BoundedWait.until(() -> condition.getAsBoolean() || !isAlive(), LIMIT);
    assertThat(condition.getAsBoolean()).as(err()).isTrue();
  }
}
