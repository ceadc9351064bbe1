package io.gradsync.harness.experiment;

import io.gradsync.nodes.catalog.Algorithms;
import java.util.ArrayList;
import java.util.List;

/** An algorithm in a comparison, such as {@code tree} or {@code gradient/weight-decay}. */
public record ComparedAlgorithm(String label) {
  /** All algorithms on the class path, and the gradient algorithm's other ways of insertion. */
  public static List<ComparedAlgorithm> all() {
    List<String> labels = new ArrayList<>(Algorithms.names());
    labels.addAll(1, List.of("gradient/weight-decay", "gradient/immediate"));
    return labels.stream().map(ComparedAlgorithm::new).toList();
  }

  /** The algorithm's own, without the way of insertion. */
  public String name() {
    return label.split("/", 2)[0];
  }

  /** What chooses it in a scenario. */
  public List<String> overrides() {
    String[] parts = label.split("/", 2);
    return parts.length == 1
        ? List.of("algorithm.name=" + label)
        : List.of("algorithm.name=" + parts[0], "algorithm.insertion=" + parts[1]);
  }
}
