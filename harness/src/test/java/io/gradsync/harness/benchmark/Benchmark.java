package io.gradsync.harness.benchmark;

import static io.gradsync.harness.benchmark.Tables.format;
import static io.gradsync.harness.benchmark.Tables.median;
import static io.gradsync.harness.benchmark.Tables.row;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Times gradsync beside the single-queue loop, and prints a table in Markdown. */
public final class Benchmark {
  /** The launcher's collector, with a fixed heap. */
  private static final List<String> JAVA_OPTIONS =
      List.of("-XX:+UseParallelGC", "-XX:NewRatio=15", "-Xms4g", "-Xmx4g");

  private static final int CORES = Runtime.getRuntime().availableProcessors();

  private Benchmark() {}

  /** Takes the number of rounds, and then the names of the workloads if not all are wanted. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    int rounds = Tables.rounds(List.of(arguments));
    List<Workload> workloads = Tables.chosen(List.of(arguments), Workload.all(), Workload::name);
    Tables.head(
        "million messages a second",
        rounds,
        "workload",
        "baseline",
        "1 thread",
        CORES + " threads",
        "to baseline",
        "to 1 thread",
        "monitor",
        "start-up",
        "bytes a node");
    for (Workload workload : workloads) {
      measure(workload, rounds);
    }
  }

  /** The three take turns, so that a slow spell of the machine hits them alike. */
  private static void measure(Workload workload, int rounds)
      throws IOException, InterruptedException {
    List<Trial> baseline = new ArrayList<>();
    List<Trial> single = new ArrayList<>();
    List<Trial> parallel = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      baseline.add(fork(workload, Trial.BASELINE));
      single.add(fork(workload, 1));
      parallel.add(fork(workload, CORES));
    }
    if (Stream.of(baseline, single, parallel)
            .flatMap(List::stream)
            .map(Trial::digest)
            .distinct()
            .count()
        > 1) {
      throw new IllegalStateException("the digests of " + workload.name() + " differ");
    }
    row(
        workload.name(),
        rates(baseline),
        rates(single),
        rates(parallel),
        format("%.2f", median(parallel, Trial::rate) / median(baseline, Trial::rate)),
        format("%.2f", median(parallel, Trial::rate) / median(single, Trial::rate)),
        format("%.0f%%", 100 * median(single, Trial::monitorShare)),
        format("%.1f s", median(parallel, Trial::startUp)),
        format("%.0f", median(parallel, Trial::bytesPerNode)));
  }

  private static Trial fork(Workload workload, int threads)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(JAVA_OPTIONS);
    command.add("-Dgradsync.root=" + System.getProperty("gradsync.root"));
    command.addAll(
        List.of(
            "-cp",
            System.getProperty("java.class.path"),
            Trial.class.getName(),
            workload.name(),
            Integer.toString(threads)));
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String line = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(workload.name() + " failed on " + threads + " threads");
    }
    return Trial.parse(line);
  }

  private static String rates(List<Trial> trials) {
    return Tables.spread("%.1f", trials, trial -> trial.rate() / 1e6);
  }
}
