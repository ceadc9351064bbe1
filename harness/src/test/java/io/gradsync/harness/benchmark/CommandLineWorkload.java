package io.gradsync.harness.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * A command that is timed as a whole.
 *
 * @param heap JAVA_OPTS for this checkout
 * @param earlierHeap the same for the earlier commit, which may refuse so small a heap
 */
record CommandLineWorkload(String name, List<String> arguments, String heap, String earlierHeap) {
  private static final int SECONDS_BETWEEN_CONTACTS = 5;

  /** In seconds. With a mean of 60, a dozen links are up at a time. */
  private static final int[] CONTACT_LENGTHS = {20, 20, 40, 60, 160};

  private static final String FIRST_RELEASE_ALGORITHMS =
      "gradient,max-slew,max-jump,tree,averaging,free-running,gradient/weight-decay,gradient/immediate";

  /** Writes the files that they read into {@code folder}. */
  static List<CommandLineWorkload> all(Path folder) throws IOException {
    return List.of(
        of("small", "run", smallNetwork(folder).toString()),
        of("torus-1e3", torus("32x32", "400s")),
        of("torus-1e4", torus("100x100", "60s")),
        of("torus-1e5", torus("316x316", "6s")),
        new CommandLineWorkload("torus-1e6", List.of(torus("1000x1000", "1s")), "-Xmx3g", "-Xmx4g"),
        of("contacts", "run", contacts(folder, 140, 7500, 7200).toString()),
        of("pairs-7500", "run", contacts(folder, 400, 7500, 1200).toString()),
        of("pairs-75000", "run", contacts(folder, 400, 75_000, 1200).toString()),
        of("compare", "compare", "calm"),
        of("compare-8", "compare", "calm", "--algorithms", FIRST_RELEASE_ALGORITHMS));
  }

  private static CommandLineWorkload of(String name, String... arguments) {
    return new CommandLineWorkload(name, List.of(arguments), "", "");
  }

  private static String[] torus(String size, String duration) {
    return new String[] {
      "run", "torus", "--set", "topology.torus=" + size, "--set", "duration=" + duration
    };
  }

  /** A ring of 24 nodes with chords. */
  private static Path smallNetwork(Path folder) throws IOException {
    int nodes = 24;
    var gml = new StringBuilder("graph [\n");
    for (int node = 0; node < nodes; node++) {
      gml.append("node [ id %d label \"city %d\" ]\n".formatted(node, node));
    }
    for (int node = 0; node < nodes; node++) {
      for (int step : node % 3 == 0 ? List.of(1, 7) : List.of(1)) {
        gml.append("edge [ source %d target %d ]\n".formatted(node, (node + step) % nodes));
      }
    }
    return Files.writeString(folder.resolve("small.gml"), gml + "]\n");
  }

  /**
   * A scenario that runs the start of a longer trace, in which so many pairs meet one after
   * another. The part that is run is the same for any number of pairs.
   */
  private static Path contacts(Path folder, int nodes, int pairs, int seconds) throws IOException {
    var random = new SplittableRandom(1);
    Set<String> met = new HashSet<>();
    var trace = new StringBuilder("t i j duration_s\n");
    for (int time = 0; met.size() < pairs; time += SECONDS_BETWEEN_CONTACTS) {
      int one = random.nextInt(nodes);
      int other = (one + random.nextInt(1, nodes)) % nodes;
      String pair = Math.min(one, other) + " " + Math.max(one, other);
      met.add(pair);
      trace.append(
          time + " " + pair + " " + CONTACT_LENGTHS[random.nextInt(CONTACT_LENGTHS.length)] + "\n");
    }
    String name = "contacts-" + nodes + "-" + pairs;
    Files.writeString(folder.resolve(name + ".txt"), trace);
    return Files.writeString(
        folder.resolve(name + ".conf"),
        "duration = " + seconds + "s\ntopology.trace = \"" + name + ".txt\"\n");
  }
}
