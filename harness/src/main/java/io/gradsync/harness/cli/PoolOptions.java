package io.gradsync.harness.cli;

import io.gradsync.harness.engine.HeapGuard;
import io.gradsync.harness.experiment.RunPool;
import picocli.CommandLine.Mixin;

/** Where the runs of an experiment take place. */
final class PoolOptions {
  @Mixin private StarterOptions starter = new StarterOptions();

  /** Refuses options that do not go together, and returns the guard for planning on this JVM. */
  HeapGuard check() {
    return starter.check(true);
  }

  RunPool open() {
    return starter.openPool();
  }

  /** Those of this JVM. */
  int threads() {
    return starter.threads();
  }
}
