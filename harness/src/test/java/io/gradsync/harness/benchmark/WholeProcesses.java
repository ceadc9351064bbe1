package io.gradsync.harness.benchmark;

import static io.gradsync.harness.benchmark.Tables.format;
import static io.gradsync.harness.benchmark.Tables.median;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Times the launcher of this checkout beside that of an earlier one, from its start to its exit.
 */
public final class WholeProcesses {
  private static final Path ROOT = Path.of(System.getProperty("gradsync.root"));
  private static final Path SCRATCH = ROOT.resolve("target/benchmark");
  private static final Pattern DIGEST = Pattern.compile("\"digest\": \"(\\w+)\"");

  private record Timed(double seconds, List<String> digests) {}

  private WholeProcesses() {}

  /** Takes the earlier checkout, the number of rounds, and workloads if not all are wanted. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path earlier = Path.of(arguments[0]);
    List<String> rest = List.of(arguments).subList(1, arguments.length);
    List<CommandLineWorkload> all = CommandLineWorkload.all(Files.createDirectories(SCRATCH));
    List<CommandLineWorkload> chosen = Tables.chosen(rest, all, CommandLineWorkload::name);
    // A launcher's first run builds what later ones use.
    launch(earlier, all.get(0).arguments(), "");
    launch(ROOT, all.get(0).arguments(), "");
    Tables.head(
        "seconds",
        Tables.rounds(rest),
        "workload",
        earlier.getFileName().toString(),
        "this checkout",
        "gain");
    for (CommandLineWorkload workload : chosen) {
      measure(workload, earlier, Tables.rounds(rest));
    }
  }

  /** The two take turns, so that a slow spell of the machine hits them alike. */
  private static void measure(CommandLineWorkload workload, Path earlier, int rounds)
      throws IOException, InterruptedException {
    List<Timed> before = new ArrayList<>();
    List<Timed> now = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      before.add(launch(earlier, workload.arguments(), workload.earlierHeap()));
      now.add(launch(ROOT, workload.arguments(), workload.heap()));
      List<String> expected = before.get(round).digests();
      if (expected.isEmpty() || !now.get(round).digests().containsAll(expected)) {
        throw new IllegalStateException("the digests of " + workload.name() + " differ");
      }
    }
    Tables.row(
        workload.name(),
        Tables.spread("%.2f", before, Timed::seconds),
        Tables.spread("%.2f", now, Timed::seconds),
        format("%.2f", median(before, Timed::seconds) / median(now, Timed::seconds)));
  }

  private static Timed launch(Path checkout, List<String> arguments, String heap)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(checkout.resolve("gradsync").toString()));
    command.addAll(arguments);
    // Each gets a folder of its own, as neither may know all of the other's files.
    Path results = checkout.resolve("target/benchmark/results-" + arguments.get(0));
    command.addAll(List.of("--json", "--force", "--out", results.toString()));
    var launcher = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    launcher.environment().merge("JAVA_OPTS", heap, (own, more) -> own + " " + more);
    long start = System.nanoTime();
    Process process = launcher.start();
    String json = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " ended with exit code " + process.exitValue());
    }
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    return new Timed(seconds, DIGEST.matcher(json).results().map(found -> found.group(1)).toList());
  }
}
