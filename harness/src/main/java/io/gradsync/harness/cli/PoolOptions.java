package io.gradsync.harness.cli;

import io.gradsync.harness.engine.HeapGuard;
import io.gradsync.harness.experiment.LocalRunPool;
import io.gradsync.harness.experiment.RunPool;
import picocli.CommandLine.Mixin;

/** Where the runs of an experiment take place. */
final class PoolOptions {
  @Mixin private ThreadOptions threads = new ThreadOptions();

  /** Refuses options that do not go together, and returns the guard for planning on this JVM. */
  HeapGuard check() {
    threads.count();
    return HeapGuard.ofThisJvm(true);
  }

  /** Call it before a results folder is made: it can refuse its options too. */
  RunPool open() {
    return new LocalRunPool(threads.count());
  }

  /** Those of this JVM. */
  int threads() {
    return threads.count();
  }
}
