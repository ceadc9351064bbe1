package io.gradsync.harness.engine.cluster;

import com.typesafe.config.ConfigFactory;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Dozens of actor systems that tick each millisecond would keep the processors busy by themselves.
 */
final class CoarseTimers implements BeforeAllCallback, AfterAllCallback {
  static final String TICK = "pekko.scheduler.tick-duration";

  @Override
  public void beforeAll(ExtensionContext context) {
    System.setProperty(TICK, "20ms");
    ConfigFactory.invalidateCaches();
  }

  @Override
  public void afterAll(ExtensionContext context) {
    System.clearProperty(TICK);
    ConfigFactory.invalidateCaches();
  }
}
