package io.gradsync.harness.engine.cluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.DynamicTest;

/** Runs tests that mostly wait at the same time, each in a folder of its own. */
final class Concurrently {
  interface Case {
    void run(Path folder) throws Exception;
  }

  private Concurrently() {}

  static List<DynamicTest> start(Path parent, Map<String, Case> cases) {
    ExecutorService threads = Executors.newCachedThreadPool();
    List<DynamicTest> tests = new ArrayList<>();
    cases.forEach(
        (name, one) -> {
          Future<?> outcome =
              threads.submit(
                  () -> {
                    one.run(Files.createTempDirectory(parent, "case"));
                    return name;
                  });
          tests.add(DynamicTest.dynamicTest(name, outcome::get));
        });
    threads.shutdown();
    return tests;
  }
}
