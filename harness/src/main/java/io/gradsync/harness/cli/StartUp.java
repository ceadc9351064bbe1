package io.gradsync.harness.cli;

import io.gradsync.harness.engine.ActorRuntime;
import io.gradsync.harness.results.report.RunReport;
import java.util.Set;
import java.util.stream.Stream;

/** What the process does first, so that a short run is soon over. */
final class StartUp {
  private static final Set<String> COMMANDS_THAT_RUN =
      Set.of("run", "compare", "sweep", "worst", "tune");

  private StartUp() {}

  static void begin(String[] arguments) {
    // Reading Logback's settings takes a fifth of a second, only to learn that it is to be silent.
    if (Stream.of("gradsync.log", "logback.configurationFile", "slf4j.provider")
        .allMatch(name -> System.getProperty(name) == null)) {
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
      System.setProperty("slf4j.internal.verbosity", "WARN");
    }
    if (arguments.length > 0
        && COMMANDS_THAT_RUN.contains(arguments[0])
        && Runtime.getRuntime().availableProcessors() > 1) {
      var thread = new Thread(StartUp::rehearse, "rehearsal");
      thread.setDaemon(true);
      // Whatever goes wrong here goes wrong again in the run, which reports it.
      thread.setUncaughtExceptionHandler((failed, cause) -> {});
      thread.start();
    }
  }

  /** Loads on another core what the run will need, while the scenario is read and planned. */
  private static void rehearse() {
    ActorRuntime.rehearse();
    RunReport.rehearse();
  }
}
