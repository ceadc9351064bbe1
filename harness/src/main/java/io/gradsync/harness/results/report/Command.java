package io.gradsync.harness.results.report;

import static java.util.stream.Collectors.joining;

import io.gradsync.harness.results.Outcome;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Commands that repeat a run, quoted for a POSIX shell. */
public final class Command {
  private static final Pattern PLAIN = Pattern.compile("[\\w./:,+-][\\w./:,+=-]*");

  private Command() {}

  /** Runs the scenario that was saved in a results folder. */
  static String repeating(Outcome outcome, Path folder) {
    String scenario = folder.toAbsolutePath().normalize().resolve("scenario.conf").toString();
    return run(outcome.inWallTime() ? List.of(scenario, "--time", "wall") : List.of(scenario));
  }

  public static String run(List<String> arguments) {
    return arguments.stream().map(Command::quote).collect(joining(" ", "gradsync run ", ""));
  }

  private static String quote(String word) {
    return PLAIN.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
